package org.cmalang.interpreter.translation;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.grammar.syntax.Expression;
import org.cmalang.grammar.syntax.Identifier;
import org.cmalang.interpreter.builtin.Builtin;
import org.cmalang.interpreter.builtin.Builtins;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.node.control.BlockNode;
import org.cmalang.interpreter.node.expression.ConstantNode;
import org.cmalang.interpreter.node.expression.OperationNode;
import org.cmalang.interpreter.node.function.FunctionNode;
import org.cmalang.interpreter.node.function.FunctionRootNode;
import org.cmalang.interpreter.node.name.WriteNode;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.value.FunctionValue;

/** Translates functions and their calls. */
final class FunctionTranslator {
    private final TranslationUnit unit;
    private final Scope scope;
    private final Environment environment;

    FunctionTranslator(TranslationUnit unit, Scope scope) {
        this.unit = unit;
        this.scope = scope;
        environment = unit.shared.environment;
    }

    ExpressionNode function(Expression.Function function) {
        Scope inside = scope.function();
        List<String> names = new ArrayList<>();
        List<WriteNode> parameters = new ArrayList<>();
        for (Identifier parameter : function.parameters()) {
            Binding binding = inside.declare(parameter.text());
            if (binding.isDefined) {
                unit.report(
                        parameter.span(), "there is already a parameter " + parameter.text(), "Rename one of them.");
            }
            binding.isDefined = true;
            names.add(parameter.text());
            parameters.add(binding.write(environment));
        }
        BlockNode body = new StatementTranslator(unit, inside).block(function.body(), function.span());
        FrameLayout frame = inside.frame();
        FunctionRootNode root = new FunctionRootNode(
                unit.shared.language, frame.build(), function.name(), frame.capturedInside(), parameters, body);
        return new FunctionNode(unit.at(function.span()), root, names, frame.capturedOutside());
    }

    /** What a name means before an argument list. After {@code let rho = fit.rho}, that is still the built-in rho. */
    ExpressionNode callee(Expression.Name name, int argumentCount) {
        Location location = unit.at(name.span());
        Binding binding = scope.find(name.text());
        Object builtin = Builtins.find(name.text()).orElse(null);
        if (binding != null) {
            ExpressionNode read = binding.read(location);
            return builtin == null
                    ? read
                    : OperationNode.of(
                            location,
                            List.of(read),
                            values -> values.get(0) instanceof FunctionValue own ? own : builtin);
        }
        if (builtin == null) {
            return unit.report(name.span(), UnknownNames.read(name.text(), scope, unit.shared.commands));
        }
        if (builtin instanceof Builtin function && !function.takes(argumentCount)) {
            return unit.report(name.span(), FunctionValue.wrongCount(function.signature(), argumentCount));
        }
        return new ConstantNode(location, builtin);
    }
}

package org.cmalang.interpreter.translation;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.grammar.syntax.Expression;
import org.cmalang.interpreter.builtin.Builtins;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.node.expression.ConstantNode;
import org.cmalang.interpreter.node.expression.OperationNode;
import org.cmalang.interpreter.node.name.VariableOrValueNode;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.value.ValueList;
import org.cmalang.interpreter.value.Values;

/** Translates the places in an expression where a bare word may name a variable of the studies, or a label. */
final class BareWords {
    private final TranslationUnit unit;
    private final Scope scope;
    private final ExpressionTranslator expressions;
    private final boolean isInCondition;

    BareWords(TranslationUnit unit, Scope scope, ExpressionTranslator expressions, boolean isInCondition) {
        this.unit = unit;
        this.scope = scope;
        this.expressions = expressions;
        this.isInCondition = isInCondition;
    }

    /** Two indices may be the bare names of variables, as in {@code fit.matrix[Math, Verbal]}. */
    List<ExpressionNode> indices(List<Expression> indices) {
        return indices.size() == 2 ? variables(indices) : expressions.all(indices);
    }

    /** The arguments of {@code rho(A, B)}. */
    List<ExpressionNode> pair(List<Expression> written) {
        for (Expression expression : written) {
            if (expression instanceof Expression.Name name && scope.find(name.text()) == null) {
                unit.shared.precheck.expectVariable(unit.at(name.span()));
            }
        }
        return variables(written);
    }

    /** A bare word in {@code coef(a)} is a label, dots and all, unless it is a name of the script that holds text. */
    ExpressionNode label(Expression written) {
        Location location = unit.at(written.span());
        boolean hasOwn = scope.find(Builtins.COEF) != null;
        Expression first = written;
        while (first instanceof Expression.Member member) {
            first = member.target();
        }
        if (first instanceof Expression.Name name
                && scope.find(name.text()) == null
                && (!hasOwn
                        || (expressions.asCommand(name) == null
                                && Builtins.find(name.text()).isEmpty()))) {
            return new ConstantNode(location, location.text());
        }
        // A function that the script has named coef gets the value, as any other does.
        return written instanceof Expression.Name && !hasOwn
                ? OperationNode.of(
                        location,
                        List.of(expressions.translate(written)),
                        values -> values.get(0) instanceof String ? values.get(0) : location.text())
                : expressions.translate(written);
    }

    private List<ExpressionNode> variables(List<Expression> written) {
        List<ExpressionNode> nodes = new ArrayList<>();
        for (Expression expression : written) {
            Location location = unit.at(expression.span());
            if (expression instanceof Expression.Name name && !isInCondition) {
                Binding binding = scope.find(name.text());
                nodes.add(
                        binding == null
                                ? new ConstantNode(location, name.text())
                                : new VariableOrValueNode(
                                        unit.shared.environment, name.text(), binding.read(location)));
            } else if (expression instanceof Expression.Literal literal && Values.isMissing(literal.value())) {
                nodes.add(new ConstantNode(location, location.text()));
            } else if (expression instanceof Expression.Brackets list) {
                nodes.add(OperationNode.of(location, variables(list.items()), ValueList::of));
            } else {
                nodes.add(expressions.translate(expression));
            }
        }
        return nodes;
    }
}

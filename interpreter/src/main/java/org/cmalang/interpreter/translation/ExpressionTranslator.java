package org.cmalang.interpreter.translation;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.grammar.syntax.Expression;
import org.cmalang.grammar.syntax.Identifier;
import org.cmalang.interpreter.builtin.Builtins;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Habits;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.node.command.AttributeNode;
import org.cmalang.interpreter.node.command.CommandNode;
import org.cmalang.interpreter.node.expression.ArithmeticNodeGen;
import org.cmalang.interpreter.node.expression.ComparisonNode;
import org.cmalang.interpreter.node.expression.ConstantNode;
import org.cmalang.interpreter.node.expression.IndexNodeGen;
import org.cmalang.interpreter.node.expression.LogicalNode;
import org.cmalang.interpreter.node.expression.NegateNodeGen;
import org.cmalang.interpreter.node.expression.OperationNode;
import org.cmalang.interpreter.node.expression.RangeNode;
import org.cmalang.interpreter.node.function.CallNode;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.value.Arithmetic;
import org.cmalang.interpreter.value.Logic;
import org.cmalang.interpreter.value.Parts;
import org.cmalang.interpreter.value.Texts;
import org.cmalang.interpreter.value.ValueList;
import org.cmalang.stdlib.AnalysisException;
import org.jspecify.annotations.Nullable;

/** Translates the expressions of one scope. */
final class ExpressionTranslator {
    private final TranslationUnit unit;
    private final Scope scope;
    private final Environment environment;

    /** In a condition on studies, where the frame holds the study under test; otherwise null. */
    private final @Nullable Integer subjectIndex;

    ExpressionTranslator(TranslationUnit unit, Scope scope, @Nullable Integer subjectIndex) {
        this.unit = unit;
        this.scope = scope;
        this.subjectIndex = subjectIndex;
        environment = unit.shared.environment;
    }

    BareWords bareWords() {
        return new BareWords(unit, scope, this, subjectIndex != null);
    }

    List<ExpressionNode> all(List<Expression> expressions) {
        List<ExpressionNode> nodes = new ArrayList<>();
        for (Expression expression : expressions) {
            nodes.add(translate(expression));
        }
        return nodes;
    }

    ExpressionNode translate(Expression expression) {
        Location location = unit.at(expression.span());
        try {
            if (expression instanceof Expression.Literal literal) {
                return new ConstantNode(location, literal.value());
            }
            if (expression instanceof Expression.Name name) {
                return name(name);
            }
            if (expression instanceof Expression.Model model) {
                return new ModelTranslator(unit).translate(model);
            }
            if (expression instanceof Expression.Group group) {
                return group(group.inner());
            }
            if (expression instanceof Expression.Command command) {
                boolean isRepeated = scope.isInLoop() || scope.isInFunction();
                return new CommandTranslator(unit, scope)
                        .translate(
                                command, isRepeated ? CommandNode.Visibility.HIDDEN : CommandNode.Visibility.REPORTED);
            }
            if (expression instanceof Expression.Call call) {
                Expression.Command command = asCommand(call);
                return command == null ? call(call, true) : translate(command);
            }
            return expression instanceof Expression.Function function
                    ? new FunctionTranslator(unit, scope).function(function)
                    : operation(expression, location);
        } catch (AnalysisException fault) {
            return unit.report(expression.span(), fault);
        }
    }

    private ExpressionNode operation(Expression expression, Location location) {
        if (expression instanceof Expression.Brackets list) {
            return OperationNode.of(location, all(list.items()), ValueList::of);
        }
        if (expression instanceof Expression.Signed signed) {
            return signed(location, signed.negative(), translate(signed.operand()));
        }
        if (expression instanceof Expression.Binary binary) {
            ExpressionNode left = translate(binary.left());
            ExpressionNode right = translate(binary.right());
            return switch (binary.operator()) {
                case AND, OR -> new LogicalNode(location, binary.operator(), left, right);
                case RANGE -> new RangeNode(location, left, right);
                default -> ArithmeticNodeGen.create(location, binary.operator(), left, right);
            };
        }
        if (expression instanceof Expression.Comparison chain) {
            return new ComparisonNode(location, all(chain.operands()), chain.relations());
        }
        if (expression instanceof Expression.Not not) {
            return OperationNode.of(location, List.of(translate(not.operand())), values -> Logic.not(values.get(0)));
        }
        if (expression instanceof Expression.Member member) {
            String field = member.field().text();
            checkField(member);
            return OperationNode.of(
                    location, List.of(translate(member.target())), values -> Parts.field(values.get(0), field));
        }
        if (expression instanceof Expression.Index index) {
            return index(location, translate(index.target()), bareWords().indices(index.indices()));
        }
        throw new AnalysisException(
                "a formula does not belong here",
                "Write it after regress, as in regress Y ~ A + B, or inside model { }.");
    }

    /** In a function, a later {@code let} may have changed the name by the time of the call. */
    private void checkField(Expression.Member member) {
        Expression target = member.target() instanceof Expression.Group group ? group.inner() : member.target();
        String holder = target instanceof Expression.Name name ? name.text() : "";
        Binding binding = scope.find(holder);
        Declaration command = binding == null ? declarationOf(target) : scope.isInFunction() ? null : binding.resultOf;
        if (command != null && subjectIndex == null) {
            unit.shared.fieldCheck.read(unit, holder, command, member.field());
        }
    }

    /** The declaration of the command that this is, if it is one. */
    @Nullable
    Declaration declarationOf(Expression expression) {
        Expression.Command command = asCommand(expression);
        return command == null
                ? null
                : unit.shared
                        .commands
                        .find(command.name().text())
                        .map(unit.shared::declarationOf)
                        .orElse(null);
    }

    private static ExpressionNode signed(Location location, boolean negative, ExpressionNode operand) {
        if (!negative) {
            return OperationNode.of(
                    location, List.of(operand), values -> Arithmetic.negate(Arithmetic.negate(values.get(0))));
        }
        return operand instanceof ConstantNode constant
                ? new ConstantNode(location, Arithmetic.negate(constant.value()))
                : NegateNodeGen.create(location, operand);
    }

    private static ExpressionNode index(Location location, ExpressionNode target, List<ExpressionNode> indices) {
        if (indices.size() == 1) {
            return IndexNodeGen.create(location, target, indices.get(0));
        }
        List<ExpressionNode> operands = new ArrayList<>(List.of(target));
        operands.addAll(indices);
        return OperationNode.of(
                location, operands, values -> Parts.get(values.get(0), values.subList(1, values.size())));
    }

    /** In a condition on studies, parentheses reach the script's own name past an attribute. */
    private ExpressionNode group(Expression inner) {
        Binding binding = inner instanceof Expression.Name name ? scope.find(name.text()) : null;
        return binding == null ? translate(inner) : binding.read(unit.at(inner.span()));
    }

    private ExpressionNode name(Expression.Name name) {
        Location location = unit.at(name.span());
        Binding binding = scope.find(name.text());
        ExpressionNode bound = binding == null ? null : binding.read(location);
        if (subjectIndex != null) {
            return new AttributeNode(location, name.text(), subjectIndex, bound);
        }
        if (bound != null) {
            return bound;
        }
        Expression.Command command = asCommand(name);
        return command == null ? new ConstantNode(location, builtin(name.text())) : translate(command);
    }

    private Object builtin(String name) {
        return Builtins.find(name).orElseThrow(() -> UnknownNames.read(name, scope, unit.shared.commands));
    }

    /** The command that this is: also {@code mle} or {@code test(h)}, unless the script has a name like that. */
    Expression.@Nullable Command asCommand(Expression expression) {
        Expression head = expression instanceof Expression.Call call ? call.callee() : expression;
        if (!(head instanceof Expression.Name name)) {
            return expression instanceof Expression.Command command ? command : null;
        }
        Binding binding = scope.find(name.text());
        if ((binding != null && !binding.holdsNamesakeResult)
                || !unit.shared.commands.names().contains(name.text())) {
            return null;
        }
        List<Expression> arguments = new ArrayList<>();
        if (expression instanceof Expression.Call call) {
            call.arguments().forEach(argument -> arguments.add(new Expression.Group(argument, argument.span())));
        }
        return new Expression.Command(
                new Identifier(name.text(), name.span()), arguments, List.of(), expression.span());
    }

    ExpressionNode call(Expression.Call call, boolean needsValue) {
        Location location = unit.at(call.span());
        if (!(call.callee() instanceof Expression.Name name)) {
            return new CallNode(location, environment, translate(call.callee()), all(call.arguments()), needsValue);
        }
        if (subjectIndex != null
                && name.text().equals("attribute")
                && call.arguments().size() == 1
                && call.arguments().get(0) instanceof Expression.Literal heading) {
            return new AttributeNode(location, Texts.of(heading.value()), subjectIndex, null);
        }
        if (scope.find(name.text()) == null
                && Builtins.find(name.text()).isEmpty()
                && Habits.ofName(name.text()).isPresent()) {
            // The arguments of a function from another language would only give more errors.
            return unit.report(name.span(), UnknownNames.read(name.text(), scope, unit.shared.commands));
        }
        List<ExpressionNode> arguments = switch (name.text()) {
            case Builtins.RHO -> bareWords().pair(call.arguments());
            case Builtins.COEF ->
                call.arguments().stream().map(bareWords()::label).toList();
            default -> all(call.arguments());
        };
        ExpressionNode callee = new FunctionTranslator(unit, scope).callee(name, arguments.size());
        return new CallNode(location, environment, callee, arguments, needsValue);
    }
}

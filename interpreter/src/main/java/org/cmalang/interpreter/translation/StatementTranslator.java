package org.cmalang.interpreter.translation;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.grammar.syntax.Expression;
import org.cmalang.grammar.syntax.Span;
import org.cmalang.grammar.syntax.Statement;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.node.StatementNode;
import org.cmalang.interpreter.node.command.CommandNode;
import org.cmalang.interpreter.node.control.AssertNode;
import org.cmalang.interpreter.node.control.BlockNode;
import org.cmalang.interpreter.node.control.ForNode;
import org.cmalang.interpreter.node.control.IfNode;
import org.cmalang.interpreter.node.control.IncludeNode;
import org.cmalang.interpreter.node.control.JumpNode;
import org.cmalang.interpreter.node.control.PrintNode;
import org.cmalang.interpreter.node.control.ShowNode;
import org.cmalang.interpreter.node.control.WhileNode;
import org.cmalang.interpreter.node.expression.ConstantNode;
import org.cmalang.interpreter.node.expression.OperationNode;
import org.cmalang.interpreter.node.function.ReturnNode;
import org.cmalang.interpreter.node.name.AssignNode;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.runtime.Host;
import org.cmalang.interpreter.runtime.Nothing;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.value.Parts;
import org.cmalang.stdlib.Execution;
import org.jspecify.annotations.Nullable;

/** Translates the statements of one scope. */
final class StatementTranslator {
    private final TranslationUnit unit;
    private final Scope scope;
    private final Environment environment;
    private final ExpressionTranslator expressions;
    private final FaultyStatements faults;
    private boolean isFirst = true;

    StatementTranslator(TranslationUnit unit, Scope scope) {
        this.unit = unit;
        this.scope = scope;
        environment = unit.shared.environment;
        expressions = new ExpressionTranslator(unit, scope, null);
        faults = new FaultyStatements(unit, scope);
    }

    List<StatementNode> all(List<Statement> statements) {
        declareAhead(unit, statements);
        List<StatementNode> nodes = new ArrayList<>();
        for (Statement statement : statements) {
            Execution.checkpoint();
            if (isQuit(statement)) {
                break;
            }
            if (faults.continuesCommand(statement)) {
                faults.reportStrayOption(statement);
            } else {
                Declaration command = commandAtEnd(statement);
                nodes.add(translate(statement).asStatement());
                faults.follow(command);
            }
            isFirst = false;
        }
        return nodes;
    }

    /** quit also ends a script, so that what was typed in the shell can be piped in. */
    private boolean isQuit(Statement statement) {
        return scope.isTop()
                && statement instanceof Statement.Evaluate alone
                && alone.expression() instanceof Expression.Name name
                && name.text().equals("quit")
                && scope.find("quit") == null;
    }

    private @Nullable Declaration commandAtEnd(Statement statement) {
        Expression last = statement instanceof Statement.Evaluate alone
                ? alone.expression()
                : statement instanceof Statement.Let let
                        ? let.value()
                        : statement instanceof Statement.Assign assign ? assign.value() : null;
        return last == null ? null : expressions.declarationOf(last);
    }

    /** Lets a function use names that are defined below it, and so functions call each other. */
    private void declareAhead(TranslationUnit owner, List<Statement> statements) {
        for (Statement statement : statements) {
            if (statement instanceof Statement.Let let) {
                scope.declare(let.name().text());
            } else if (statement instanceof Statement.Include include) {
                owner.include(include).ifPresent(file -> declareAhead(file, file.statements()));
            }
        }
    }

    BlockNode block(List<Statement> statements, Span span) {
        List<StatementNode> nodes = all(statements);
        return new BlockNode(unit.at(span), environment, scope.captured(), nodes);
    }

    private StatementNode translate(Statement statement) {
        Location location = unit.at(statement.span());
        if (statement instanceof Statement.Evaluate evaluate) {
            return alone(evaluate.expression());
        }
        if (statement instanceof Statement.Let let) {
            return let(let, location);
        }
        if (statement instanceof Statement.Faulty faulty) {
            return faults.translate(faulty);
        }
        if (statement instanceof Statement.Assign assign) {
            return assign(assign, location);
        }
        if (statement instanceof Statement.Print print) {
            return new PrintNode(location, environment, expressions.all(print.values()));
        }
        if (statement instanceof Statement.Assert check) {
            ExpressionNode condition = expressions.translate(check.condition());
            Expression message = check.message();
            return new AssertNode(location, condition, message == null ? null : expressions.translate(message));
        }
        if (statement instanceof Statement.Include include) {
            List<StatementNode> nodes = unit.include(include)
                    .map(file -> new StatementTranslator(file, scope).all(file.statements()))
                    .orElse(List.of());
            BlockNode block = new BlockNode(location, environment, List.of(), nodes);
            return nodes.isEmpty()
                    ? block
                    : new IncludeNode(
                            location, environment, nodes.get(0).location().script(), block);
        }
        return controlFlow(statement, location);
    }

    private StatementNode controlFlow(Statement statement, Location location) {
        Span span = statement.span();
        if (statement instanceof Statement.If choice) {
            List<ExpressionNode> conditions = new ArrayList<>();
            List<BlockNode> bodies = new ArrayList<>();
            for (Statement.Branch branch : choice.branches()) {
                conditions.add(expressions.translate(branch.condition()));
                bodies.add(inner(scope.branch(), branch.body(), span));
            }
            return new IfNode(location, conditions, bodies, inner(scope.branch(), choice.otherwise(), span));
        }
        if (statement instanceof Statement.While loop) {
            ExpressionNode condition = expressions.translate(loop.condition());
            return new WhileNode(location, condition, inner(scope.loop(), loop.body(), span));
        }
        if (statement instanceof Statement.For loop) {
            ExpressionNode values = expressions.translate(loop.values());
            Scope body = scope.loop();
            Binding variable = body.declare(loop.variable().text());
            variable.isDefined = true;
            return new ForNode(
                    location,
                    scope.frame().newIndex(),
                    variable.write(environment),
                    values,
                    inner(body, loop.body(), span));
        }
        if (statement instanceof Statement.Return exit) {
            Expression value = exit.value();
            ExpressionNode node =
                    value == null ? new ConstantNode(location, Nothing.NOTHING) : expressions.translate(value);
            return scope.isInFunction()
                    ? new ReturnNode(location, node)
                    : unit.report(span, "this return is outside any function", "To show a value, write print.");
        }
        return scope.isInLoop()
                ? new JumpNode(location, ((Statement.Jump) statement).leavesLoop())
                : unit.report(span, "this " + location.text() + " is outside any loop", "Use it inside for or while.");
    }

    private BlockNode inner(Scope inside, List<Statement> statements, Span span) {
        return new StatementTranslator(unit, inside).block(statements, span);
    }

    private StatementNode alone(Expression expression) {
        Expression.Command command = expressions.asCommand(expression);
        if (command != null) {
            return new CommandTranslator(unit, scope).translate(command, CommandNode.Visibility.SHOWN);
        }
        Host.Mode mode = unit.shared.mode;
        if (expression instanceof Expression.Call call) {
            ExpressionNode node = expressions.call(call, false);
            boolean computesOnly = call.callee() instanceof Expression.Name name && scope.find(name.text()) == null;
            boolean shown = mode == Host.Mode.INTERACTIVE || (mode == Host.Mode.SCRIPT && computesOnly);
            return scope.isTop() && shown ? new ShowNode(environment, node) : node;
        }
        char first = unit.script().text().charAt(expression.span().start());
        if (!isFirst && mode == Host.Mode.SCRIPT && "+-−".indexOf(first) >= 0) {
            return unit.report(
                    expression.span(),
                    "this statement starts with " + first + ", as if it went on from the last",
                    "To continue a line, end it with the operator. To show a value, write print.");
        }
        int errorsBefore = unit.shared.errors.size();
        ExpressionNode node = expressions.translate(expression);
        if (!scope.isTop() && unit.shared.errors.size() == errorsBefore) {
            return unit.report(
                    expression.span(),
                    "nothing is done with this value",
                    "Write " + (scope.isInFunction() ? "return or " : "") + "print before it, or name it with let.");
        }
        return mode == Host.Mode.EMBEDDED ? node : new ShowNode(environment, node);
    }

    private StatementNode let(Statement.Let let, Location location) {
        Binding binding = scope.declare(let.name().text());
        Declaration command = commandAtEnd(let);
        ExpressionNode value = assigned(let.name().text(), binding, let.value());
        binding.isDefined = true;
        binding.resultOf = command;
        return new AssignNode(location, binding.write(environment), value);
    }

    private StatementNode assign(Statement.Assign assign, Location location) {
        Expression.Name target = assign.target();
        Binding binding = scope.find(target.text());
        if (binding == null) {
            unit.report(target.span(), UnknownNames.assigned(target.text(), scope));
            binding = scope.declare(target.text());
            binding.isDefined = true;
        }
        unit.shared.fieldCheck.assign(target.text());
        if (assign.indices().isEmpty()) {
            return new AssignNode(
                    location, binding.write(environment), assigned(target.text(), binding, assign.value()));
        }
        List<ExpressionNode> operands = new ArrayList<>();
        operands.add(expressions.translate(assign.value()));
        operands.add(binding.read(unit.at(target.span())));
        operands.addAll(expressions.bareWords().indices(assign.indices()));
        ExpressionNode changed = OperationNode.of(
                location,
                operands,
                values -> Parts.replace(values.get(1), values.subList(2, values.size()), values.get(0)));
        return new AssignNode(location, binding.write(environment), changed);
    }

    private ExpressionNode assigned(String name, Binding binding, Expression value) {
        Expression.Command command = expressions.asCommand(value);
        binding.holdsNamesakeResult = command != null && command.name().text().equals(name);
        return expressions.translate(command == null ? value : command);
    }
}

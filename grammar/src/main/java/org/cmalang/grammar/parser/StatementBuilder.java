package org.cmalang.grammar.parser;

import static org.cmalang.grammar.parser.CmaParser.*;
import static org.cmalang.grammar.parser.ExpressionBuilder.span;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.cmalang.grammar.syntax.Expression;
import org.cmalang.grammar.syntax.Identifier;
import org.cmalang.grammar.syntax.Span;
import org.cmalang.grammar.syntax.Statement;
import org.cmalang.grammar.syntax.SyntaxError;
import org.jspecify.annotations.Nullable;

/** Turns the parse trees of statements into syntax. */
final class StatementBuilder {
    private final List<SyntaxError> errors;
    private final ExpressionBuilder expressions = new ExpressionBuilder(this::block);

    StatementBuilder(List<SyntaxError> errors) {
        this.errors = errors;
    }

    void add(StatementContext statement, List<Statement> statements) {
        if (statement.exception == null) {
            try {
                if (statement.action() != null) {
                    statements.add(build(statement.action()));
                }
                return;
            } catch (SyntaxException fault) {
                errors.add(fault.error());
            }
        }
        statements.add(faulty(Lexeme.of(statement.start), span(statement)));
        declareDespiteError(Lexeme.of(statement.start), statements);
    }

    private static Statement faulty(Lexeme first, Span span) {
        List<String> tokens = new ArrayList<>();
        for (Lexeme token = first; token.getStartIndex() < span.end() && !token.is(Token.EOF); token = token.next) {
            tokens.add(token.getText());
        }
        return new Statement.Faulty(List.copyOf(tokens), span);
    }

    /** Without this, each later use of the name would be an error too. */
    private static void declareDespiteError(Lexeme first, List<Statement> statements) {
        Lexeme name = first.is(LET) || first.is(FN) ? first.next : first;
        if (name.is(NAME) && (!first.is(NAME) || first.next.is(ARROW))) {
            Expression unknown = new Expression.Literal(Double.NaN, name.span());
            statements.add(new Statement.Let(Literals.identifier(name), unknown, name.span()));
        }
    }

    private List<Statement> block(@Nullable BlockContext block) {
        List<Statement> statements = new ArrayList<>();
        for (StatementContext statement : block == null ? List.<StatementContext>of() : block.statement()) {
            add(statement, statements);
        }
        return List.copyOf(statements);
    }

    private Statement build(ActionContext action) {
        Span span = span(action);
        if (action instanceof RunContext run) {
            return new Statement.Evaluate(expressions.build(run.command()), span);
        }
        if (action instanceof EvaluateContext evaluate) {
            return evaluation(evaluate, span);
        }
        if (action instanceof LetContext let) {
            return new Statement.Let(Literals.identifier(let.NAME().getSymbol()), expressions.build(let.value()), span);
        }
        if (action instanceof DefineContext define) {
            Identifier name = Literals.identifier(define.NAME().getSymbol());
            return new Statement.Let(name, expressions.function(name.text(), define.function(), span), span);
        }
        if (action instanceof PrintContext print) {
            return new Statement.Print(
                    print.command() == null
                            ? expressions.all(print.expressions())
                            : List.of(expressions.build(print.command())),
                    span);
        }
        if (action instanceof AssertContext check) {
            return new Statement.Assert(expressions.build(check.expression(0)), optional(check.expression(1)), span);
        }
        if (action instanceof IncludeContext include) {
            return new Statement.Include(Literals.string(include.stop), span);
        }
        return controlFlow(action, span);
    }

    private Statement controlFlow(ActionContext action, Span span) {
        if (action instanceof IfContext choice) {
            List<Statement.Branch> branches = new ArrayList<>();
            List<BlockContext> blocks = choice.block();
            for (ExpressionContext condition : choice.expression()) {
                branches.add(new Statement.Branch(expressions.build(condition), block(blocks.get(branches.size()))));
            }
            return new Statement.If(List.copyOf(branches), block(choice.block(branches.size())), span);
        }
        if (action instanceof ForContext loop) {
            Identifier variable = Literals.identifier(loop.NAME().getSymbol());
            return new Statement.For(variable, expressions.build(loop.expression()), block(loop.block()), span);
        }
        if (action instanceof WhileContext loop) {
            return new Statement.While(expressions.build(loop.expression()), block(loop.block()), span);
        }
        if (action instanceof ReturnContext exit) {
            return new Statement.Return(optional(exit.value()), span);
        }
        return new Statement.Jump(action.start.getType() == BREAK, span);
    }

    private Statement evaluation(EvaluateContext evaluate, Span span) {
        Expression left = expressions.build(evaluate.expression());
        if (evaluate.value() == null) {
            return new Statement.Evaluate(left, span);
        }
        Expression target = left instanceof Expression.Index index ? index.target() : left;
        if (!(target instanceof Expression.Name name)) {
            throw new SyntaxException(
                    "only a name or one of its elements can be assigned to",
                    "Write x = ..., x[i] = ... or x[i, j] = ..., or == to compare. Records cannot be changed.",
                    left.span());
        }
        List<Expression> indices = left instanceof Expression.Index index ? index.indices() : List.of();
        return new Statement.Assign(name, indices, expressions.build(evaluate.value()), span);
    }

    private @Nullable Expression optional(@Nullable ParseTree tree) {
        return tree == null ? null : expressions.build(tree);
    }
}

package org.cmalang.grammar.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One step of a script. */
public sealed interface Statement {
    Span span();

    /** Also {@code fn name(...) { }}. */
    record Let(Identifier name, Expression value, Span span) implements Statement {}

    /** {@code x = e}, or with indices {@code x[i] = e}. */
    record Assign(Expression.Name target, List<Expression> indices, Expression value, Span span) implements Statement {}

    /** The first branch whose condition holds is taken. */
    record If(List<Branch> branches, List<Statement> otherwise, Span span) implements Statement {}

    record For(Identifier variable, Expression values, List<Statement> body, Span span) implements Statement {}

    record While(Expression condition, List<Statement> body, Span span) implements Statement {}

    record Return(@Nullable Expression value, Span span) implements Statement {}

    /** {@code break}, which leaves the loop, or {@code continue}. */
    record Jump(boolean leavesLoop, Span span) implements Statement {}

    record Print(List<Expression> values, Span span) implements Statement {}

    record Assert(Expression condition, @Nullable Expression message, Span span) implements Statement {}

    record Include(String path, Span span) implements Statement {}

    /** A command or an expression on its own. */
    record Evaluate(Expression expression, Span span) implements Statement {}

    /** A statement with a syntax error, of which only the words and symbols are known. */
    record Faulty(List<String> tokens, Span span) implements Statement {}

    record Branch(Expression condition, List<Statement> body) {}
}

package org.cmalang.grammar.parser;

import org.cmalang.grammar.syntax.Span;
import org.cmalang.grammar.syntax.SyntaxError;

/** A syntax error that the grammar cannot find, such as a limit or a bad escape. It ends a statement or the whole parse. */
final class SyntaxException extends RuntimeException {
    private final transient SyntaxError error;

    SyntaxException(String problem, String remedy, Span span) {
        super(problem, null, false, false);
        error = new SyntaxError(problem, remedy, span);
    }

    static SyntaxException tooDeep(Span span) {
        return new SyntaxException(
                "this is nested too deeply",
                "The limits are " + BracketMatcher.MAX_DEPTH + " brackets and " + ExpressionBuilder.MAX_OPERATORS
                        + " operators in a row. Name some parts with let.",
                span);
    }

    SyntaxError error() {
        return error;
    }
}

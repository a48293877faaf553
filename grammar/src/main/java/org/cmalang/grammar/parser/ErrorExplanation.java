package org.cmalang.grammar.parser;

import static org.cmalang.grammar.parser.CmaParser.*;
import static org.cmalang.grammar.parser.CmaParser.RBRACE;

import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.cmalang.grammar.syntax.SyntaxError;
import org.jspecify.annotations.Nullable;

/** Explains why the parser stopped at a token, and suggests a correction. */
final class ErrorExplanation {
    private final List<Lexeme> statement;
    private final int at;
    private final IntervalSet expected;
    private final Lexeme found;
    private final Lexeme before;

    ErrorExplanation(List<Lexeme> statement, int at, IntervalSet expected) {
        this.statement = statement;
        this.at = at;
        this.expected = expected;
        found = statement.get(at).is(NEXT) ? statement.get(at).next : statement.get(at);
        before = at > 0 ? statement.get(at - 1) : found.marker(END);
    }

    SyntaxError explain() {
        if (found.isInModel || (before.isInModel && !before.is(RBRACE))) {
            return ModelErrors.explain(statement, found, before, expected)
                    .or(this::bracket)
                    .orElseGet(this::missingPart);
        }
        return ForeignSyntax.explain(statement, at)
                .or(this::bracket)
                .or(this::punctuation)
                .orElseGet(this::missingPart);
    }

    private Optional<SyntaxError> bracket() {
        if (found.isCloser() && found.partner == null) {
            Lexeme opener = unclosed();
            return Optional.of(
                    opener == null
                            ? error("this " + found.getText() + " closes nothing", "Remove it, or open the bracket.")
                            : error(
                                    "this " + found.getText() + " does not match the " + opener.getText(),
                                    "Close it with " + BracketMatcher.closerOf(opener) + "."));
        }
        Lexeme opener = unclosed();
        if (opener == null || (opener.is(LBRACE) && !found.is(EOF))) {
            return Optional.empty();
        }
        return Optional.of(new SyntaxError(
                "this " + opener.getText() + " is never closed",
                "Add the missing " + BracketMatcher.closerOf(opener) + ".",
                opener.span()));
    }

    private @Nullable Lexeme unclosed() {
        for (int i = at - 1; i >= 0; i--) {
            if (statement.get(i).isOpener() && statement.get(i).partner == null) {
                return statement.get(i);
            }
        }
        return null;
    }

    private Optional<SyntaxError> punctuation() {
        if (found.is(UNSEPARATED) && found.getText().isEmpty()) {
            return Optional.of(error("a comma is missing after this row", "Put commas between the rows of a matrix."));
        }
        if (found.is(UNSEPARATED)) {
            return Optional.of(error(
                    "a comma is missing before " + found.getText() + found.next.getText(),
                    "Put commas between the numbers. For arithmetic, put a space after the sign too."));
        }
        if (found.is(SEMICOLON)) {
            return Optional.of(
                    error(
                            "a semicolon cannot stand inside brackets",
                            "Separate numbers with commas, write decimals with a point, and give a matrix as [[1, .3], [.3, 1]]."));
        }
        if (found.is(KEY) && before.is(ASSIGN)) {
            return Optional.of(new SyntaxError(
                    "this option has no value",
                    "Write one after the =.",
                    statement.get(at - 2).span()));
        }
        if (before.isAtom() && found.isAtom() && before.touches(found)) {
            return Optional.of(new SyntaxError(
                    before.getText() + found.getText() + " is neither a number nor a plain word",
                    "Put a name like this in quotes. A product needs its *.",
                    before.span().through(found.span())));
        }
        if (before.endsValue() && found.isAtom() && wantsMore()) {
            return Optional.of(error("a comma is missing before " + found.getText(), "Put commas between the items."));
        }
        return Optional.empty();
    }

    /** Whether the place is in a list of some kind. */
    private boolean wantsMore() {
        return expected.contains(RBRACKET)
                || expected.contains(RPAREN)
                || statement.get(0).is(PRINT);
    }

    private SyntaxError missingPart() {
        if (at == 0) {
            return found.is(ELSE) || found.is(ELSE_IF)
                    ? error("this else follows no if", "Write it straight after the } of an if.")
                    : error(
                            "a statement cannot start with " + found.getText(),
                            found.isInfix() || found.is(COMMA)
                                    ? "To continue a statement, put " + found.getText()
                                            + " at the end of the line before."
                                    : "Start with a command, a name or a keyword such as let.");
        }
        if (expected.contains(NUMBER)) {
            return lacking("a value", "Write a number, a name or another expression after " + before.getText() + ".");
        }
        if (expected.contains(NAME)) {
            return found.isKeyword()
                    ? error(found.getText() + " is a keyword, so it cannot be a name", "Choose another name.")
                    : lacking("a name", "A name starts with a letter, and may go on with letters, digits and _.");
        }
        if (expected.contains(KEY) && expected.size() == 1) {
            return lacking("an attribute", "Write them as in: with year=1981, sport=\"team\".");
        }
        if (expected.contains(LBRACE)) {
            return lacking("{", "Put the body in braces, as in: if x > 0 { print x }.");
        }
        if (expected.contains(RPAREN) || expected.contains(RBRACKET)) {
            return lacking(expected.contains(RPAREN) ? ")" : "]", "Check the commas and brackets.");
        }
        return expected.contains(END) ? surplus() : incompleteHeading();
    }

    private SyntaxError incompleteHeading() {
        return switch (statement.get(0).getType()) {
            case INCLUDE -> lacking("a file name in quotes", "Write it out, as in: include \"studies.cma\".");
            case FOR -> lacking("in", "Write a loop as in: for i in 1..5 { print i }.");
            case LET -> lacking(expected.contains(ASSIGN) ? "=" : "(", "Write it as in: let x = 1.");
            default -> lacking("(", "Write a function as in: fn half(x) { return x / 2 }.");
        };
    }

    private SyntaxError surplus() {
        return error(
                "the statement should end before " + found.getText(),
                found.is(TILDE)
                        ? "A formula can only be the argument of a command, as in: regress Y ~ A + B."
                        : "Look for a missing operator, or start a new statement with ; or a new line.");
    }

    private SyntaxError lacking(String part, String remedy) {
        boolean ended = found.is(END) || found.is(EOF);
        return error(
                ended
                        ? "the statement ends where " + part + " should follow"
                        : "expected " + part + ", not " + found.getText(),
                remedy);
    }

    private SyntaxError error(String problem, String remedy) {
        return new SyntaxError(problem, remedy, found.span());
    }
}

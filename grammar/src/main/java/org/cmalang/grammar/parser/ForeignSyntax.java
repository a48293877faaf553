package org.cmalang.grammar.parser;

import static org.cmalang.grammar.parser.CmaParser.*;
import static org.cmalang.grammar.parser.CmaParser.NOT;
import static org.cmalang.grammar.parser.CmaParser.TILDE;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cmalang.grammar.syntax.SyntaxError;
import org.jspecify.annotations.Nullable;

/** Explains symbols and forms from other languages, such as {@code <-}. The interpreter knows their names of functions. */
final class ForeignSyntax {
    private ForeignSyntax() {}

    static Optional<SyntaxError> explain(List<Lexeme> statement, int at) {
        if (at > 3
                && statement.get(3).getText().equals("function")
                && statement.get(4).is(LPAREN)) {
            return Optional.of(error(
                    "cma makes a function with fn",
                    "Write a function as in: fn half(x) { return x / 2 }.",
                    statement.get(3)));
        }
        Lexeme found = statement.get(at);
        Lexeme before = at > 0 ? statement.get(at - 1) : found.marker(END);
        return Optional.ofNullable(
                switch (found.getType()) {
                    case UNKNOWN -> foreign(found);
                    case ARROW ->
                        new SyntaxError(
                                "cma does not assign with <-",
                                "Write let " + before.getText() + " = ... the first time, and " + before.getText()
                                        + " = ... after that.",
                                found.span().through(found.next.span()));
                    case KEY -> before.is(ASSIGN) || before.is(COMMA) ? null : singleEquals(found.next);
                    case ASSIGN -> assignment(statement, at, before);
                    case TILDE ->
                        before.is(ASSIGN)
                                ? error(
                                        "=~ has a meaning only inside model { }",
                                        "An option takes its names in square brackets, without ~.",
                                        found)
                                : null;
                    case NOT ->
                        found.next.getText().equals("in")
                                ? error("cma has no operator not in", "Write not x in [1, 2].", found)
                                : null;
                    case COMMA ->
                        statement.get(0).is(PRINT) && statement.get(1).is(LPAREN)
                                ? error("print takes no parentheses", "Write print a, b.", statement.get(1))
                                : commaInNumber(before, found);
                    case LPAREN ->
                        before.is(FOR) ? error("for takes no parentheses", "Write for i in 1..5 { }.", found) : null;
                    case TIMES ->
                        before.is(TIMES) ? error("cma has no operator **", "Write ^ for a power.", found) : null;
                    case DIVIDE ->
                        before.is(DIVIDE) || at == 0 ? error("cma has no //", "A comment starts with #.", found) : null;
                    default -> null;
                });
    }

    private static @Nullable SyntaxError assignment(List<Lexeme> statement, int at, Lexeme before) {
        if (before.isInfix() && before.touches(statement.get(at)) && at == 2) {
            String name = statement.get(0).getText();
            return error(
                    "cma has no operator " + before.getText() + "=",
                    "Write " + name + " = " + name + " " + before.getText() + " ...",
                    before);
        }
        if (!before.endsValue()) {
            return null;
        }
        Lexeme opener = at >= 3 ? statement.get(at - 2) : before;
        boolean firstInCall = opener.is(LPAREN) && statement.get(at - 3).is(NAME);
        if (before.is(NAME)
                && (firstInCall || (opener.is(COMMA) && !statement.get(0).is(PRINT)))) {
            return error(
                    "arguments in brackets have no names",
                    "A function takes them by position. A command takes options without brackets: mle method=gl.",
                    before);
        }
        return statement.get(0).is(FOR) ? null : singleEquals(statement.get(at));
    }

    private static SyntaxError singleEquals(Lexeme sign) {
        return error("= assigns, and does not compare", "Write == to compare.", sign);
    }

    private static @Nullable SyntaxError commaInNumber(Lexeme whole, Lexeme comma) {
        Lexeme rest = comma.next;
        if (!whole.is(NUMBER) || !rest.is(NUMBER) || !whole.touches(comma) || !comma.touches(rest)) {
            return null;
        }
        boolean thousands = rest.getText().length() == 3 && !whole.getText().equals("0");
        return new SyntaxError(
                "a number cannot hold a comma",
                thousands
                        ? "Write " + whole.getText() + rest.getText() + " without it, or use a decimal point."
                        : "Write a decimal point in place of the decimal comma: " + whole.getText() + "."
                                + rest.getText() + ".",
                whole.span().through(rest.span()));
    }

    private static SyntaxError foreign(Lexeme symbol) {
        String text = symbol.getText();
        if ("\"'“”„‘’«»".contains(text)) {
            return error("this text has no closing quote", "Close it on the same line.", symbol);
        }
        String remedy = switch (text) {
            case "&" -> "Write and.";
            case "|" -> "Write or.";
            case "!" -> "Write not, or != for unequal.";
            case "$" -> "A field follows a dot, as in fit.rho.";
            case ":" -> "A range is written 1..5, and a body goes in braces.";
            case "%" ->
                symbol.next.getText().equals("in")
                        ? "Write in, as in x in [1, 2]."
                        : "It can only end a number, as in 95%. For products of matrices there is matmul(a, b).";
            case "\\" -> "A statement goes on by itself inside brackets, and after a comma or an operator.";
            case "×", "·" -> "Write * to multiply.";
            case "²" -> "Write ^2.";
            case "?" -> "For help, write help, or help mle.";
            default -> "Remove it, or put the name that holds it in quotes.";
        };
        return unknownCharacter(symbol, remedy);
    }

    static SyntaxError unknownCharacter(Lexeme symbol, String remedy) {
        String text = symbol.getText();
        int character = text.codePointAt(0);
        boolean visible = !Character.isISOControl(character) && Character.getType(character) != Character.FORMAT;
        String name = visible ? text : String.format(Locale.ROOT, "U+%04X", character);
        return error("the character " + name + " has no meaning here", remedy, symbol);
    }

    private static SyntaxError error(String problem, String remedy, Lexeme place) {
        return new SyntaxError(problem, remedy, place.span());
    }
}

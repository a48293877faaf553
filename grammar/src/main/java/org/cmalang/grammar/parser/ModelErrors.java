package org.cmalang.grammar.parser;

import static org.cmalang.grammar.parser.CmaParser.END;
import static org.cmalang.grammar.parser.CmaParser.MODEL;
import static org.cmalang.grammar.parser.CmaParser.NAME;
import static org.cmalang.grammar.parser.CmaParser.RPAREN;
import static org.cmalang.grammar.parser.CmaParser.UNKNOWN;

import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.cmalang.grammar.syntax.SyntaxError;

/** Explains a syntax error inside {@code model { }}, where it is often a part of lavaan that does not apply here. */
final class ModelErrors {
    private ModelErrors() {}

    static Optional<SyntaxError> explain(List<Lexeme> statement, Lexeme found, Lexeme before, IntervalSet expected) {
        for (Lexeme token : statement) {
            if (token.is(MODEL) && token.next.partner == null) {
                return Optional.of(
                        new SyntaxError("this { is never closed", "End the model with }.", token.next.span()));
            }
        }
        if (found.is(UNKNOWN)) {
            return Optional.of(unknownSymbol(found, before));
        }
        if (expected.contains(NAME) && (before.isInfix() || !found.is(END))) {
            return Optional.of(
                    before.isInfix()
                            ? error(
                                    "a name is missing after " + before.getText(),
                                    "Write one, or remove the " + before.getText() + ".",
                                    before)
                            : error(
                                    "a name is missing before " + found.getText(),
                                    "Write a line as in y ~ x1 + x2.",
                                    found));
        }
        if (expected.contains(NAME) || expected.contains(RPAREN) || found.is(RPAREN)) {
            return Optional.empty();
        }
        if (found.isModelOperator()) {
            return Optional.of(error(
                    "this line has a second operator, " + found.getText(),
                    "Give each relation a line of its own, and check that the line before does not end with +.",
                    found));
        }
        if (found.is(END)) {
            return Optional.of(error(
                    "this line of the model has no operator",
                    "Write =~ for loadings, ~ for paths, ~~ for covariances or := for a defined parameter. To go on from the line before, start with +.",
                    before));
        }
        return Optional.of(error(
                "expected " + (expected.contains(END) ? "+" : "+ or an operator such as ~") + ", not "
                        + found.getText(),
                "Join names with +, and put a name with spaces or a leading digit in quotes.",
                found));
    }

    private static SyntaxError unknownSymbol(Lexeme symbol, Lexeme before) {
        String text = symbol.getText();
        String remedy = switch (text) {
            case "=" -> "Write =~ for loadings, := for a defined parameter, or == to make two labels equal.";
            case "<~" -> "Composites cannot be fitted. Write =~ for a factor.";
            case "|", "~*~" ->
                "Thresholds and scales need raw data, and a model here is fitted to correlations. Remove the line.";
            case "<", ">", "!=" -> "A model takes only equalities, as in a == b.";
            case "?" -> "Write a starting value as in start(.5)*x.";
            case ":" ->
                before.getText().equals("group") || before.getText().equals("level")
                        ? "Write one model for all studies. The command that fits it can divide them into groups."
                        : "A product of two variables cannot be had from their correlations. Remove it.";
            case "'", "\"" -> "Write the model without quotes around it, and close a quoted name on its line.";
            default -> null;
        };
        return remedy == null
                ? ForeignSyntax.unknownCharacter(symbol, "Remove it, or put the name that holds it in quotes.")
                : error(text + " has no meaning in a model", remedy, symbol);
    }

    private static SyntaxError error(String problem, String remedy, Lexeme place) {
        return new SyntaxError(problem, remedy, place.span());
    }
}

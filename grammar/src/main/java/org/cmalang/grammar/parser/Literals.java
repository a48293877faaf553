package org.cmalang.grammar.parser;

import java.text.Normalizer;
import org.antlr.v4.runtime.Token;
import org.cmalang.grammar.syntax.Identifier;

/** What the text of a number, string or name stands for. */
final class Literals {
    private Literals() {}

    static double number(Token token) {
        char[] text = token.getText().toCharArray();
        for (int i = 0; i < text.length; i++) {
            text[i] = text[i] > 'e' ? '-' : text[i];
        }
        // Moving the exponent, unlike dividing by 100, makes 57% exactly .57.
        double value = Double.parseDouble(new String(text).replace("%", "e-2"));
        if (Double.isInfinite(value)) {
            throw new SyntaxException(
                    "this number is too large",
                    "The largest is about 1.8e308.",
                    Lexeme.of(token).span());
        }
        return value;
    }

    static String string(Token token) {
        String quoted = token.getText();
        StringBuilder text = new StringBuilder();
        for (int i = 1; i < quoted.length() - 1; i++) {
            char character = quoted.charAt(i);
            text.append(character == '\\' ? escaped(quoted.charAt(++i), token) : character);
        }
        return composed(text.toString());
    }

    private static char escaped(char character, Token token) {
        return switch (character) {
            case 'n' -> '\n';
            case 't' -> '\t';
            case '\\', '"', '\'' -> character;
            default ->
                throw new SyntaxException(
                        "\\" + character + " has no meaning in text",
                        "Write / in a path, or \\\\ for a backslash itself.",
                        Lexeme.of(token).span());
        };
    }

    static Identifier identifier(Token token) {
        return new Identifier(composed(token.getText()), Lexeme.of(token).span());
    }

    /** An accented letter is the same whether it was saved as one character or two. */
    private static String composed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= '\u0300') {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }
}

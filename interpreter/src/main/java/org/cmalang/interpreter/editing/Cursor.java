package org.cmalang.interpreter.editing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.cmalang.grammar.syntax.ScriptToken;
import org.cmalang.grammar.syntax.ScriptToken.Kind;

/**
 * Where the cursor stands in a text that may not parse.
 *
 * @param start the offset of the word at the cursor or, in a string, of what follows the quote
 * @param typed that word up to the cursor
 * @param before the tokens of the statement that come before the word
 */
record Cursor(int start, String typed, Place place, boolean isInModel, List<ScriptToken> before) {
    enum Place {
        CODE,
        STRING,
        COMMENT
    }

    private static final String QUOTES = "\"'“„‘«`";

    static Cursor at(String text, int offset, Function<String, List<ScriptToken>> lexer) {
        int lineStart = text.lastIndexOf('\n', offset - 1) + 1;
        for (ScriptToken token : lexer.apply(text)) {
            if (token.start() < lineStart || token.start() >= offset) {
                continue;
            }
            if (token.kind() == Kind.COMMENT) {
                return new Cursor(offset, "", Place.COMMENT, token.isInModel(), List.of());
            }
            boolean isOpenQuote = token.kind() == Kind.INVALID && QUOTES.contains(token.text());
            if (isOpenQuote || (token.kind() == Kind.STRING && offset < token.end())) {
                return new Word(token.start(), isOpenQuote ? offset : token.end(), Place.STRING)
                        .cursor(text, offset, lexer);
            }
            if (offset <= token.end() && (token.isWord() || token.kind() == Kind.NUMBER)) {
                return new Word(token.start(), token.end(), Place.CODE).cursor(text, offset, lexer);
            }
        }
        return new Word(offset, offset, Place.CODE).cursor(text, offset, lexer);
    }

    private record Word(int start, int end, Place place) {
        /** A plain name takes the word's place and brackets are closed, so that the tokens before get their roles. */
        Cursor cursor(String text, int offset, Function<String, List<ScriptToken>> lexer) {
            Cursor first = cursor(text, offset, lexer, "x");
            StringBuilder closed = new StringBuilder("x");
            first.open().stream()
                    .filter(Cursor::isOpener)
                    .forEach(opener -> closed.insert(1, opener.is("(") ? ')' : ']'));
            return closed.length() == 1 ? first : cursor(text, offset, lexer, closed.toString());
        }

        private Cursor cursor(String text, int offset, Function<String, List<ScriptToken>> lexer, String standIn) {
            List<ScriptToken> statement = new ArrayList<>();
            boolean isInModel = false;
            for (ScriptToken token : lexer.apply(text.substring(0, start) + standIn + text.substring(end))) {
                if (token.startsStatement()) {
                    statement.clear();
                }
                if (token.end() > start) {
                    isInModel = token.isInModel();
                    break;
                }
                if (token.kind() != Kind.COMMENT) {
                    statement.add(token);
                }
            }
            int first = place == Place.STRING ? start + 1 : start;
            return new Cursor(first, text.substring(first, offset), place, isInModel, statement);
        }
    }

    /** Whether the token just before the word is this keyword or symbol. */
    boolean follows(String symbol) {
        return !before.isEmpty() && before.get(before.size() - 1).is(symbol);
    }

    /** The tokens before the word, with each closed pair of brackets and its content reduced to the closing bracket. */
    List<ScriptToken> open() {
        List<ScriptToken> kept = new ArrayList<>();
        Deque<Integer> openers = new ArrayDeque<>();
        for (ScriptToken token : before) {
            if ((token.is(")") || token.is("]")) && !openers.isEmpty()) {
                kept.subList(openers.pop(), kept.size()).clear();
            } else if (isOpener(token)) {
                openers.push(kept.size());
            }
            kept.add(token);
        }
        return kept;
    }

    static boolean isOpener(ScriptToken token) {
        return token.is("(") || token.is("[");
    }

    /** The names before a final dot, as in {@code fit.coef.}; none if there is no such dot. */
    List<String> recordPath() {
        Deque<String> names = new ArrayDeque<>();
        for (int i = before.size() - 1;
                i > 0 && before.get(i).is(".") && before.get(i - 1).isWord();
                i -= 2) {
            names.addFirst(before.get(i - 1).text());
        }
        return List.copyOf(names);
    }
}

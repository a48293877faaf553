package org.cmalang.grammar.syntax;

/**
 * A word or symbol as an editor sees it, by the offsets of a {@code String}.
 *
 * @param text as it was written, except that a string is its content
 * @param startsStatement whether it is the first of a statement, or of a line in a model
 * @param isInModel whether it stands inside {@code model { }}
 */
public record ScriptToken(Kind kind, String text, int start, int end, boolean startsStatement, boolean isInModel) {
    /** What a token is. */
    public enum Kind {
        COMMAND,
        KEYWORD,
        OPTION,
        NUMBER,
        STRING,
        COMMENT,
        NAME,
        OPERATOR,
        INVALID
    }

    /** Whether it is this keyword or symbol. */
    public boolean is(String symbol) {
        return (kind == Kind.KEYWORD || kind == Kind.OPERATOR) && text.equals(symbol);
    }

    public boolean isWord() {
        return kind == Kind.NAME
                || kind == Kind.COMMAND
                || kind == Kind.OPTION
                || (kind == Kind.KEYWORD && Character.isLetter(text.charAt(0)));
    }
}

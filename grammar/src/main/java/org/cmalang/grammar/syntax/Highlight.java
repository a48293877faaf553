package org.cmalang.grammar.syntax;

/** A token as an editor colours it, by the offsets of a {@code String}. */
public record Highlight(Kind kind, int start, int end) {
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
}

package org.cmalang.grammar.syntax;

/**
 * A stretch of text, by the offsets of a {@code String}.
 *
 * @param line where it starts, from 1
 * @param end the offset after its last character
 */
public record Span(int line, int start, int end) {
    public Span through(Span last) {
        return new Span(line, start, last.end);
    }
}

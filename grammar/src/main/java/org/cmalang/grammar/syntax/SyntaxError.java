package org.cmalang.grammar.syntax;

/**
 * A fault in the text.
 *
 * @param problem a clause in lower case without a full stop
 * @param remedy whole sentences
 */
public record SyntaxError(String problem, String remedy, Span span) {}

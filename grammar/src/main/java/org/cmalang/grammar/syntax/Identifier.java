package org.cmalang.grammar.syntax;

/** A name where it is declared or serves as a key. */
public record Identifier(String text, Span span) {}

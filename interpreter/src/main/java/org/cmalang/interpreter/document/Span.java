package org.cmalang.interpreter.document;

/** A piece of text in one style. */
public record Span(String text, boolean isItalic) {}

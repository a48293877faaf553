package org.cmalang.interpreter.document;

/** A piece of text in one style. */
public record StyledText(String text, boolean isItalic) {}

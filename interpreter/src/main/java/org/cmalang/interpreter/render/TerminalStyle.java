package org.cmalang.interpreter.render;

/** The few styles of text on a terminal. */
enum TerminalStyle {
    STRONG("1"),
    FAINT("2"),
    ERROR("1;31"),
    WARNING("1;33"),
    PLACE("34");

    private final String code;

    TerminalStyle(String code) {
        this.code = code;
    }

    /** The text in this style, or as it is without colour. */
    String on(String text, boolean colour) {
        return colour && !text.isEmpty() ? "\033[" + code + "m" + text + "\033[0m" : text;
    }
}

package org.cmalang.interpreter.document;

import org.cmalang.stdlib.text.internal.TerminalText;

/** Text that every format can hold. */
final class PlainText {
    private PlainText() {}

    /** The text on one line. Control characters become visible escapes, and what XML forbids a replacement mark. */
    static String line(String text) {
        return lines(TerminalText.harmless(text));
    }

    /** As {@link #line}, but keeps line breaks and tabs. */
    static String lines(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        TerminalText.harmlessLines(text)
                .codePoints()
                .forEach(letter -> plain.appendCodePoint(
                        Character.getType(letter) == Character.SURROGATE || (letter & 0xfffe) == 0xfffe
                                ? '\uFFFD'
                                : letter));
        return plain.toString();
    }
}

package org.cmalang.stdlib.text.internal;

import java.util.Arrays;

/** Text as a terminal shows it. */
public final class TerminalText {
    /** First and last code points of the blocks that take two columns (Unicode Standard Annex 11, W and F). */
    private static final int[] WIDE = {
        0x1100, 0x115F, 0x231A, 0x231B, 0x2705, 0x2705, 0x274C, 0x274C, 0x2B50, 0x2B50, 0x2E80, 0x303E, 0x3041, 0x4DBF,
        0x4E00, 0xA4CF, 0xA960, 0xA97F, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE10, 0xFE19, 0xFE30, 0xFE6F, 0xFF01, 0xFF60,
        0xFFE0, 0xFFE6, 0x1F300, 0x1F64F, 0x1F680, 0x1F6FF, 0x1F7E0, 0x1F7F0, 0x1F900, 0x1FAFF, 0x20000, 0x3FFFD
    };

    private TerminalText() {}

    /** The columns that a text takes: none for a combining mark, two for an ideograph. */
    public static int width(String text) {
        int width = 0;
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            width += width(text.codePointAt(i));
        }
        return width;
    }

    /** The text on one line, with a visible escape for each character that would steer the terminal. */
    public static String harmless(String text) {
        return escape(text, false);
    }

    /** As {@link #harmless}, but keeps line breaks and tabs. */
    public static String harmlessLines(String text) {
        return escape(text, true);
    }

    private static int width(int c) {
        if (c < 0x300) {
            return 1;
        }
        int type = Character.getType(c);
        boolean endsHangulSyllable = c >= 0x1160 && c <= 0x11FF;
        if (type == Character.NON_SPACING_MARK
                || type == Character.ENCLOSING_MARK
                || type == Character.FORMAT
                || endsHangulSyllable) {
            return 0;
        }
        int at = Arrays.binarySearch(WIDE, c);
        return at >= 0 || at % 2 == 0 ? 2 : 1;
    }

    private static String escape(String text, boolean keepLayout) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\n' || c == '\t') {
                safe.append(keepLayout ? c : ' ');
            } else if (steers(c)) {
                safe.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }

    /** Control characters, line separators, and the marks that reorder the rest of a line. */
    private static boolean steers(char c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    }
}

package org.cmalang.stdlib.io.sheet.internal;

import java.text.Normalizer;

/** Removes from a cell the differences that nobody can see. */
public final class CellText {
    private static final int LONGEST_QUOTE = 40;

    private CellText() {}

    /** With composed accents, single plain spaces, none at the ends, and no control or zero-width characters. */
    static String clean(String raw) {
        String text = isPlain(raw) ? raw : normalised(raw);
        // Some programs write ="0.46" to stop a spreadsheet from reformatting a cell.
        boolean wrapped = text.length() > 2 && text.startsWith("=\"") && text.indexOf('"', 2) == text.length() - 1;
        return wrapped ? text.substring(2, text.length() - 1).strip() : text;
    }

    static boolean isBlank(String raw) {
        for (int i = 0; i < raw.length(); i++) {
            if (!isSpace(raw.charAt(i)) && !isInvisible(raw.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    static boolean isSpace(char c) {
        return c <= ' ' || (c >= 0x7F && (Character.isSpaceChar(c) || Character.isISOControl(c)));
    }

    /** Only the letters and digits, in lower case: "Sample size" and "sample_size" are the same heading. */
    public static String squash(String text) {
        StringBuilder kept = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isLetterOrDigit(c) || Character.isSurrogate(c)) {
                kept.append(Character.toLowerCase(c));
            }
        }
        return kept.toString();
    }

    /** In quotation marks and cut short, for a message. */
    public static String quote(String text) {
        return '"'
                + (text.length() > LONGEST_QUOTE
                        ? text.substring(0, LONGEST_QUOTE).strip() + "…"
                        : text)
                + '"';
    }

    private static boolean isPlain(String raw) {
        char previous = ' ';
        for (int i = 0; i < raw.length(); i++) {
            char c = raw.charAt(i);
            if (c < ' ' || c > '~' || (c == ' ' && previous == ' ')) {
                return false;
            }
            previous = c;
        }
        return previous != ' ' || raw.isEmpty();
    }

    private static String normalised(String raw) {
        StringBuilder text = new StringBuilder();
        boolean combining = false;
        for (int i = 0; i < raw.length(); i++) {
            char c = raw.charAt(i);
            if (isSpace(c)) {
                text.append(text.isEmpty() || text.charAt(text.length() - 1) == ' ' ? "" : " ");
            } else if (!isInvisible(c)) {
                text.append(c >= '！' && c <= '～' ? (char) (c - '！' + '!') : c);
                combining |= c >= 0x300;
            }
        }
        return (combining ? Normalizer.normalize(text, Normalizer.Form.NFC) : text.toString()).strip();
    }

    /** The zero-width joiners stay: they shape emoji and Persian words. */
    private static boolean isInvisible(char c) {
        return c > '~' && c != 0x200C && c != 0x200D && Character.getType(c) == Character.FORMAT;
    }
}

package org.cmalang.stdlib.io.sheet.internal;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;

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

    /** "Mean age (years)" becomes Mean_age_years, which a script can write. */
    public static String identifier(String heading) {
        StringBuilder name = new StringBuilder();
        boolean gap = false;
        for (char c : heading.replace("%", " percent ").replace('²', '2').toCharArray()) {
            if (Character.isLetterOrDigit(c) || c == '_') {
                name.append(name.isEmpty() ? Character.isDigit(c) ? "_" : "" : gap ? "_" : "")
                        .append(c);
            }
            gap = !Character.isLetterOrDigit(c) && c != '_';
        }
        return name.toString();
    }

    /** The words of a heading or a label, in lower case. */
    public static List<String> words(String text) {
        return Arrays.stream(identifier(text).toLowerCase(Locale.ROOT).split("_"))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** The words of a list that has spaces between them. */
    public static Set<String> wordSet(String list) {
        return Set.of(list.split(" "));
    }

    /** What stands in the round or square brackets that end the text; nothing if there are none. */
    public static String bracketed(String text) {
        int open = text.endsWith(")") ? text.lastIndexOf('(') : text.endsWith("]") ? text.lastIndexOf('[') : -1;
        return open < 0 ? "" : text.substring(open + 1, text.length() - 1).strip();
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

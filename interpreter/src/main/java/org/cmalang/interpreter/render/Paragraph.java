package org.cmalang.interpreter.render;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.stdlib.text.internal.TerminalText;

/** Breaks prose into lines. */
public final class Paragraph {
    /** Longer lines are hard to read, however wide the terminal. */
    private static final int WIDEST = 100;

    private Paragraph() {}

    /** Harmless lines that fit the width, unless a word alone is wider. Line breaks and indents are kept. */
    public static List<String> wrap(String text, int width) {
        List<String> lines = new ArrayList<>();
        for (String given : TerminalText.harmlessLines(text).split("\n", -1)) {
            fill(given, Math.min(width, WIDEST), lines);
        }
        return lines;
    }

    private static void fill(String text, int width, List<String> lines) {
        int start = 0;
        int used = 0;
        for (int word = 0, end; word < text.length(); word = end) {
            end = endOfPhrase(text, word);
            int needed = TerminalText.width(text.substring(word, end));
            if (used > 0 && used + needed > width) {
                lines.add(text.substring(start, word));
                start = word + 1;
                used = -1;
            }
            used += needed;
        }
        lines.add(text.substring(start));
    }

    /** The next space at which a line may break, which leaves "N = 40" and "4 studies" whole. */
    private static int endOfPhrase(String text, int from) {
        for (int at = text.indexOf(' ', from + 1); at >= 0; at = text.indexOf(' ', at + 1)) {
            boolean counts = Character.isDigit(text.charAt(at - 1))
                    && at + 1 < text.length()
                    && Character.isLetter(text.charAt(at + 1));
            if (!counts && !isRelation(text, at - 1) && !isRelation(text, at + 1)) {
                return at;
            }
        }
        return text.length();
    }

    private static boolean isRelation(String text, int at) {
        return at < text.length() && "=<>≤≥±".indexOf(text.charAt(at)) >= 0;
    }
}

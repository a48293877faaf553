package org.cmalang.stdlib.figure.canvas.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.cmalang.stdlib.text.internal.Digits;
import org.cmalang.stdlib.text.internal.TerminalText;

/**
 * Measures and fits text without loading a font. Widths are those of DejaVu Sans, the widest of the fonts that a viewer
 * may choose, so labels that are apart here are apart everywhere.
 */
public final class LabelText {
    /** In hundredths of the font size, from the space to the tilde. */
    private static final int[] ASCII_WIDTHS = {
        32, 41, 46, 84, 64, 96, 78, 28, 40, 40, 50, 84, 32, 37, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64, 64, 64, 34, 34,
        84, 84, 84, 56, 102, 69, 69, 73, 78, 67, 62, 78, 76, 30, 50, 67, 56, 87, 75, 79, 67, 79, 73, 67, 62, 74, 69, 99,
        69, 67, 69, 40, 34, 40, 84, 56, 50, 62, 64, 55, 64, 62, 36, 64, 64, 28, 28, 58, 28, 98, 64, 62, 64, 64, 42, 53,
        40, 64, 60, 82, 60, 60, 53, 64, 34, 64, 84
    };

    /** A space as wide as a digit, which stands in the place of a minus sign. */
    public static final char DIGIT_SPACE = '\u2007';

    private static final int LONGEST = 400;

    private LabelText() {}

    public static double width(String text, double size) {
        return size * text.codePoints().map(LabelText::hundredths).sum() / 100;
    }

    private static int hundredths(int letter) {
        if (letter >= ' ' && letter <= '~') {
            return ASCII_WIDTHS[letter - ' '];
        }
        if (letter == '−') {
            return 84;
        }
        if (letter == '–'
                || letter == DIGIT_SPACE
                || letter == 'ρ'
                || (letter >= 'à' && letter <= 'ÿ' && letter != 'æ')) {
            return 64;
        }
        int columns = TerminalText.width(Character.toString(letter));
        return columns == 0 ? 0 : columns == 1 && Character.isLowerCase(letter) ? 85 : 110;
    }

    /** Replaces control characters and others that XML forbids, so that a name is only ever shown as text. */
    static String clean(String text) {
        StringBuilder clean = new StringBuilder();
        text.codePoints()
                .forEach(letter -> clean.appendCodePoint(
                        Character.isWhitespace(letter) ? ' ' : isPrintable(letter) ? letter : '\uFFFD'));
        return clean.toString();
    }

    private static boolean isPrintable(int letter) {
        boolean steersDirection = (letter >= 0x202a && letter <= 0x202e) || (letter >= 0x2066 && letter <= 0x2069);
        return !Character.isISOControl(letter)
                && Character.getType(letter) != Character.SURROGATE
                && (letter & 0xfffe) != 0xfffe
                && !steersDirection;
    }

    /** Cuts from the middle, since names such as "Smith et al. (2001a)" differ at their ends. */
    public static String shorten(String text, double size, double room) {
        return shorten(text, candidate -> width(candidate, size) <= room);
    }

    public static String shorten(String text, Predicate<String> fits) {
        String shortened = clean(text);
        int[] letters = shortened.codePoints().toArray();
        for (int kept = Math.min(LONGEST, letters.length - 1); kept > 0 && !fits.test(shortened); kept--) {
            int tail = 2 * kept / 5;
            shortened = new String(letters, 0, kept - tail) + '…' + new String(letters, letters.length - tail, tail);
        }
        return shortened;
    }

    /** Breaks after spaces and dashes into at most three lines, and shortens what still does not fit. */
    static List<String> wrap(String text, double size, double room) {
        List<String> lines = new ArrayList<>(List.of(""));
        for (String word : clean(text).split("(?<=[ –])", -1)) {
            String line = lines.get(lines.size() - 1);
            if (line.isEmpty() || lines.size() == 3 || width((line + word).strip(), size) <= room) {
                lines.set(lines.size() - 1, line + word);
            } else {
                lines.add(word);
            }
        }
        return lines.stream().map(line -> shorten(line.strip(), size, room)).toList();
    }

    /** A number with this many decimals and a true minus sign. */
    public static String decimal(double x, int decimals) {
        return Digits.FIXED.format(x, decimals).replace('-', '−');
    }

    /** A correlation as the tables have it, with a true minus sign. */
    public static String correlation(double r, int decimals) {
        return Digits.CORRELATION.format(r, decimals).replace('-', '−');
    }
}

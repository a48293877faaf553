package org.cmalang.stdlib.io.sheet.internal;

/** Numbers as people type and print them. Each method returns NaN for text that is not such a number. */
public final class Numerals {
    private static final String MINUS_SIGNS = "-−–—‐‑‒﹣";
    private static final String DECIMAL_MARKS = ".,·٫";
    private static final String FOOTNOTE_MARKS = "*∗⁎†‡+^§¶⁺";
    private static final int LONGEST = 80;

    private Numerals() {}

    /**
     * A number below 1000, in which a comma can only be a decimal mark. Significance stars and footnote marks may follow
     * it, and then a remark in brackets, such as a confidence interval.
     */
    public static double correlation(String cell) {
        String text = afterSymbol(cell, 'r');
        int end = numberEnd(text);
        return end > 0 && isAnnotation(text.substring(end)) ? parse(text.substring(0, end)) : Double.NaN;
    }

    /**
     * A number that may group its thousands, or be a percentage.
     *
     * @param decimalMark the file's, which decides whether "1,040" is a thousand and forty
     */
    public static double number(String text, char decimalMark) {
        if (text.endsWith("%") && text.length() <= LONGEST) {
            return number(text.substring(0, text.length() - 1).strip(), decimalMark) / 100;
        }
        String plain = withoutGrouping(text, decimalMark);
        return !plain.isEmpty() && numberEnd(plain) == plain.length() ? parse(plain) : Double.NaN;
    }

    /** A sample size, which may be written "N = 1,040" or carry a footnote mark. It need not be whole. */
    public static double size(String cell, char decimalMark) {
        String text = afterSymbol(cell, 'n');
        int end = text.length();
        while (end > 0 && isFootnoteMark(text.charAt(end - 1))) {
            end--;
        }
        text = text.substring(0, end).strip();
        double n = text.endsWith("%") ? Double.NaN : number(text, decimalMark);
        // No sample has 1.040 members, so there the mark groups thousands whatever it does elsewhere.
        return n >= 1 && n < 3 ? number(text, decimalMark == '.' ? ',' : '.') : n;
    }

    /** The decimal mark that the text proves, or 0. "1,040" proves none. */
    static char provenMark(String text) {
        int end = numberEnd(text);
        for (char mark : new char[] {'.', ','}) {
            int at = text.indexOf(mark);
            if (at >= 0 && at < end - 1 && isAnnotation(text.substring(end))) {
                return groupEnd(text, signEnd(text), mark) == end ? 0 : mark;
            }
        }
        return 0;
    }

    static boolean isDash(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (MINUS_SIGNS.indexOf(text.charAt(i)) < 0 && "―─_:".indexOf(text.charAt(i)) < 0) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    private static String afterSymbol(String text, char symbol) {
        int equals = text.indexOf('=');
        boolean named = equals > 0 && equals < 3 && Character.toLowerCase(text.charAt(0)) == symbol;
        return named && text.substring(1, equals).isBlank()
                ? text.substring(equals + 1).strip()
                : text;
    }

    /** Where the number that opens the text ends, or 0 if none does. */
    private static int numberEnd(String text) {
        int start = signEnd(text);
        int end = digitsEnd(text, start);
        int digits = end - start;
        if (end < text.length() && DECIMAL_MARKS.indexOf(text.charAt(end)) >= 0) {
            int decimals = digitsEnd(text, end + 1) - end - 1;
            digits += decimals;
            end += decimals > 0 || text.charAt(end) == '.' ? decimals + 1 : 0;
        }
        if (end + 1 < text.length() && Character.toLowerCase(text.charAt(end)) == 'e') {
            int exponent = "+-−".indexOf(text.charAt(end + 1)) >= 0 ? end + 2 : end + 1;
            end = digitsEnd(text, exponent) > exponent ? digitsEnd(text, exponent) : end;
        }
        return digits > 0 && end <= LONGEST ? end : 0;
    }

    private static int signEnd(String text) {
        if (text.isEmpty() || (text.charAt(0) != '+' && MINUS_SIGNS.indexOf(text.charAt(0)) < 0)) {
            return 0;
        }
        return text.startsWith(" ", 1) ? 2 : 1;
    }

    private static int digitsEnd(String text, int start) {
        int end = start;
        while (end < text.length() && Character.isDigit(text.charAt(end))) {
            end++;
        }
        return end;
    }

    private static double parse(String numeral) {
        StringBuilder ascii = new StringBuilder(numeral.length());
        for (int i = 0; i < numeral.length(); i++) {
            char c = numeral.charAt(i);
            if (Character.isDigit(c)) {
                ascii.append((char) ('0' + Character.digit(c, 10)));
            } else if (c != ' ') {
                ascii.append(DECIMAL_MARKS.indexOf(c) >= 0 ? '.' : MINUS_SIGNS.indexOf(c) >= 0 ? '-' : c);
            }
        }
        double value = Double.parseDouble(ascii.toString());
        // Adding zero turns the -0 of "-.00" into 0.
        return Double.isFinite(value) ? value + 0.0 : Double.NaN;
    }

    private static boolean isAnnotation(String rest) {
        int i = 0;
        while (i < rest.length()) {
            char c = rest.charAt(i);
            if (c == '(' || c == '[') {
                return rest.endsWith(")") || rest.endsWith("]");
            } else if (rest.startsWith("ns", i) || rest.startsWith("NS", i)) {
                i += 2;
            } else if (rest.startsWith("n.s.", i)) {
                i += 4;
            } else if (isFootnoteMark(c) || c == ' ' || (c == ',' && i > 0 && i < rest.length() - 1)) {
                i++;
            } else {
                return false;
            }
        }
        return true;
    }

    private static boolean isFootnoteMark(char c) {
        return FOOTNOTE_MARKS.indexOf(c) >= 0
                || (c >= 'a' && c <= 'c')
                || Character.getType(c) == Character.MODIFIER_LETTER
                || "⁰¹²³⁴⁵⁶⁷⁸⁹ª".indexOf(c) >= 0;
    }

    private static String withoutGrouping(String text, char decimalMark) {
        int start = signEnd(text);
        int first = digitsEnd(text, start);
        if (first == text.length() || ".,'’ ".indexOf(text.charAt(first)) < 0) {
            return text;
        }
        char mark = text.charAt(first);
        int end = groupEnd(text, start, mark);
        boolean decimals = end < text.length() && ".,".indexOf(text.charAt(end)) >= 0 && text.charAt(end) != mark;
        boolean grouped =
                end > first && (decimals || (end == text.length() && (mark != decimalMark || end > first + 4)));
        return grouped ? text.substring(0, end).replace(String.valueOf(mark), "") + text.substring(end) : text;
    }

    /** Where digits in groups of three, as in "12,345,678", end; {@code start} if there are no such groups. */
    private static int groupEnd(String text, int start, char mark) {
        int first = digitsEnd(text, start);
        if (first == start || first > start + 3 || text.charAt(start) == '0') {
            return start;
        }
        int end = first;
        while (end < text.length() && text.charAt(end) == mark && digitsEnd(text, end + 1) == end + 4) {
            end += 4;
        }
        return end > first ? end : start;
    }
}

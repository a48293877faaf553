package org.cmalang.stdlib.text.internal;

import java.util.List;

/** Pieces of sentences. */
public final class Words {
    private static final int LONGEST_LIST = 8;

    private Words() {}

    /** A number to six significant digits, without trailing zeros: 0.46, 103, 1e-8. */
    public static String number(double x) {
        return significant(x, 6);
    }

    public static String significant(double x, int digits) {
        return Digits.SHORTEST.format(x, digits);
    }

    /** A correlation as journals print it, without the leading zero: -.62. */
    public static String correlation(double r) {
        return correlation(r, 6);
    }

    public static String correlation(double r, int digits) {
        return significant(r, digits).replaceFirst("^(-?)0\\.", "$1.");
    }

    /** A level as people write it: 95%, 99.5%. */
    public static String percent(double fraction) {
        return significant(100 * fraction, 10) + "%";
    }

    /** A whole number with commas between the thousands. */
    public static String grouped(long value) {
        StringBuilder text = new StringBuilder(Long.toString(value));
        for (int at = text.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }

    /** "4 studies, N = 1,040". */
    public static String studies(int count, long totalN) {
        return grouped(count) + (count == 1 ? " study" : " studies") + ", N = " + grouped(totalN);
    }

    /** A count with its noun: "1 study", "4 studies". */
    public static String count(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }

    /** "A, B and C", with a long list cut short. */
    public static String list(List<String> items) {
        int size = items.size();
        if (size > LONGEST_LIST) {
            return String.join(", ", items.subList(0, LONGEST_LIST - 1)) + " and " + (size - LONGEST_LIST + 1)
                    + " more";
        }
        return size < 2
                ? String.join("", items)
                : String.join(", ", items.subList(0, size - 1)) + " and " + items.get(size - 1);
    }
}

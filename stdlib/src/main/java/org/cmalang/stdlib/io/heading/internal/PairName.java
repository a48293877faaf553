package org.cmalang.stdlib.io.heading.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Numerals;
import org.cmalang.stdlib.study.internal.Metric;
import org.cmalang.stdlib.text.internal.VariableNames;

/**
 * A name for two variables, such as {@code Math_Verbal}, {@code r(Math, Verbal)} or {@code r12}, with every way to
 * divide it. Which way is meant shows only beside the other names of the file.
 *
 * @param stem the name without its "r"
 * @param marked whether it had one, and so says that it is a correlation
 */
public record PairName(String text, String stem, boolean marked, List<Split> splits) {
    /** The strength says how likely it is that the separator stands between two names, and not inside one. */
    public record Split(String first, String second, int strength) {
        /** The keys of the two variables. */
        List<String> keys() {
            return List.of(PairNames.key(first), PairNames.key(second));
        }

        boolean isAmong(Set<String> keys) {
            return keys.containsAll(keys());
        }

        List<Split> inBothOrders() {
            return List.of(this, new Split(/* first= */ second, /* second= */ first, strength));
        }

        boolean isNumbered() {
            return number(first) > 0 && number(second) > 0;
        }
    }

    private static final List<String> MARKS = List.of("correlation", "corr", "cor", "rho", "ri", "r");
    private static final List<String> LINKING_WORDS = List.of("with", "and", "vs", "x", "by", "to");
    private static final String WEAK = "_-. ";
    private static final String STRONG = "~,;:/×*&|–—↔→<>+";
    private static final int LONGEST = 200;
    public static final int SPACE = 0;
    private static final int REPEATED = 1;
    private static final int SOLE = 2;
    static final int CERTAIN = 3;

    /** The expected names, by their keys, may also be joined without a separator. */
    public static PairName of(String text, Set<String> expected) {
        if (text.length() > LONGEST || !Double.isNaN(Numerals.number(text, '.'))) {
            return new PairName(text, text, false, List.of());
        }
        for (String mark : MARKS) {
            String stem = expected.contains(mark) ? "" : withoutMark(text, mark);
            List<Split> splits =
                    stem.isEmpty() ? List.of() : splits(stem, text.charAt(0) == 'r' || number(stem) > 0, expected);
            boolean adjoins = text.length() == mark.length() + stem.length();
            // "reading_math" starts with an r, but has no mark.
            splits = adjoins
                    ? splits.stream()
                            .filter(split -> split.isNumbered() || isJoined(split, stem))
                            .toList()
                    : splits;
            if (!splits.isEmpty()) {
                return new PairName(text, stem, true, splits);
            }
        }
        return new PairName(text, text, false, splits(text, false, expected));
    }

    /** The names of a row of headings. If some name the metric, as z_Math_Verbal does, only they are pairs. */
    static List<PairName> ofHeadings(List<String> headings, Set<String> expected, Metric metric) {
        if (metric != Metric.R) {
            List<PairName> names = headings.stream()
                    .map(heading -> CorrelationHeading.withoutMetric(heading, metric)
                            .map(rest -> of(rest.matches("\\d+") ? "r" + rest : "r_" + rest, expected))
                            .filter(PairName::marked)
                            .map(name -> new PairName(heading, name.stem, true, name.splits))
                            .orElse(new PairName(heading, heading, false, List.of())))
                    .toList();
            if (names.stream().anyMatch(PairName::marked)) {
                return names;
            }
        }
        return headings.stream().map(heading -> of(heading, expected)).toList();
    }

    /** A variable's number, or 0 if the name is none. */
    public static int number(String name) {
        int value = 0;
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) < '0' || name.charAt(i) > '9' || name.length() > 4 || name.charAt(0) == '0') {
                return 0;
            }
            value = 10 * value + name.charAt(i) - '0';
        }
        return value;
    }

    private static boolean isJoined(Split split, String stem) {
        return split.first.length() + split.second.length() == stem.length();
    }

    /** Nothing if the text neither starts nor ends with the mark. */
    private static String withoutMark(String text, String mark) {
        String lower = text.toLowerCase(Locale.ROOT);
        if (lower.startsWith(mark)) {
            return trimmed(text.substring(mark.length()));
        }
        for (String ending : List.of("_" + mark, "." + mark, " " + mark, "(" + mark + ")")) {
            if (text.endsWith(ending)) {
                return trimmed(text.substring(0, text.length() - ending.length()));
            }
        }
        return "";
    }

    private static String trimmed(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSeparator(text.charAt(start))) {
            start++;
        }
        while (start < end && isSeparator(text.charAt(end - 1))) {
            end--;
        }
        boolean enclosed =
                end - start > 2 && "([{".indexOf(text.charAt(start)) >= 0 && ")]}".indexOf(text.charAt(end - 1)) >= 0;
        return enclosed ? text.substring(start + 1, end - 1).strip() : text.substring(start, end);
    }

    private static List<Split> splits(String text, boolean subscripts, Set<String> expected) {
        List<Split> splits = new ArrayList<>();
        for (int start = 1; start < text.length(); start++) {
            int end = separatorEnd(text, start);
            if (end == start) {
                String first = text.substring(0, start);
                String second = text.substring(start);
                if ((subscripts && areSubscripts(first, second))
                        || (expected.contains(VariableNames.key(first))
                                && expected.contains(VariableNames.key(second)))) {
                    splits.add(new Split(first, second, REPEATED));
                }
                continue;
            }
            add(splits, text, start, end, strength(text, text.substring(start, end)));
            for (String word : LINKING_WORDS) {
                int after = separatorEnd(text, end + word.length());
                if (text.regionMatches(true, end, word, 0, word.length()) && after > end + word.length()) {
                    add(splits, text, start, after, word.length() == 1 && text.charAt(start) != ' ' ? SPACE : CERTAIN);
                }
            }
            start = end;
        }
        return splits;
    }

    /** As in r12, r310 or rxz, but not in "rel" or "rct". */
    private static boolean areSubscripts(String first, String second) {
        if (number(first) > 0 && number(second) > 0) {
            return first.length() <= 2 && second.length() <= 2;
        }
        String both = first + second;
        return both.length() == 2
                && !first.equals(second)
                && both.chars().allMatch(c -> "xyzmwabc".indexOf(c) >= 0 || Character.isUpperCase(c))
                && !both.equals("aw");
    }

    private static void add(List<Split> splits, String text, int start, int end, int strength) {
        String first = text.substring(0, start);
        if (end < text.length()
                && first.indexOf('(') >= 0 == first.indexOf(')') >= 0
                && text.charAt(end) != '('
                && !CellText.squash(first).isEmpty()
                && !CellText.squash(text.substring(end)).isEmpty()) {
            splits.add(new Split(first, text.substring(end), strength));
        }
    }

    private static int strength(String text, String separator) {
        if (separator.equals(" ")) {
            return SPACE;
        }
        if (separator.length() > 1 || STRONG.contains(separator)) {
            return CERTAIN;
        }
        return text.indexOf(separator) == text.lastIndexOf(separator) ? SOLE : REPEATED;
    }

    private static int separatorEnd(String text, int start) {
        int end = start;
        while (end < text.length() && isSeparator(text.charAt(end))) {
            end++;
        }
        return end;
    }

    private static boolean isSeparator(char c) {
        return WEAK.indexOf(c) >= 0 || STRONG.indexOf(c) >= 0;
    }
}

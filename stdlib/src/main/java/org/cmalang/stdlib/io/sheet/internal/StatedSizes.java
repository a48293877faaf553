package org.cmalang.stdlib.io.sheet.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cmalang.stdlib.study.Study;

/** Sample sizes in running text: "N = 1,040", "Ns range from 98 to 103". */
public final class StatedSizes {
    private StatedSizes() {}

    /** Apart, so that a file without such text does not pay for compiling them. */
    private static final class Patterns {
        static final String SIZE = "(\\d{1,3}(?:[,.' ]\\d{3}){1,3}(?!\\d)|\\d{1,10})(?![.]?\\d)";
        static final String UP_TO = "(?: ?(?:[-–—−]|to|and) ?(?:n ?= ?)?" + SIZE + ")?";
        static final Set<String> NEUTRAL = Set.of(("note notes a the total sample size listwise pairwise participants"
                        + " subjects respondents observations cases for all correlations")
                .split(" "));
        static final Pattern RANGE = Pattern.compile(SIZE + UP_TO);
        static final Pattern STATEMENT = Pattern.compile(
                "(?<![\\p{L}\\d])(?:n'?s?|sample sizes?|obs)(?:,? ?[=:,] ?,?| (?:rang|var)\\w{1,4} (?:from|between) | (?=[\\d,.]+$))"
                        + SIZE + UP_TO,
                Pattern.CASE_INSENSITIVE);
    }

    /** The ends of a range such as "98–103" that fills the text; none if it is no range. */
    public static List<Double> range(String text, char decimalMark) {
        Matcher range = Patterns.RANGE.matcher(text);
        return range.matches() ? ends(range, decimalMark) : List.of();
    }

    /** Each different statement in the text, as its one size or the ends of its range. */
    public static Set<List<Double>> statements(String text, char decimalMark) {
        Set<List<Double>> found = new LinkedHashSet<>();
        for (Matcher statement = Patterns.STATEMENT.matcher(text); statement.find(); ) {
            found.add(ends(statement, decimalMark));
        }
        return found;
    }

    /** The text up to its first statement of a size. */
    public static String before(String text) {
        Matcher statement = Patterns.STATEMENT.matcher(text);
        int end = statement.find() ? statement.start() : text.length();
        while (end > 0 && " ,;:([".indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        return text.substring(0, end);
    }

    /** Whether the first statement has a clause to itself, which that of "Men (n = 100) are coded 0" has not. */
    public static boolean isUnqualified(String text) {
        Matcher statement = Patterns.STATEMENT.matcher(text);
        if (!statement.find()) {
            return true;
        }
        String[] before = text.substring(0, statement.start()).split("[.;]", -1);
        String clause = before[before.length - 1] + " "
                + text.substring(statement.end()).split("[.;,*†]", -1)[0];
        return CellText.words(clause).stream()
                .allMatch(word -> Patterns.NEUTRAL.contains(word) || Character.isDigit(word.charAt(0)));
    }

    public static boolean arePossible(List<Double> sizes) {
        for (double n : sizes) {
            if (!(n >= 1 && n <= Study.MAX_N && n == Math.rint(n))) {
                return false;
            }
        }
        return true;
    }

    private static List<Double> ends(Matcher match, char decimalMark) {
        double from = Numerals.size(match.group(1), decimalMark);
        return match.group(2) == null ? List.of(from) : List.of(from, Numerals.size(match.group(2), decimalMark));
    }
}

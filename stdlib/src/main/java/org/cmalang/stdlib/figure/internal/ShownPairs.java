package org.cmalang.stdlib.figure.internal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.figure.canvas.internal.Label;
import org.cmalang.stdlib.figure.canvas.internal.LabelText;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** Chooses and names the correlations that a figure shows. */
final class ShownPairs {
    /** Those of 20 variables. */
    static final int MOST_PANELS = 190;

    /** Studies times panels. */
    private static final int MOST_MARKS = 20_000;

    private static final double LONGEST_NAME = 260;

    private ShownPairs() {}

    /** The correlations that were asked for, or else all that some study reports. */
    static List<Integer> chosen(StudySet studies, List<Integer> asked) {
        Coverage coverage = studies.coverage();
        Set<Integer> seen = new HashSet<>();
        for (int pair : asked) {
            if (coverage.studies(pair) == 0) {
                throw new AnalysisException(
                        "no study reports " + studies.pairLabels().get(pair),
                        "Choose another correlation; the command studies counts the reports of each.");
            }
            if (!seen.add(pair)) {
                throw new AnalysisException(
                        studies.pairLabels().get(pair) + " is listed twice", "Name each correlation once.");
            }
        }
        return asked.isEmpty() ? Arrays.stream(coverage.reportedPairs()).boxed().toList() : List.copyOf(asked);
    }

    /** As {@link #chosen}, for a figure with a panel for each, in which every study is drawn. */
    static List<Integer> panels(StudySet studies, List<Integer> asked) {
        List<Integer> pairs = chosen(studies, asked);
        if (pairs.size() > MOST_PANELS) {
            throw new AnalysisException(
                    "a panel for each of " + pairs.size() + " correlations is more than the " + MOST_PANELS
                            + " that one figure holds",
                    "Choose some with " + Setting.SHOWN_PAIRS.with("rho(1,2)", "...") + ", or use "
                            + Setting.PLOT.with("summary") + " or " + Setting.PLOT.with("matrix") + ".");
        }
        int marks = pairs.stream().mapToInt(studies.coverage()::studies).sum();
        if (marks > MOST_MARKS) {
            throw new AnalysisException(
                    "the studies report " + marks + " correlations, more than the " + MOST_MARKS
                            + " that one figure holds",
                    "Choose fewer correlations with " + Setting.SHOWN_PAIRS.with("rho(1,2)", "...")
                            + ", or fewer studies with " + Setting.STUDY_SELECTION + ".");
        }
        return pairs;
    }

    /** Refuses a figure of several correlations where there are too few, and names one that fits. */
    static void requireAtLeast(int needed, List<Integer> pairs, String figure) {
        if (pairs.size() < needed) {
            throw new AnalysisException(
                    figure + " needs " + needed + " correlations, and there "
                            + (pairs.size() == 1 ? "is only 1" : "are only " + pairs.size()),
                    "For a single correlation use " + Setting.PLOT.with("likelihood") + ", "
                            + Setting.PLOT.with("loglik") + ", " + Setting.PLOT.with("strip") + " or "
                            + Setting.PLOT.with("forest") + ".");
        }
    }

    /** "Math–Verbal", or "ρ(1,2)" if the variables have only numbers. */
    static String name(List<String> variables, int pair) {
        Pairs.Pair ends = Pairs.all(variables.size()).get(pair);
        String first = variable(variables.get(ends.first()));
        String second = variable(variables.get(ends.second()));
        return isNumbered(variables) ? "ρ(" + first + "," + second + ")" : first + "–" + second;
    }

    /** The {@link #name} as a panel's title, which is empty for the one correlation of two unnamed variables. */
    static String title(StudySet studies, int pair) {
        return studies.pairCount() == 1 && isNumbered(studies.variables()) ? "" : name(studies.variables(), pair);
    }

    static String variable(String name) {
        return LabelText.shorten(name, Label.NORMAL, LONGEST_NAME);
    }

    private static boolean isNumbered(List<String> variables) {
        return IntStream.range(0, variables.size())
                .allMatch(i -> variables.get(i).equals(Integer.toString(i + 1)));
    }

    /** Enough decimals to tell the ends of a pooled interval from each other. */
    static int decimals(double lower, double upper) {
        double finest = (upper - lower) / 5;
        return (int) Math.max(2, Math.min(8, Math.ceil(-Math.log10(finest))));
    }

    /** "4 studies, N = 311". */
    static String source(StudySet studies) {
        return Words.count(studies.size(), "study", "studies") + ", N = " + Words.grouped(studies.totalN());
    }
}

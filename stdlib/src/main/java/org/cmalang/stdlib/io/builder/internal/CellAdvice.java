package org.cmalang.stdlib.io.builder.internal;

import java.util.Set;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Numerals;
import org.cmalang.stdlib.study.internal.Metric;
import org.cmalang.stdlib.text.internal.Words;

/** What to tell someone whose cell cannot be read, by what it probably is. */
final class CellAdvice {
    private static final Set<Double> USUAL_GAP_CODES = Set.of(9.0, 99.0, 999.0, 9999.0);

    private CellAdvice() {}

    /** {@code value} is what the text reads as, or NaN. */
    static String notA(Metric metric, String text, double value) {
        if (metric != Metric.R) {
            return CellText.quote(text)
                    + (Double.isNaN(value) ? " is not a number" : " is too large for " + metric.description());
        }
        return CellText.quote(text) + " is not a correlation"
                + (Double.isNaN(value) ? "" : ", which lies strictly between -1 and 1");
    }

    static String remedy(Metric metric, String text, double value, Settings settings) {
        double size = Math.abs(value);
        if (USUAL_GAP_CODES.contains(size)) {
            return "If it is a code for a gap, add " + Setting.MISSING.with(Words.number(value)) + ".";
        }
        if (!Double.isNaN(value)) {
            return metric == Metric.R ? forNumber(value) : "Check the value.";
        }
        if (!Double.isNaN(Numerals.correlation(CellText.bracketed(text))) || text.endsWith("-")) {
            return "Write it without brackets, with any minus sign in front.";
        }
        if (text.startsWith("=")) {
            return "The formula has no saved value. Open the file in a spreadsheet program, calculate it and save it again.";
        }
        return "Write a number such as -.35, or NA if it was not reported.";
    }

    /** Mirrored values are those of r(A,B) and r(B,A) in a table. */
    static String forTwoValues(boolean mirrored, boolean inTwoRows, Settings settings) {
        if (mirrored) {
            return "Keep one of them. To read one half of the table, add " + Setting.TRIANGLE.with("lower") + " or "
                    + Setting.TRIANGLE.with("upper") + ".";
        }
        return "Keep one of them, or give separate samples their own labels. If both are right, add "
                + Setting.AVERAGE_REPEATS
                + (inTwoRows ? " or " + Setting.SEPARATE_REPEATS : "") + ".";
    }

    private static String forNumber(double r) {
        double size = Math.abs(r);
        if (size == 1) {
            return "If it was rounded, give more digits; if two variables are the same, leave one out.";
        }
        if (size == Math.rint(size) && size < 1000) {
            return "Did you mean " + Words.correlation(r / (size < 100 ? 100 : 1000)) + "?";
        }
        return "Check the value. If these are not correlations, say what they are, as in "
                + Setting.METRIC.with(Metric.Z.keyword()) + " or "
                + Setting.METRIC.with(Metric.COV.keyword()) + ".";
    }
}

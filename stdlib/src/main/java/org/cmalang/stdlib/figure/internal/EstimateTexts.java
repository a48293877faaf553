package org.cmalang.stdlib.figure.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.figure.canvas.internal.LabelText;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.text.internal.Digits;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/**
 * Writes the estimates of a figure with the digits of the tables.
 *
 * @param decimals those of the narrowest interval
 * @param hasNegativeEnds whether some interval ends below 0, so that the others need a space to line up with it
 */
record EstimateTexts(int decimals, boolean hasNegativeEnds) {
    private static final int MOST_DECIMALS = 6;

    /** With the digits of a table that has these intervals and standard errors. */
    static EstimateTexts of(List<Interval> intervals, double... se) {
        int decimals = DoubleStream.concat(
                        intervals.stream().mapToDouble(interval -> (interval.upper() - interval.lower()) / 4),
                        DoubleStream.of(se))
                .filter(uncertainty -> uncertainty > Math.pow(10, -MOST_DECIMALS))
                .mapToInt(Digits::decimalsFor)
                .max()
                .orElse(Digits.decimalsFor(1));
        return new EstimateTexts(Math.min(MOST_DECIMALS, decimals), false).beside(intervals.stream());
    }

    /** The same digits, for a column that also has these intervals. */
    EstimateTexts beside(Stream<Interval> others) {
        return new EstimateTexts(decimals, hasNegativeEnds || others.anyMatch(interval -> interval.upper() < 0));
    }

    String estimate(double r) {
        return LabelText.correlation(r, decimals);
    }

    String interval(Interval interval) {
        if (Double.isNaN(interval.lower()) && Double.isNaN(interval.upper())) {
            return "NA";
        }
        String upper = estimate(interval.upper());
        return "[" + estimate(interval.lower()) + ", "
                + (hasNegativeEnds && !upper.startsWith("−") ? LabelText.DIGIT_SPACE + upper : upper) + "]";
    }

    static String percent(double share) {
        return Digits.PERCENT.format(share, 1);
    }

    /** "Q(15) = 38.16, p &lt; .001", or the same with F and two degrees of freedom. */
    static String test(String symbol, TestResult test) {
        String p = Digits.P_VALUE.format(test.p(), 3);
        String df = df(test.df()) + (test.isF() ? ", " + df(test.denominatorDf()) : "");
        return (test.isF() ? "F" : symbol) + "(" + df + ") = " + LabelText.decimal(test.statistic(), 2) + ", p "
                + (p.startsWith("<") || p.startsWith(">") ? p.charAt(0) + " " + p.substring(1) : "= " + p);
    }

    private static String df(double df) {
        return LabelText.decimal(df, df == Math.rint(df) ? 0 : 1);
    }
}

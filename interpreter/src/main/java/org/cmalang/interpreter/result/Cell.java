package org.cmalang.interpreter.result;

import org.cmalang.stdlib.text.internal.Digits;
import org.cmalang.stdlib.text.internal.Words;

/** One entry of a table: its value at full precision, and its {@link #text} with sensible digits. NaN reads NA. */
public sealed interface Cell {
    Cell BLANK = new Text("");

    /** The decimals of a correlation, unless a command asks for more. */
    int DECIMALS = 3;

    String text();

    record Text(String text) implements Cell {}

    record Count(long value) implements Cell {
        @Override
        public String text() {
            return Words.grouped(value);
        }
    }

    /** The numbers of studies and of subjects: 4 (1,040). */
    record Sample(int studies, long subjects) implements Cell {
        @Override
        public String text() {
            return Words.grouped(studies) + " (" + Words.grouped(subjects) + ")";
        }
    }

    record Decimal(double value, Digits style, int digits) implements Cell {
        @Override
        public String text() {
            return style.format(value, digits);
        }
    }

    record Interval(Decimal lower, Decimal upper) implements Cell {
        @Override
        public String text() {
            boolean unknown = Double.isNaN(lower.value()) && Double.isNaN(upper.value());
            return unknown ? "NA" : "[" + lower.text() + ", " + upper.text() + "]";
        }
    }

    /** The decimals at which an uncertainty of this size shows two digits. A vanishing or unknown one asks for no more. */
    static int decimalsFor(double uncertainty) {
        return Digits.decimalsFor(uncertainty);
    }

    static Cell text(String text) {
        return new Text(text);
    }

    /** 1,040. */
    static Cell count(long value) {
        return new Count(value);
    }

    /** 12, or 7.3 for degrees of freedom that are fractional. */
    static Cell df(double value) {
        return Double.isFinite(value) && value == Math.rint(value) ? count((long) value) : estimate(value, 1);
    }

    /** .403, also for a standard error on that scale or a probability. */
    static Decimal correlation(double value) {
        return correlation(value, DECIMALS);
    }

    static Decimal correlation(double value, int decimals) {
        return new Decimal(value, Digits.CORRELATION, decimals);
    }

    /** 0.403 or 12.350: a coefficient, statistic or log-likelihood. */
    static Decimal estimate(double value) {
        return estimate(value, DECIMALS);
    }

    static Decimal estimate(double value, int decimals) {
        return new Decimal(value, Digits.FIXED, decimals);
    }

    /** 0.004032 or 1.250e-12: a number of any size, to four significant digits. */
    static Decimal number(double value) {
        return number(value, 4);
    }

    static Decimal number(double value, int significantDigits) {
        return new Decimal(value, Digits.SIGNIFICANT, significantDigits);
    }

    /** 0.953 as 95.3%. */
    static Decimal percent(double fraction) {
        return percent(fraction, 1);
    }

    static Decimal percent(double fraction, int decimals) {
        return new Decimal(fraction, Digits.PERCENT, decimals);
    }

    /** .032, or &lt;.001. */
    static Decimal p(double value) {
        return new Decimal(value, Digits.P_VALUE, DECIMALS);
    }

    /** [.312, .487]: an interval for a correlation. */
    static Cell interval(double lower, double upper) {
        return interval(correlation(lower), correlation(upper));
    }

    static Cell interval(Decimal lower, Decimal upper) {
        return new Interval(lower, upper);
    }
}

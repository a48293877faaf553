package org.cmalang.stdlib.text.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The one formatter of numbers, for tables, messages and scripts. It is the same in every locale. */
public enum Digits {
    /** Without the leading zero, and with more decimals where fewer would round it to 1. */
    CORRELATION,
    /** With a fixed number of decimals. */
    FIXED,
    /** With a fixed number of significant digits. */
    SIGNIFICANT,
    /** With at most so many significant digits, and no trailing zeros. */
    SHORTEST,
    /** A fraction as a percentage. */
    PERCENT,
    /** Without the leading zero, and as a bound where it would round to 0 or 1. */
    P_VALUE;

    private static final double LARGEST_PLAIN = 1e12;
    private static final double LARGEST_WHOLE = 1e15;
    private static final double SMALLEST_PLAIN = 1e-4;
    private static final int MOST_DECIMALS = 16;

    /** The meaning of the digits is the constant's own. Numbers that are not finite read NA, Inf and -Inf. */
    public String format(double x, int digits) {
        if (!Double.isFinite(x)) {
            return Double.isNaN(x) ? "NA" : x > 0 ? "Inf" : "-Inf";
        }
        return switch (this) {
            case CORRELATION -> correlation(x, digits);
            case FIXED -> fixed(x, digits);
            case SIGNIFICANT -> significant(x, digits);
            case SHORTEST -> shortest(x, digits);
            case PERCENT -> fixed(100 * x, digits) + "%";
            case P_VALUE -> pValue(x, digits);
        };
    }

    /** The decimals, at least three, at which an uncertainty of this size shows two digits. */
    public static int decimalsFor(double uncertainty) {
        return uncertainty > 1e-9 ? Math.max(3, 1 - (int) Math.floor(Math.log10(uncertainty))) : 3;
    }

    private static String shortest(double x, int digits) {
        BigDecimal rounded =
                BigDecimal.valueOf(x).round(new MathContext(digits)).stripTrailingZeros();
        boolean plain = x == 0 || (Math.abs(x) >= SMALLEST_PLAIN && Math.abs(x) < LARGEST_WHOLE);
        return plain
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }

    private static String fixed(double x, int decimals) {
        if (Math.abs(x) >= LARGEST_PLAIN) {
            return significant(x, decimals + 1);
        }
        // Away from a tie, binary rounding agrees with decimal rounding, and is much quicker.
        double scaled = x * Math.pow(10, decimals);
        if (Math.abs(scaled) < 1e9 && Math.abs(scaled - Math.rint(scaled)) < 0.4999) {
            return BigDecimal.valueOf((long) Math.rint(scaled), decimals).toPlainString();
        }
        return BigDecimal.valueOf(x).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
    }

    private static String correlation(double x, int decimals) {
        String text = fixed(x, decimals);
        int zero = text.startsWith("-") ? 1 : 0;
        if (text.startsWith("0.", zero)) {
            return text.substring(0, zero) + text.substring(zero + 1);
        }
        return Math.abs(x) < 1 && decimals < MOST_DECIMALS ? correlation(x, decimals + 1) : text;
    }

    private static String significant(double x, int digits) {
        if (x == 0) {
            return "0";
        }
        BigDecimal rounded = BigDecimal.valueOf(x).round(new MathContext(digits));
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (Math.abs(x) >= SMALLEST_PLAIN && Math.abs(x) < LARGEST_PLAIN) {
            return fixed(x, Math.max(0, digits - 1 - exponent));
        }
        BigDecimal mantissa = rounded.scaleByPowerOfTen(-exponent).setScale(digits - 1, RoundingMode.HALF_UP);
        return mantissa.toPlainString() + "e" + exponent;
    }

    private static String pValue(double p, int decimals) {
        double least = BigDecimal.ONE.scaleByPowerOfTen(-decimals).doubleValue();
        if (p < least) {
            return "<" + correlation(least, decimals);
        }
        return p > 1 - least ? ">" + correlation(1 - least, decimals) : correlation(p, decimals);
    }
}

package org.cmalang.stdlib.distribution.internal;

/** The gamma function with its large terms taken out, so that they cancel on paper and not in floating point. */
public final class Stirling {
    public static final double HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    /** From here on, five terms of the series reach machine precision. */
    private static final double SERIES_FROM = 16;

    private Stirling() {}

    /** log Γ(x) - x log x + x. */
    public static double scaledLogGamma(double x) {
        return HALF_LOG_TWO_PI - 0.5 * Math.log(x) + remainder(x);
    }

    /** The constant of a Wishart density of correlations: p log 2 - log Γ_p(n/2) + np/2 (log(n/2) - 1). */
    public static double logWishartConstant(double n, int p) {
        double sum = p * Math.log(2) - p * (p - 1) / 4.0 * Math.log(Math.PI);
        for (int i = 0; i < p; i++) {
            double y = (n - i) / 2;
            sum -= scaledLogGamma(y) + y * Math.log1p(-i / n) + i / 2.0 * (1 - Math.log(n / 2));
        }
        return sum;
    }

    /** What Stirling's formula leaves of log Γ(x), about 1/(12x). */
    public static double remainder(double x) {
        if (x < SERIES_FROM) {
            return remainder(x + 1) + (x + 0.5) * Math.log1p(1 / x) - 1;
        }
        double y = 1 / (x * x);
        return (1.0 / 12 - y * (1.0 / 360 - y * (1.0 / 1260 - y * (1.0 / 1680 - y / 1188)))) / x;
    }
}

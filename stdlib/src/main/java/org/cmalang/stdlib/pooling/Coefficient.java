package org.cmalang.stdlib.pooling;

import org.cmalang.stdlib.distribution.internal.Distributions;

/** A term of a regression, with its interval and the two-sided p-value against 0. */
public record Coefficient(String term, double estimate, double se, double lower, double upper, double p) {
    /** With t quantiles on {@code df} degrees of freedom, or normal ones if that is infinite. */
    public static Coefficient of(String term, double estimate, double se, double df, double level) {
        double margin = critical(level, df) * se;
        double ratio = Math.abs(estimate) / se;
        double tail = !(se > 0)
                ? Double.NaN
                : Double.isInfinite(df) ? Distributions.normalTail(ratio) : Distributions.tTail(ratio, df);
        return new Coefficient(term, estimate, se, estimate - margin, estimate + margin, 2 * tail);
    }

    static double critical(double level, double df) {
        return Double.isInfinite(df)
                ? Distributions.normalCritical(level)
                : Distributions.tQuantile((1 + level) / 2, df);
    }
}

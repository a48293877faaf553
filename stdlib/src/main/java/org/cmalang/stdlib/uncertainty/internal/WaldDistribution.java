package org.cmalang.stdlib.uncertainty.internal;

import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.optimise.internal.Brent;

/**
 * The distribution of a Wald statistic Q on q contrasts: {@code scale} × Q / q is F on q and {@code df} degrees of
 * freedom. With infinite {@code df}, Q is chi-square.
 */
public record WaldDistribution(double scale, double df) {
    public static final WaldDistribution CHI_SQUARE = new WaldDistribution(1, Double.POSITIVE_INFINITY);

    /** Hotelling's T², for a covariance matrix that is estimated on {@code eta} degrees of freedom. */
    public static WaldDistribution hotelling(double eta, int q) {
        double df = eta - q + 1;
        return df > 0 ? new WaldDistribution(df / eta, df) : new WaldDistribution(Double.NaN, Double.NaN);
    }

    /** Q itself, or F. */
    public double statistic(double wald, int q) {
        return Double.isInfinite(df) ? wald : scale * wald / q;
    }

    public double tail(double wald, int q) {
        return Double.isInfinite(df)
                ? Distributions.chiSquareTail(wald, q)
                : Distributions.fTail(scale * wald / q, q, df);
    }

    /** The Q that has this probability below it. */
    public double quantile(double level, int q) {
        double chiSquare = Distributions.chiSquareQuantile(level, q);
        if (!Double.isFinite(df)) {
            return Double.isNaN(df) ? df : chiSquare;
        }
        return Math.exp(Brent.root(log -> tail(Math.exp(log), q) - (1 - level), -100, 600, 1e-10));
    }
}

package org.cmalang.stdlib.distribution.internal;

import org.cmalang.stdlib.AnalysisException;

/** The exact density of one sample correlation, (3.6) of Song (2011), after Hotelling (1953). */
public final class Hotelling {
    private Hotelling() {}

    /** log f(r | ρ) in a sample of size n ≥ 3. It is minus infinity unless both lie strictly between -1 and 1. */
    public static double logDensity(double r, double rho, int n) {
        if (n < 3) {
            throw new AnalysisException(
                    "a correlation has no density in a sample of " + n, "The sample size must be at least 3.");
        }
        if (!(Math.abs(r) < 1 && Math.abs(rho) < 1)) {
            return Double.NEGATIVE_INFINITY;
        }
        return Math.log((n - 2) / Math.PI)
                + (n - 1) / 2.0 * Math.log((1 - rho) * (1 + rho))
                + (n - 4) / 2.0 * Math.log((1 - r) * (1 + r))
                + FisherIntegral.log(n - 1, rho * r);
    }
}

package org.cmalang.stdlib.uncertainty.internal;

import java.util.List;
import org.cmalang.stdlib.linear.internal.SemiDefinite;

/**
 * The outcome of a test.
 *
 * @param denominatorDf infinite for a chi-square statistic; otherwise the statistic is an F ratio
 */
public record TestResult(double statistic, double df, double denominatorDf, double p) {
    public static final TestResult NONE = chiSquare(Double.NaN, Double.NaN, Double.NaN);

    public static TestResult chiSquare(double statistic, double df, double p) {
        return new TestResult(statistic, df, Double.POSITIVE_INFINITY, p);
    }

    /** Wald's test that independent contrasts with these values are all 0. */
    public static TestResult wald(Uncertainty uncertainty, List<Contrast> contrasts, double[] values) {
        int q = contrasts.size();
        SemiDefinite covariance = new SemiDefinite(uncertainty.covariance(contrasts));
        WaldDistribution distribution = uncertainty.distribution(contrasts);
        double wald = covariance.rank() < q ? Double.NaN : covariance.quadraticForm(values);
        return new TestResult(distribution.statistic(wald, q), q, distribution.df(), distribution.tail(wald, q));
    }

    public boolean isF() {
        return !Double.isInfinite(denominatorDf);
    }
}

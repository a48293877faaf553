package org.cmalang.stdlib.pooling;

/**
 * One correlation of a pooled matrix; all NaN if no study reports it. Limits are cut at -1 and 1.
 *
 * @param se on the scale of the correlation (by the delta method for Fisher's z)
 * @param tau2 the variance between studies, on the z scale for {@link Estimator#FISHER}. Exactly 0 on its boundary;
 *     NaN under a common effect or with one study, as the prediction limits then are.
 * @param q Cochran's test on this correlation alone, around the moderators if there are any
 * @param i2 the fraction of the variance that lies between studies
 */
public record PooledCorrelation(
        double rho,
        double se,
        double lower,
        double upper,
        double tau2,
        double predictionLower,
        double predictionUpper,
        QTest q,
        double i2) {
    private static final double NA = Double.NaN;

    static final PooledCorrelation UNREPORTED = new PooledCorrelation(NA, NA, NA, NA, NA, NA, NA, new QTest(0, 0), NA);

    /** From a normal estimate on the estimator's own scale. */
    static PooledCorrelation of(
            Estimator estimator, double mean, double variance, double critical, double tau2, Effects effects) {
        boolean z = estimator == Estimator.FISHER;
        double rho = z ? Math.tanh(mean) : mean;
        double se = Math.sqrt(variance);
        double predictive = Math.sqrt(variance + tau2);
        return new PooledCorrelation(
                rho,
                z ? se * (1 - rho * rho) : se,
                limit(z, mean - critical * se),
                limit(z, mean + critical * se),
                tau2,
                limit(z, mean - critical * predictive),
                limit(z, mean + critical * predictive),
                effects.q(),
                effects.i2(tau2));
    }

    private static double limit(boolean z, double value) {
        return z ? Math.tanh(value) : Math.max(-1, Math.min(1, value));
    }
}

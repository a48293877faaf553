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
}

package org.cmalang.stdlib.pooling;

import java.util.Locale;

/** A way to average correlations. */
public enum Estimator {
    /** Each correlation alone, with weights N / (1 - r²)²: Song (2011), (4.15). */
    MAWA("marginal asymptotic weighted average"),
    /** Generalised least squares with each study's own covariance matrix and divisor N: Song (2011), (4.16). */
    JAWA("joint asymptotic weighted average"),
    /** Generalised least squares with divisor N - 1: Becker (1992). */
    GLS("generalised least squares"),
    /** Each correlation alone, on the scale z = atanh r, whose variance is 1 / (N - 3). */
    FISHER("Fisher's z"),
    /** Each correlation alone, with weights N under common and random effects alike. */
    HUNTER_SCHMIDT("Hunter-Schmidt mean"),
    /** As {@link #HUNTER_SCHMIDT}, after each r is replaced by the unbiased estimate of Olkin and Pratt (1958). */
    OLKIN_PRATT("Olkin-Pratt unbiased mean");

    private final String description;

    Estimator(String description) {
        this.description = description;
    }

    /** The name in a script, such as {@code hunter_schmidt}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The name in a sentence. */
    public String description() {
        return description;
    }

    /** Whether it also fits random effects. */
    public boolean hasRandomEffects() {
        return this != MAWA && this != JAWA;
    }

    /** Whether its weights are the sample sizes, and not inverse variances. */
    boolean weighsBySize() {
        return this == HUNTER_SCHMIDT || this == OLKIN_PRATT;
    }

    /** Whether the correlations are pooled together, and not one at a time. */
    public boolean isJoint() {
        return this == JAWA || this == GLS;
    }
}

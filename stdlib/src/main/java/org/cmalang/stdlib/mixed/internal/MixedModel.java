package org.cmalang.stdlib.mixed.internal;

/** The model y = Xβ + u + e over independent blocks of rows, with a known covariance of e and variances of u to estimate. */
public sealed interface MixedModel permits IndependentRows, ClusteredRows, CorrelatedRows {
    /** How the variances of u are estimated. */
    enum Method {
        REML,
        ML,
        /** DerSimonian and Laird's, for independent rows. */
        MOMENTS
    }

    /** The fit without u. */
    LeastSquares common();

    /** The variances of u. One that the rows say nothing about is NaN. */
    double[] estimate(Method method);

    /** The fit at these variances, where NaN counts as 0. */
    LeastSquares at(double[] variances);
}

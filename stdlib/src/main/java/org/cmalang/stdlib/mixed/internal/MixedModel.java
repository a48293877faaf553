package org.cmalang.stdlib.mixed.internal;

import org.cmalang.stdlib.matrix.Interval;

/** The model y = Xβ + u + e over independent blocks of rows, with a known covariance of e and variances of u to estimate. */
public sealed interface MixedModel permits IndependentRows, CorrelatedRows {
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

    /** The interval of one outcome's whole variance between studies, around the estimate of a method. */
    Interval interval(int outcome, double[] variances, Method method, double level);
}

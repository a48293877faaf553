package org.cmalang.stdlib.optimise.internal;

/** A smooth function to maximise. The methods after {@link #value} describe the last point at which it was finite. */
public interface Objective {
    /** Minus infinity outside the domain. */
    double value(double[] x);

    double[] gradient();

    /** Minus the Hessian, or something close to it. */
    double[][] curvature();

    /** A positive definite matrix of the curvature's size and scale, which is added where that is indefinite. */
    double[][] metric();

    /** How far rounding and quadrature can move a difference of two values. */
    double noise();
}

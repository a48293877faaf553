package org.cmalang.stdlib.optimise.internal;

/** A smooth function to maximise. The methods after {@link #value} describe the last point at which it was finite. */
public interface Differentiable {
    /** Minus infinity outside the domain. */
    double value(double[] x);

    double[] gradient();

    /** How far rounding and quadrature can move a difference of two values. */
    double noise();
}

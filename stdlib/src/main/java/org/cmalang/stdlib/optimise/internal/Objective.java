package org.cmalang.stdlib.optimise.internal;

/** A function to maximise that also knows its curvature. */
public interface Objective extends Differentiable {
    /** Minus the Hessian, or something close to it. */
    double[][] curvature();

    /** A positive definite matrix of the curvature's size and scale, which is added where that is indefinite. */
    double[][] metric();
}

package org.cmalang.stdlib.optimise.internal;

import java.util.Optional;

/** The quadratic model of an {@link Ascent}, which learns from each step by BFGS. */
sealed interface InverseCurvature permits FullInverse, LimitedMemory {
    /** The step to the model's maximum under the constraints, or nothing if they contradict each other. */
    Optional<double[]> step(double[] x, double[] gradient);

    /** Takes in a move, and the fall of the gradient along it. */
    void learn(double[] move, double[] turn);
}

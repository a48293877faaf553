package org.cmalang.stdlib.optimise.internal;

import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;

/**
 * Climbs an objective from a feasible point. Each step maximises a quadratic model under the constraints, so every
 * point on the way is feasible. The model starts from the objective's curvature and learns by BFGS.
 */
public final class Ascent {
    private static final int MAX_STEPS = 300;
    private static final int MAX_STEPS_AT_EDGE = 25;
    private static final int STEPS_PER_CURVATURE = 8;

    /** A gain that stops shrinking below this, a thousandth of a standard error squared, is rounding. */
    private static final double STALLED = 1e-6;

    /** However noisy the values are, the gradient still leads this near to the maximum. */
    private static final double NOISY = 1e-4;

    private final Objective objective;
    private final List<Row> rows;
    private double[] x;
    private double value;
    private double[] gradient = {};
    private double[][] inverse = {};
    private int steps;
    private int stepsAtEdge;
    private boolean converged;

    public Ascent(Objective objective, List<Row> rows, double[] start) {
        this.objective = objective;
        this.rows = rows;
        x = start;
        value = objective.value(start);
    }

    /** Starts from this estimate of the curvature's inverse, which saves computing one. */
    public Ascent knowing(double[][] inverseCurvature) {
        inverse = Dense.copy(inverseCurvature);
        return this;
    }

    /** Runs until the model promises a gain below {@code tolerance}, or no progress is possible. */
    public Ascent climb(double tolerance) {
        if (!Double.isFinite(value) || (inverse.length == 0 && !refresh(true))) {
            return this;
        }
        gradient = objective.gradient();
        double noise = objective.noise();
        double smallest = Double.POSITIVE_INFINITY;
        for (int idle = 0; steps < MAX_STEPS && stepsAtEdge < MAX_STEPS_AT_EDGE; steps++) {
            Execution.checkpoint();
            QuadraticProgram model =
                    new QuadraticProgram(inverse, rows, Dense.step(x, 1, Dense.multiply(inverse, gradient)));
            if (!model.conflict().isEmpty()) {
                return this;
            }
            double[] direction = Dense.step(model.solution(), -1, x);
            double gain = Dense.dot(gradient, direction);
            idle = gain < smallest / 2 ? 0 : idle + 1;
            smallest = Math.min(smallest, gain);
            boolean negligible = gain < STALLED + Math.min(noise, NOISY) && stepsAtEdge == 0;
            if (gain < tolerance || (negligible && idle >= 3)) {
                converged = true;
                return this;
            }
            if (!advance(direction, gain, noise)) {
                converged = negligible;
                return this;
            }
        }
        return this;
    }

    /** Where noise hides the gain in value, the slope at the new point decides instead (Hager and Zhang, 2005). */
    private boolean advance(double[] direction, double gain, double noise) {
        boolean metEdge = false;
        for (double t = 1; t > 1e-10; t /= 2) {
            double[] next = Dense.step(x, t, direction);
            double nextValue = objective.value(next);
            metEdge |= !Double.isFinite(nextValue);
            if (nextValue >= value - noise) {
                double[] nextGradient = objective.gradient();
                if (nextValue >= value + noise + 1e-4 * t * gain || Dense.dot(nextGradient, direction) >= -0.9 * gain) {
                    learn(Dense.step(next, -1, x), Dense.step(gradient, -1, nextGradient));
                    x = next;
                    value = nextValue;
                    gradient = nextGradient;
                    stepsAtEdge = metEdge ? stepsAtEdge + 1 : 0;
                    if (t < 0.3 || steps % STEPS_PER_CURVATURE == STEPS_PER_CURVATURE - 1) {
                        refresh(t < 0.3 || steps % (4 * STEPS_PER_CURVATURE) == 4 * STEPS_PER_CURVATURE - 1);
                    }
                    return true;
                }
            }
        }
        return false;
    }

    private void learn(double[] s, double[] y) {
        double sy = Dense.dot(s, y);
        double[] vy = Dense.multiply(inverse, y);
        double yvy = Dense.dot(y, vy);
        if (sy > 1e-8 * yvy && yvy > 0) {
            for (int i = 0; i < s.length; i++) {
                Dense.addMultiple(((1 + yvy / sy) * s[i] - vy[i]) / sy, s, inverse[i]);
                Dense.addMultiple(-s[i] / sy, vy, inverse[i]);
            }
        }
    }

    /** Takes the objective's own curvature: if it is indefinite, then only when {@code insist}, and made definite. */
    private boolean refresh(boolean insist) {
        double[][] curvature = objective.curvature();
        Optional<Cholesky> factor = insist ? definite(objective, curvature) : Cholesky.of(curvature);
        if (factor.isPresent()) {
            inverse = factor.get().inverse();
        }
        return factor.isPresent();
    }

    /** The factor of a curvature, with as little of the objective's metric added as makes it positive definite. */
    public static Optional<Cholesky> definite(Objective objective, double[][] curvature) {
        Cholesky cholesky = new Cholesky(curvature.length);
        if (cholesky.factor(curvature)) {
            return Optional.of(cholesky);
        }
        double[][] metric = objective.metric();
        for (double share = 1.0 / 64; share < 1e9; share *= 3) {
            boolean wasDefinite = cholesky.factor(curvature);
            for (int i = 0; i < curvature.length; i++) {
                Dense.addMultiple(share, metric[i], curvature[i]);
            }
            // One share past the first that works, since that one may leave it all but singular.
            if (wasDefinite && cholesky.factor(curvature)) {
                return Optional.of(cholesky);
            }
        }
        return Optional.empty();
    }

    public double[] point() {
        return x;
    }

    public double value() {
        return value;
    }

    public int steps() {
        return steps;
    }

    public boolean converged() {
        return converged;
    }
}

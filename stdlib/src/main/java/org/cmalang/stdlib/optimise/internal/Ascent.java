package org.cmalang.stdlib.optimise.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.jspecify.annotations.Nullable;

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

    /**
     * On a surface that is noisier than this, a tenth of a standard error squared, the gradient may jump. The search
     * then ends after so many steps that have not halved the gain.
     */
    private static final double ROUGH = 1e-2;

    private static final int IDLE_WHEN_ROUGH = 15;

    /** A step is long enough if it leaves less than this share of the slope (Wolfe's condition). */
    private static final double FLATTENED = 0.9;

    /** After a step this short, the objective's own curvature replaces what was learnt. */
    private static final double SHORT_STEP = 0.3;

    private final Differentiable objective;
    private final List<Row> rows;
    private double[] x;
    private double value;
    private double[] gradient = {};
    private @Nullable InverseCurvature model;
    private int steps;
    private int stepsAtEdge;
    private boolean converged;
    private double promisedGain;

    public Ascent(Objective objective, List<Row> rows, double[] start) {
        this(start, objective, rows);
    }

    /** For a well-scaled function of so many variables that its curvature cannot be held. */
    public static Ascent withLimitedMemory(Differentiable function, double[] start) {
        Ascent ascent = new Ascent(start, function, List.of());
        ascent.model = new LimitedMemory();
        return ascent;
    }

    private Ascent(double[] start, Differentiable objective, List<Row> rows) {
        this.objective = objective;
        this.rows = rows;
        x = start;
        value = objective.value(start);
    }

    /** Starts from this estimate of the curvature's inverse, which saves computing one. */
    public Ascent knowing(double[][] inverseCurvature) {
        model = new FullInverse(Dense.copy(inverseCurvature), rows);
        return this;
    }

    /** Runs until the model promises a gain below {@code tolerance}, or no progress is possible. */
    public Ascent climb(double tolerance) {
        return climb(tolerance, MAX_STEPS);
    }

    public Ascent climb(double tolerance, int maxSteps) {
        if (!Double.isFinite(value) || (model == null && !refresh(true))) {
            return this;
        }
        gradient = objective.gradient();
        double noise = objective.noise();
        double smallest = Double.POSITIVE_INFINITY;
        for (int idle = 0; steps < maxSteps && stepsAtEdge < MAX_STEPS_AT_EDGE; steps++) {
            Execution.checkpoint();
            Optional<double[]> step = Objects.requireNonNull(model).step(x, gradient);
            if (step.isEmpty()) {
                return this;
            }
            double[] direction = step.get();
            double gain = Dense.dot(gradient, direction);
            idle = gain < smallest / 2 ? 0 : idle + 1;
            smallest = Math.min(smallest, gain);
            if (idle >= IDLE_WHEN_ROUGH && objective.noise() > ROUGH) {
                converged = gain < ROUGH && stepsAtEdge == 0;
                return this;
            }
            boolean negligible = gain < STALLED + Math.min(noise, NOISY) && stepsAtEdge == 0;
            if (gain < tolerance || (negligible && idle >= 3)) {
                converged = true;
                promisedGain = gain < tolerance ? Math.max(0, gain / 2) : 0;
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
        boolean mayGrow = model instanceof LimitedMemory;
        for (double t = 1; t > 1e-10; t /= 2) {
            double[] next = Dense.step(x, t, direction);
            double nextValue = objective.value(next);
            metEdge |= !Double.isFinite(nextValue);
            if (nextValue >= value - noise) {
                double[] nextGradient = objective.gradient();
                double slope = Dense.dot(nextGradient, direction);
                if (mayGrow && slope > FLATTENED * gain && t < 1e6) {
                    t *= 8;
                    continue;
                }
                if (nextValue >= value + noise + 1e-4 * t * gain || slope >= -FLATTENED * gain) {
                    Objects.requireNonNull(model)
                            .learn(Dense.step(next, -1, x), Dense.step(gradient, -1, nextGradient));
                    x = next;
                    value = nextValue;
                    gradient = nextGradient;
                    stepsAtEdge = metEdge ? stepsAtEdge + 1 : 0;
                    if (t < SHORT_STEP || steps % STEPS_PER_CURVATURE == STEPS_PER_CURVATURE - 1) {
                        refresh(t < SHORT_STEP || steps % (4 * STEPS_PER_CURVATURE) == 4 * STEPS_PER_CURVATURE - 1);
                    }
                    return true;
                }
            }
            mayGrow = false;
        }
        return false;
    }

    /** Takes the objective's own curvature: if it is indefinite, then only when {@code insist}, and made definite. */
    private boolean refresh(boolean insist) {
        if (!(objective instanceof Objective curved)) {
            return false;
        }
        double[][] curvature = curved.curvature();
        Optional<Cholesky> factor = insist ? definite(curved, curvature) : Cholesky.of(curvature);
        if (factor.isPresent()) {
            model = new FullInverse(factor.get().inverse(), rows);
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

    /** What the model expected of the step that was too small to take. */
    public double promisedGain() {
        return promisedGain;
    }

    public int steps() {
        return steps;
    }

    public boolean converged() {
        return converged;
    }
}

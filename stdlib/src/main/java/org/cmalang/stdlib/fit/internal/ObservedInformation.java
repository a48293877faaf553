package org.cmalang.stdlib.fit.internal;

import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.optimise.internal.Objective;
import org.cmalang.stdlib.optimise.internal.Row;
import org.cmalang.stdlib.optimise.internal.RowSpace;

/** The covariance matrix of an estimate, as the inverse of the likelihood's curvature there. */
public final class ObservedInformation {

    private static final double NANOSECONDS_ALLOWED = 5e8;

    /** The step of the differences, in standard errors. */
    private static final double STEP = 0.005;

    private ObservedInformation() {}

    /**
     * Nothing if the curvature is not positive definite. Afterwards the objective serves for derivatives only.
     *
     * @param fixed constraints that the estimate is held to
     */
    public static Optional<double[][]> covariance(StudyObjective objective, double[] x, List<Row> fixed) {
        objective.value(x);
        double[][] curvature = objective.curvature();
        boolean refine = objective.hasRoughCurvature()
                && 2 * x.length * objective.surface().cost() < NANOSECONDS_ALLOWED;
        if (fixed.isEmpty() && !refine) {
            return Cholesky.of(curvature).map(Cholesky::inverse);
        }
        double[][] axes = RowSpace.freeAxes(x.length, fixed);
        if (axes.length == 0) {
            return Optional.of(new double[x.length][x.length]);
        }
        Optional<Cholesky> factor = Cholesky.of(Dense.congruent(axes, curvature));
        if (refine) {
            Optional<Cholesky> scale =
                    factor.isPresent() ? factor : Cholesky.of(Dense.congruent(axes, objective.metric()));
            axes = scale.isPresent() ? scale.get().whiten(axes) : axes;
            objective.surface().terms().neglectValues();
            factor = Cholesky.of(byDifferences(objective, x, axes));
        }
        return factor.isPresent()
                ? Optional.of(
                        Dense.congruent(Dense.transpose(axes), factor.get().inverse()))
                : Optional.empty();
    }

    /** Central differences of the gradient along the axes. */
    private static double[][] byDifferences(Objective objective, double[] x, double[][] axes) {
        double[][] curvature = new double[axes.length][axes.length];
        for (int k = 0; k < axes.length; k++) {
            Execution.report("standard errors", k, axes.length);
            for (int side = -1; side <= 1; side += 2) {
                boolean inside = Double.isFinite(objective.value(Dense.step(x, side * STEP, axes[k])));
                double[] slopes = Dense.multiply(axes, objective.gradient());
                for (int j = 0; j < axes.length; j++) {
                    double share = inside ? -side * slopes[j] / (4 * STEP) : Double.NaN;
                    curvature[k][j] += share;
                    curvature[j][k] += share;
                }
            }
        }
        return curvature;
    }
}

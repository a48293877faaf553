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
        if (!Double.isFinite(objective.value(x))) {
            return Optional.empty();
        }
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

    /** Central differences of the gradient along the axes, or forward ones on a surface that is meant to be quick. */
    private static double[][] byDifferences(StudyObjective objective, double[] x, double[][] axes) {
        boolean forward = objective.surface().isQuick();
        double[] atCentre = forward ? slopes(objective, x, axes) : new double[0];
        double width = forward ? STEP : 2 * STEP;
        double[][] curvature = new double[axes.length][axes.length];
        for (int k = 0; k < axes.length; k++) {
            Execution.report("standard errors", k, axes.length);
            double[] behind = forward ? atCentre : slopes(objective, Dense.step(x, -STEP, axes[k]), axes);
            double[] ahead = slopes(objective, Dense.step(x, STEP, axes[k]), axes);
            for (int j = 0; j < axes.length; j++) {
                double half = (behind[j] - ahead[j]) / width / 2;
                curvature[k][j] += half;
                curvature[j][k] += half;
            }
        }
        return curvature;
    }

    /** NaN outside the model's domain. */
    private static double[] slopes(Objective objective, double[] x, double[][] axes) {
        boolean inside = Double.isFinite(objective.value(x));
        double[] slopes = Dense.multiply(axes, objective.gradient());
        Dense.scale(inside ? 1 : Double.NaN, slopes, 0, slopes.length);
        return slopes;
    }
}

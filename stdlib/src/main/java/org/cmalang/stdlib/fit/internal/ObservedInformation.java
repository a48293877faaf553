package org.cmalang.stdlib.fit.internal;

import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.optimise.internal.Row;
import org.cmalang.stdlib.optimise.internal.RowSpace;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/** The covariance matrix of an estimate, as the inverse of the likelihood's curvature there. */
public final class ObservedInformation {
    /** The analytic curvature is used when it is good to this, relative. */
    private static final double ACCURATE_ENOUGH = 2e-5;

    private static final double NANOSECONDS_ALLOWED = 5e8;

    /** The step of the differences, in standard errors. */
    private static final double STEP = 0.005;

    private ObservedInformation() {}

    /**
     * Nothing if the curvature is not positive definite.
     *
     * @param fixed constraints that the estimate is held to
     */
    public static Optional<double[][]> covariance(
            StudySet studies, boolean exact, ReportedSurface objective, double[] x, List<Row> fixed) {
        objective.value(x);
        double[][] curvature = objective.curvature();
        boolean refine = (exact || objective.usesUnreported())
                && analyticError(studies) > ACCURATE_ENOUGH
                && 2 * x.length * objective.surface().cost() < NANOSECONDS_ALLOWED;
        if (fixed.isEmpty() && !refine) {
            return Cholesky.of(curvature).map(Cholesky::inverse);
        }
        RowSpace held = new RowSpace(x.length);
        for (Row row : fixed) {
            held.add(row.normal());
        }
        double[][] axes = held.complement();
        if (axes.length == 0) {
            return Optional.of(new double[x.length][x.length]);
        }
        Optional<Cholesky> factor = Cholesky.of(congruent(axes, curvature));
        if (refine) {
            axes = whiten(axes, factor.isPresent() ? factor : Cholesky.of(congruent(axes, objective.metric())));
            factor = Cholesky.of(byDifferences(objective, x, axes));
        }
        return factor.isPresent()
                ? Optional.of(congruent(Dense.transpose(axes), factor.get().inverse()))
                : Optional.empty();
    }

    /** It leaves out terms of order 1/N in a complete study's information, and of order 1 in one with gaps. */
    private static double analyticError(StudySet studies) {
        double leftOut = 0;
        for (Study study : studies.studies()) {
            leftOut += study.r().isComplete() ? 0.1 * study.size() / study.n() : study.size();
        }
        return leftOut / (double) studies.totalN();
    }

    private static double[][] whiten(double[][] axes, Optional<Cholesky> factor) {
        double[][] columns = Dense.transpose(axes);
        for (double[] column : columns) {
            factor.ifPresent(cholesky -> cholesky.solveLower(column));
        }
        return Dense.transpose(columns);
    }

    /** Central differences of the gradient along the axes. */
    private static double[][] byDifferences(ReportedSurface objective, double[] x, double[][] axes) {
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

    /** A X A'. */
    private static double[][] congruent(double[][] a, double[][] x) {
        return Dense.multiply(Dense.multiply(a, x), Dense.transpose(a));
    }
}

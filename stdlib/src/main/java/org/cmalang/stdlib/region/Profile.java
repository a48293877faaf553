package org.cmalang.stdlib.region;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Internal;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.internal.Maximiser;
import org.cmalang.stdlib.fit.internal.Maximum;
import org.cmalang.stdlib.fit.internal.ReportedSurface;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.optimise.internal.Ascent;
import org.cmalang.stdlib.optimise.internal.ProfileLimit;
import org.cmalang.stdlib.optimise.internal.Row;
import org.cmalang.stdlib.text.internal.Words;

/** The maximum of the log-likelihood when one correlation is fixed. It is immutable. */
public final class Profile {
    private static final double NANOSECONDS_WORTH_THREADS = 2e7;

    private static final int EVALUATIONS_PER_PAIR = 30;

    /** Each block of correlations shares an objective, which is costly to make. */
    private static final int BLOCKS = 16;

    /** The error allowed in a drop of a costly profile. It moves a limit by about 1e-4 of its distance from the estimate. */
    private static final double COSTLY_TOLERANCE = 4e-4;

    /** A last step is predicted and not taken. The prediction errs by about this share of its gain. */
    private static final double PREDICTION_ERROR = 0.05;

    /** Past this, tanh is 1 to a dozen digits. */
    private static final double LARGEST_Z = 14;

    private final Likelihood likelihood;
    private final int[] reported;
    private final double[] top;
    private final double topValue;
    private final double[][] covariance;
    private final double cost;
    private final double tolerance;

    /** {@code tolerance} is the error allowed in a value of the profile. */
    Profile(Fit fit, Likelihood likelihood, double tolerance) {
        requireFree(fit);
        this.likelihood = likelihood;
        this.tolerance = tolerance;
        reported = likelihood.studies().coverage().reportedPairs();
        ReportedSurface objective = objective();
        top = objective.reduce(fit.rho().pairs().toArray());
        topValue = objective.value(top);
        covariance =
                Ascent.definite(objective, objective.curvature()).orElseThrow().inverse();
        cost = objective.surface().cost();
    }

    /** The profiles around a fit without constraints. Where the likelihood is costly, they are {@link #coarse}. */
    public static Profile of(Fit fit) {
        Likelihood likelihood = fit.likelihood();
        return likelihood.isCostly()
                ? new Profile(fit, likelihood.coarse(), COSTLY_TOLERANCE)
                : new Profile(fit, likelihood, 1e-10);
    }

    /** As {@link #of}, from the {@linkplain Likelihood#coarse coarse} likelihood. */
    public static Profile coarse(Fit fit) {
        return new Profile(fit, fit.likelihood().coarse(), 1e-5);
    }

    static void requireFree(Fit fit) {
        if (!fit.constraints().isEmpty()) {
            throw new IllegalArgumentException("profiles and regions surround a fit without constraints");
        }
        if (!fit.hasCurvature()) {
            throw new AnalysisException(
                    "profiles and regions are computed for up to 100 variables",
                    "Keep fewer with " + Setting.VARIABLE_SELECTION + ".");
        }
    }

    /**
     * How far the profile of a reported correlation lies below the maximum, as a function for one thread. It is
     * fastest when each value is near the last.
     */
    public DoubleUnaryOperator drop(int pair) {
        int index = Arrays.binarySearch(reported, pair);
        if (index < 0) {
            throw new AnalysisException(
                    "no study reports " + likelihood.studies().pairLabels().get(pair), "Choose another correlation.");
        }
        FixedMaxima maxima = new FixedMaxima(objective(), index);
        return rho -> Math.abs(rho) < 1 ? maxima.dropAt(rho) : Double.POSITIVE_INFINITY;
    }

    /** Where each profile has dropped by this much. */
    Intervals limits(double drop) {
        return limits(pair -> drop);
    }

    /** Where the profile of each correlation has dropped by its own amount. */
    @Internal
    public Intervals limits(IntToDoubleFunction drops) {
        double[] lower = new double[likelihood.studies().pairCount()];
        Arrays.fill(lower, Double.NaN);
        double[] upper = lower.clone();
        boolean worthThreads = reported.length * EVALUATIONS_PER_PAIR * cost > NANOSECONDS_WORTH_THREADS;
        int blocks = Math.min(BLOCKS, reported.length);
        Execution.forEach("profile limits", blocks, worthThreads, block -> {
            ReportedSurface objective = objective();
            for (int index = block; index < reported.length; index += blocks) {
                double drop = drops.applyAsDouble(reported[index]);
                lower[reported[index]] = new FixedMaxima(objective, index).limit(-1, drop);
                upper[reported[index]] = new FixedMaxima(objective, index).limit(1, drop);
            }
        });
        return new Intervals(Vector.of(lower), Vector.of(upper));
    }

    private ReportedSurface objective() {
        return likelihood.objective();
    }

    /** The maxima with one correlation fixed. Each search starts from a prediction made at the last maximum. */
    private final class FixedMaxima {

        private static final double[] SHRINKAGE = {1, 0.99, 0.95, 0.8, 0.5, 0};

        private final ReportedSurface objective;
        private final int index;
        private double[] point = top;

        FixedMaxima(ReportedSurface objective, int index) {
            this.objective = objective;
            this.index = index;
        }

        double dropAt(double rho) {
            double[] axis = new double[top.length];
            axis[index] = 1;
            List<Row> fixed = List.of(new Row(axis, rho, true));
            Ascent ascent = new Ascent(objective, fixed, startAt(rho)).knowing(covariance);
            Maximum maximum = Maximiser.from(objective, fixed, ascent, tolerance / PREDICTION_ERROR);
            if (!maximum.converged()) {
                throw new AnalysisException(
                        "the profile of " + likelihood.studies().pairLabels().get(reported[index])
                                + " did not converge at " + Words.correlation(rho),
                        "Look for a study that is nearly singular, or use " + Setting.INTERVAL.with("wald") + ".");
            }
            point = maximum.point();
            return topValue - maximum.value() - ascent.promisedGain();
        }

        private double[] startAt(double rho) {
            double[] predicted = Dense.step(point, (rho - point[index]) / covariance[index][index], covariance[index]);
            double[] start = predicted;
            for (double shrinkage : SHRINKAGE) {
                start = Dense.step(predicted, shrinkage - 1, predicted);
                start[index] = rho;
                if (objective.moveTo(start)) {
                    break;
                }
            }
            return start;
        }

        /** On Fisher's z the profile is nearly a parabola. */
        double limit(int side, double drop) {
            double centre = FisherZ.of(top[index]);
            double wald = Math.sqrt(2 * drop * covariance[index][index]) / (1 - top[index] * top[index]);
            double farthest = LARGEST_Z - side * centre;
            double distance = ProfileLimit.distance(
                    far -> dropAt(Math.tanh(centre + side * far)), drop, Math.min(1, wald), farthest, tolerance);
            return distance == farthest ? side : Math.tanh(centre + side * distance);
        }
    }
}

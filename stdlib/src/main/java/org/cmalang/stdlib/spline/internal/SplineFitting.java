package org.cmalang.stdlib.spline.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/**
 * The immutable settings for fitting a spline. It spans all plausible correlations: for a 95% interval, those
 * within 10 of the maximum log-likelihood.
 *
 * <pre>{@code LikelihoodSpline spline = SplineFitting.on(Scale.Z).fit(Mle.fit(Likelihood.exact(studies)));}</pre>
 */
public final class SplineFitting {
    /** What the spline is a function of. */
    public enum Scale {
        /** Fisher's z, on which the likelihood keeps its shape as |r| nears 1. Knots are closest where it bends most. */
        Z,
        /** The correlation itself with evenly spaced knots, as in the thesis. */
        R;

        double of(double rho) {
            return this == Z ? FisherZ.of(rho) : rho;
        }

        double correlation(double x) {
            return this == Z ? Math.tanh(x) : x;
        }
    }

    /** The error in the log-likelihood that the default knots stay below: 1% of the likelihood. */
    public static final double TOLERANCE = 0.01;

    public static final int MAX_KNOTS = 50;

    /** Every second point is fitted; all of them measure the error. */
    private static final int POINTS = 801;

    private final Scale scale;
    private final double level;
    private final OptionalInt count;
    private final Optional<Vector> places;

    private SplineFitting(Scale scale, double level, OptionalInt count, Optional<Vector> places) {
        this.scale = scale;
        this.level = level;
        this.count = count;
        this.places = places;
    }

    /** With a 95% interval, and as few knots as meet the {@link #TOLERANCE}. */
    public static SplineFitting on(Scale scale) {
        return new SplineFitting(scale, 0.95, OptionalInt.empty(), Optional.empty());
    }

    public SplineFitting level(double share) {
        Distributions.requireLevel(share);
        return new SplineFitting(scale, share, count, places);
    }

    /** With this many inner knots. */
    public SplineFitting knots(int number) {
        requireCount(number);
        return new SplineFitting(scale, level, OptionalInt.of(number), Optional.empty());
    }

    /** With inner knots at these correlations, in rising order. */
    public SplineFitting knots(Vector correlations) {
        requireCount(correlations.size());
        return new SplineFitting(scale, level, OptionalInt.empty(), Optional.of(correlations));
    }

    private static void requireCount(int number) {
        if (number < 0 || number > MAX_KNOTS) {
            throw new AnalysisException(
                    "a spline cannot have " + number + " inner knots",
                    "Choose from 0 to " + MAX_KNOTS + ", or leave out " + Setting.KNOTS + ".");
        }
    }

    /** Approximates the likelihood around this maximum, which must be of one correlation. */
    public LikelihoodSpline fit(Fit fit) {
        StudySet studies = fit.likelihood().studies();
        if (studies.pairCount() > 1) {
            throw new AnalysisException(
                    "a spline approximates the likelihood of one correlation, and these studies have "
                            + studies.pairCount(),
                    "Keep two variables with "
                            + Setting.VARIABLE_SELECTION.with(
                                    studies.variables().get(0),
                                    studies.variables().get(1)) + ".");
        }
        double depth = Math.ceil(7 - Math.log1p(-level));
        Target target = new Target(
                fit, LikelihoodCurve.ofProfiles(fit, List.of(0), depth).get(0), Math.sqrt(2 * depth));
        if (places.isPresent()) {
            return target.fit(target.checked(places.get()));
        }
        LikelihoodSpline spline = target.fit(target.placed(count.orElse(0)));
        for (int knots = 1; count.isEmpty() && knots <= MAX_KNOTS && spline.maxError() > TOLERANCE; knots++) {
            spline = target.fit(target.placed(knots));
        }
        return spline;
    }

    /** The exact log-likelihood, less its maximum, on an even grid. */
    private final class Target {
        private final Fit exact;
        private final LikelihoodCurve curve;
        private final double reach;
        private final double[] x = new double[POINTS];
        private final double[] y = new double[POINTS];

        Target(Fit exact, LikelihoodCurve curve, double reach) {
            this.exact = exact;
            this.curve = curve;
            this.reach = reach;
            double from = scale.of(curve.atRoot(-reach));
            double to = scale.of(curve.atRoot(reach));
            ToDoubleFunction<CorrelationMatrix> loglik = exact.likelihood().evaluator();
            for (int i = 0; i < POINTS; i++) {
                Execution.checkpoint();
                x[i] = from + (to - from) * i / (POINTS - 1);
                y[i] = loglik.applyAsDouble(CorrelationMatrix.of(scale.correlation(x[i]))) - exact.loglik();
            }
        }

        double[] placed(int knots) {
            double[] inner = new double[knots];
            for (int i = 0; i < knots; i++) {
                double share = (i + 1.0) / (knots + 1);
                inner[i] = scale == Scale.Z
                        ? scale.of(curve.atRoot(reach * (2 * share - 1)))
                        : x[0] + share * (x[POINTS - 1] - x[0]);
            }
            return inner;
        }

        double[] checked(Vector correlations) {
            double[] inner = correlations.map(scale::of).toArray();
            for (int i = 0; i < inner.length; i++) {
                if (!(inner[i] > (i == 0 ? x[0] : inner[i - 1]) && inner[i] < x[POINTS - 1])) {
                    throw new AnalysisException(
                            "the knot " + Words.correlation(correlations.get(i))
                                    + " is out of order or outside the spline's range",
                            "Give rising correlations between " + Words.correlation(scale.correlation(x[0])) + " and "
                                    + Words.correlation(scale.correlation(x[POINTS - 1]))
                                    + ", or just their number, as in " + Setting.KNOTS.with("3") + ".");
                }
            }
            return inner;
        }

        LikelihoodSpline fit(double[] inner) {
            Execution.checkpoint();
            BSpline spline = BSpline.leastSquares(everySecond(x), everySecond(y), inner)
                    .orElseThrow(() -> new AnalysisException(
                            "the knots lie too close together to be fitted", "Spread them out, or use fewer."));
            double error = 0;
            for (int i = 0; i < POINTS; i++) {
                error = Math.max(error, Math.abs(spline.at(x[i]) - y[i]));
            }
            return new LikelihoodSpline(spline, scale, exact.loglik(), level, error);
        }
    }

    private static double[] everySecond(double[] values) {
        double[] some = new double[(values.length + 1) / 2];
        Arrays.setAll(some, i -> values[2 * i]);
        return some;
    }
}

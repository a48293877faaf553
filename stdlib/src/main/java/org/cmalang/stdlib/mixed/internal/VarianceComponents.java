package org.cmalang.stdlib.mixed.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.optimise.internal.Ascent;
import org.cmalang.stdlib.optimise.internal.Objective;
import org.cmalang.stdlib.optimise.internal.ProfileLimit;
import org.cmalang.stdlib.optimise.internal.Row;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood of a {@link MixedModel} as a function of variances that are not negative. The curvature is the average
 * information (Gilmour, Thompson and Cullis, 1995).
 */
final class VarianceComponents implements Objective {
    /** The fit at some variances, with the derivatives of its log-likelihood in them. */
    interface Point {
        LeastSquares fit();

        double[] score(boolean restricted);

        /** A mixture of the average information and this share of the expected one. */
        double[][] information(double expectedShare);
    }

    private static final double TOLERANCE = 1e-11;

    /** The share of the expected information in the curvature, which keeps that positive definite. */
    private static final double EXPECTED_SHARE = 0.05;

    /** No variance of correlations comes near this. A long step beyond it would round the weights to nothing. */
    private static final double LARGEST = 1e5;

    private final Function<double[], Point> model;
    private final double[] units;
    private final boolean restricted;

    /** The variances that the rows say something about. */
    private final int[] free;

    private @Nullable Point last;

    /** Each variance is measured in a unit: the whole variance of a typical row, or NaN if it cannot be estimated. */
    VarianceComponents(Function<double[], Point> model, double[] units, boolean restricted) {
        this.model = model;
        this.units = units;
        this.restricted = restricted;
        free = IntStream.range(0, units.length)
                .filter(a -> !Double.isNaN(units[a]))
                .toArray();
    }

    /** The variances at the highest peak that a search from any of these finds. */
    double[] maximise(List<double[]> starts, String remedy) {
        Ascent best = null;
        for (double[] start : starts) {
            Ascent ascent = new Ascent(this, Row.nonNegative(free.length), inUnits(start)).climb(TOLERANCE);
            if (ascent.converged() && (best == null || ascent.value() > best.value() + noise())) {
                best = ascent;
            }
        }
        if (best == null) {
            throw notConverged(restricted, remedy);
        }
        return variances(best.point());
    }

    static AnalysisException notConverged(boolean restricted, String remedy) {
        return new AnalysisException(
                "the " + (restricted ? "REML" : "maximum likelihood")
                        + " fit of the variances between studies did not converge, so there is no estimate",
                remedy);
    }

    /** The profile interval of the sum of the variances, which must share one unit. */
    Interval intervalOfSum(double[] variances, double level) {
        double[] top = inUnits(variances);
        double height = value(top);
        double sum = DoubleStream.of(top).sum();
        double[] ones = new double[free.length];
        Arrays.fill(ones, 1);
        double se = Math.sqrt(Dense.dot(
                ones, Cholesky.of(metric()).map(factor -> factor.solve(ones)).orElse(ones)));
        DoubleUnaryOperator drop = held -> {
            List<Row> rows = new ArrayList<>(Row.nonNegative(free.length));
            rows.add(new Row(ones, held, true));
            double[] from = Dense.step(
                    new double[free.length], sum > 0 ? held / sum : held / free.length, sum > 0 ? top : ones);
            return height - new Ascent(this, rows, from).climb(1e-7).value();
        };
        Interval found = ProfileLimit.interval(() -> drop, sum, se, new Interval(0, 1e8), level, 1e-7);
        return new Interval(found.lower() * units[0], found.upper() * units[0]);
    }

    private double[] inUnits(double[] variances) {
        return IntStream.of(free).mapToDouble(a -> variances[a] / units[a]).toArray();
    }

    private double[] variances(double[] x) {
        double[] variances = new double[units.length];
        Arrays.fill(variances, Double.NaN);
        for (int a = 0; a < x.length; a++) {
            variances[free[a]] = x[a] < 1e-11 ? 0 : x[a] * units[free[a]];
        }
        return variances;
    }

    @Override
    public double value(double[] x) {
        double[] variances = variances(x);
        if (DoubleStream.of(variances).anyMatch(variance -> variance > LARGEST)) {
            return Double.NEGATIVE_INFINITY;
        }
        last = null; // Two fits at once may not fit in memory.
        last = model.apply(variances);
        return last.fit().kernel(restricted);
    }

    @Override
    public double[] gradient() {
        double[] score = Objects.requireNonNull(last).score(restricted);
        return IntStream.of(free).mapToDouble(a -> units[a] * score[a]).toArray();
    }

    @Override
    public double[][] curvature() {
        return information(EXPECTED_SHARE);
    }

    @Override
    public double[][] metric() {
        return information(1);
    }

    private double[][] information(double expectedShare) {
        double[][] information = Dense.select(Objects.requireNonNull(last).information(expectedShare), free);
        for (int a = 0; a < free.length; a++) {
            for (int b = 0; b < free.length; b++) {
                information[a][b] *= units[free[a]] * units[free[b]];
            }
        }
        return information;
    }

    @Override
    public double noise() {
        LeastSquares fit = Objects.requireNonNull(last).fit();
        return 1e-13 * (Math.abs(fit.kernel(restricted)) + fit.rows);
    }
}

package org.cmalang.stdlib.mixed.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.optimise.internal.Ascent;
import org.cmalang.stdlib.optimise.internal.Objective;
import org.cmalang.stdlib.optimise.internal.ProfileLimit;
import org.cmalang.stdlib.optimise.internal.Row;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood of {@link CorrelatedRows} as a function of variances that are not negative. Each is measured in its own
 * unit, the whole variance of a typical row. The curvature is the average information (Gilmour, Thompson and Cullis, 1995).
 */
final class VarianceComponents implements Objective {
    private static final double TOLERANCE = 1e-11;

    /** The share of the expected information in the curvature, which keeps that positive definite. */
    private static final double EXPECTED_SHARE = 0.05;

    private final CorrelatedRows model;
    private final boolean restricted;
    private final boolean threeLevel;

    /** The variances that the rows say something about. */
    private final int[] free;

    private final double[] units;
    private final double[] start;
    private @Nullable BlockLeastSquares last;

    VarianceComponents(CorrelatedRows model, boolean restricted) {
        this.model = model;
        this.restricted = restricted;
        threeLevel = model.between() == CorrelatedRows.Between.THREE_LEVEL;
        int size = threeLevel ? 2 : model.margins().size();
        units = new double[size];
        start = new double[size];
        for (int a = 0; a < size; a++) {
            IndependentRows margin = model.margins().get(threeLevel ? 0 : a);
            double alone = margin.estimate(MixedModel.Method.MOMENTS)[0];
            units[a] = alone + margin.typicalVariance();
            start[a] = alone / units[a] / (threeLevel ? 2 : 1);
        }
        free = IntStream.range(0, size)
                .filter(a -> !Double.isNaN(units[a]) && !(threeLevel && a == 1 && !separatesLevels()))
                .toArray();
    }

    /** Some cluster must have two rows, and there must be more clusters than the coefficients can fit. */
    private boolean separatesLevels() {
        List<Block> clusters = model.blocks();
        if (clusters.stream().allMatch(cluster -> cluster.size() == 1)) {
            return false;
        }
        BlockLeastSquares fit = model.fit(new double[2]);
        double left = 0;
        double whole = 0;
        for (int k = 0; k < clusters.size(); k++) {
            double[] sums = Stream.of(fit.weights(k))
                    .mapToDouble(row -> DoubleStream.of(row).sum())
                    .toArray();
            whole += DoubleStream.of(sums).sum();
            left += DoubleStream.of(sums).sum() - Dense.dot(sums, Dense.multiply(fit.fittedCovariance(k), sums));
        }
        return left > 1e-9 * whole;
    }

    double[] maximise() {
        Ascent ascent = new Ascent(this, Row.nonNegative(free.length), Dense.select(start, free)).climb(TOLERANCE);
        if (!ascent.converged()) {
            throw CorrelatedRows.notConverged(
                    restricted,
                    threeLevel
                            ? "Leave out cluster=."
                            : "Use pool fisher effects=random, or keep fewer variables with combine all vars=[...].");
        }
        return variances(ascent.point());
    }

    /** The profile interval of the sum of the variances, which share one unit. */
    Interval intervalOfSum(double[] variances, double level) {
        double[] top =
                IntStream.of(free).mapToDouble(a -> variances[a] / units[a]).toArray();
        double height = value(top);
        double sum = DoubleStream.of(top).sum();
        double[] ones = DoubleStream.generate(() -> 1).limit(free.length).toArray();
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
        last = model.fit(variances(x));
        return last.kernel(restricted);
    }

    @Override
    public double[] gradient() {
        BlockLeastSquares fit = Objects.requireNonNull(last);
        double[][] parts = new double[model.blocks().size()][];
        fit.forEachBlock(k -> {
            double[][] zw = withSum(fit.weights(k));
            double[] zu = withSum(fit.weightedResiduals(k));
            double[][] fitted = restricted ? Dense.multiply(zw, fit.fittedCovariance(k)) : zw;
            parts[k] = new double[zu.length];
            for (int i = 0; i < zu.length; i++) {
                double expected =
                        i < zw[i].length ? zw[i][i] : DoubleStream.of(zw[i]).sum();
                parts[k][i] = (zu[i] * zu[i] - expected + (restricted ? Dense.dot(fitted[i], zw[i]) : 0)) / 2;
            }
        });
        double[] gradient = new double[units.length];
        for (int k = 0; k < parts.length; k++) {
            int[] components = components(k);
            for (int i = 0; i < components.length; i++) {
                gradient[components[i]] += units[components[i]] * parts[k][i];
            }
        }
        return Dense.select(gradient, free);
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
        BlockLeastSquares fit = Objects.requireNonNull(last);
        double[][] information = Dense.filled(units.length, 0);
        for (int k = 0; k < model.blocks().size(); k++) {
            double[][] zw = withSum(fit.weights(k));
            double[] zu = withSum(fit.weightedResiduals(k));
            int[] at = components(k);
            for (int i = 0; i < at.length; i++) {
                double[] w = withSum(zw[i]);
                for (int j = 0; j < at.length; j++) {
                    information[at[i]][at[j]] += units[at[i]]
                            * units[at[j]]
                            * w[j]
                            * ((1 - expectedShare) * zu[i] * zu[j] + expectedShare * w[j])
                            / 2;
                }
            }
        }
        return Dense.select(information, free);
    }

    /** For each random effect of a block, the variance that it has. With three levels the last is the cluster's. */
    private int[] components(int k) {
        int[] outcomes = model.blocks().get(k).outcomes();
        return threeLevel
                ? IntStream.concat(IntStream.of(outcomes), IntStream.of(1)).toArray()
                : outcomes;
    }

    /** Z'x, where Z holds a column for each random effect of the block. */
    private double[] withSum(double[] x) {
        if (!threeLevel) {
            return x;
        }
        double[] longer = Arrays.copyOf(x, x.length + 1);
        for (double element : x) {
            longer[x.length] += element;
        }
        return longer;
    }

    private double[][] withSum(double[][] rows) {
        if (!threeLevel) {
            return rows;
        }
        double[][] longer = Arrays.copyOf(rows, rows.length + 1);
        longer[rows.length] = new double[rows.length];
        for (double[] row : rows) {
            Dense.addMultiple(1, row, longer[rows.length]);
        }
        return longer;
    }

    @Override
    public double noise() {
        return 1e-13 * (Math.abs(Objects.requireNonNull(last).kernel(restricted)) + last.rows);
    }
}

package org.cmalang.stdlib.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Internal;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.linear.internal.SemiDefinite;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Lazy;
import org.cmalang.stdlib.uncertainty.internal.Quantity;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;

/**
 * Named estimates with their uncertainty. Each has a scale on which it is nearly normal; tests and intervals are formed
 * there. NaN stands for an estimate that the studies do not give. Standard errors are computed when they are first read.
 */
public final class Parameters {
    /** The scale on which an estimate is nearly normal. */
    public enum Scale {
        /** The estimate itself, which can have any size. */
        LINEAR,
        /** The correlation itself. Limits are cut at -1 and 1. */
        CORRELATION,
        /** Fisher's z of a correlation. */
        FISHER_Z;

        /** From an estimate to this scale. */
        public double of(double estimate) {
            return this == FISHER_Z ? FisherZ.of(estimate) : estimate;
        }

        /** From this scale to an estimate. */
        public double back(double value) {
            return this == FISHER_Z ? Math.tanh(value) : value;
        }

        /** The derivative of {@link #back} where it has this value. */
        @Internal
        public double slope(double estimate) {
            return this == FISHER_Z ? (1 - estimate) * (1 + estimate) : 1;
        }

        /** As {@link #back}, for a limit of an interval. */
        @Internal
        public double limit(double value) {
            return this == CORRELATION ? Math.max(-1, Math.min(1, value)) : back(value);
        }

        /** The large-sample variance of one study's correlation on this scale. */
        @Internal
        public double samplingVariance(double rho, int n) {
            return this == FISHER_Z ? 1.0 / Math.max(1, n - 3) : Math.pow((1 - rho) * (1 + rho), 2) / (n - 1);
        }
    }

    /** A variance below this is 0 but for rounding: constraints fix the estimate. */
    private static final double FIXED = 1e-26;

    private static final int WORTH_THREADS = 100;

    private final List<Quantity> quantities;
    private final List<Scale> scales;
    private final Uncertainty uncertainty;
    private final Lazy<Vector> scaledSe;
    private final Lazy<Vector> df;

    @Internal
    public Parameters(List<Quantity> quantities, Scale scale, Uncertainty uncertainty) {
        this(quantities, Collections.nCopies(quantities.size(), scale), uncertainty);
    }

    private Parameters(List<Quantity> quantities, List<Scale> scales, Uncertainty uncertainty) {
        this.quantities = List.copyOf(quantities);
        this.scales = scales;
        this.uncertainty = uncertainty;
        scaledSe = new Lazy<>(this::computeSe);
        df = new Lazy<>(
                () -> known(i -> uncertainty.distribution(List.of(contrast(i))).df()));
    }

    /** The correlations of some studies, where {@code reported} gives each one that they report by its place among those. */
    @Internal
    public static Parameters ofPairs(
            StudySet studies,
            Scale scale,
            Uncertainty uncertainty,
            IntToDoubleFunction value,
            IntFunction<Contrast> reported) {
        List<String> labels = studies.pairLabels();
        List<Quantity> quantities =
                new ArrayList<>(labels.stream().map(Quantity::unknown).toList());
        int[] pairs = studies.coverage().reportedPairs();
        for (int a = 0; a < pairs.length; a++) {
            quantities.set(pairs[a], new Quantity(labels.get(pairs[a]), value.applyAsDouble(a), reported.apply(a)));
        }
        return new Parameters(quantities, scale, uncertainty);
    }

    public int size() {
        return quantities.size();
    }

    public List<String> names() {
        return quantities.stream().map(Quantity::name).toList();
    }

    public Scale scale(int i) {
        return scales.get(i);
    }

    public Vector estimates() {
        return Vector.generate(size(), this::estimate);
    }

    public double estimate(int i) {
        return scale(i).back(scaled(i));
    }

    /** By the delta method, where the scale is not the estimate's own. */
    public Vector se() {
        return Vector.generate(size(), i -> scaledSe(i) * scale(i).slope(estimate(i)));
    }

    /** The covariance matrix of the {@link #estimates}. */
    public Matrix vcov() {
        double[][] vcov = scaledCovariance(IntStream.range(0, size()).toArray());
        Vector slopes = Vector.generate(size(), i -> scale(i).slope(estimate(i)));
        for (int a = 0; a < vcov.length; a++) {
            for (int b = 0; b < vcov.length; b++) {
                vcov[a][b] *= slopes.get(a) * slopes.get(b);
            }
        }
        return Matrix.of(vcov);
    }

    /** Of each estimate's t distribution; infinite for the normal one. */
    public Vector df() {
        return df.get();
    }

    /** For each estimate, the two-sided test that it is 0. */
    public Vector p() {
        return known(i ->
                scaledSe(i) > 0 ? 2 * Distributions.tTail(Math.abs(scaled(i)) / scaledSe(i), df().get(i)) : Double.NaN);
    }

    /** Wald's intervals. */
    public List<Interval> intervals(double level) {
        Distributions.requireLevel(level);
        return IntStream.range(0, size())
                .mapToObj(i -> around(i, Distributions.critical(level, df().get(i)) * scaledSe(i)))
                .toList();
    }

    /** Whether the standard errors are a sandwich's. */
    public boolean isRobust() {
        return uncertainty.isRobust();
    }

    /** Names the estimates that should have had a sandwich, but whose studies are too few for one. */
    @Internal
    public List<String> fallbackWarnings() {
        List<String> few = IntStream.range(0, isRobust() ? size() : 0)
                .filter(i -> scaledSe(i) > 0 && uncertainty.fallsBack(contrast(i)))
                .mapToObj(i -> quantities.get(i).name())
                .toList();
        return few.isEmpty()
                ? List.of()
                : List.of("there are too few studies or clusters for robust errors"
                        + (few.size() == size() ? "" : " of " + Words.list(few))
                        + ", so the model's own errors serve, which may be too small");
    }

    /** The interval that reaches this far to both sides on the estimate's scale. */
    @Internal
    public Interval around(int i, double margin) {
        return new Interval(scale(i).limit(scaled(i) - margin), scale(i).limit(scaled(i) + margin));
    }

    /** The estimate on its scale. */
    @Internal
    public double scaled(int i) {
        return quantities.get(i).value();
    }

    @Internal
    public double scaledSe(int i) {
        return scaledSe.get().get(i);
    }

    /** Of some estimates, on their scales. */
    @Internal
    public double[][] scaledCovariance(int[] some) {
        double[][] covariance = uncertainty.covariance(
                IntStream.of(some).mapToObj(this::contrast).toList());
        for (int a = 0; a < some.length; a++) {
            for (int b = 0; Double.isNaN(scaled(some[a])) && b < some.length; b++) {
                covariance[a][b] = Double.NaN;
                covariance[b][a] = Double.NaN;
            }
        }
        return covariance;
    }

    /** In how many directions the model lets these estimates vary. It is 0 if they have no errors. */
    @Internal
    public int directions(int[] indices) {
        return new SemiDefinite(modelBased().scaledCovariance(indices)).rank();
    }

    /** How the estimate, on its scale, moves with the parameters of the {@link #uncertainty}. */
    @Internal
    public Contrast contrast(int i) {
        return quantities.get(i).contrast();
    }

    /** The same for a function of the estimates that has this gradient in them. */
    @Internal
    public Contrast contrast(double[] gradient) {
        double[] factors = new double[size()];
        Arrays.setAll(factors, i -> gradient[i] == 0 ? 0 : gradient[i] * scale(i).slope(estimate(i)));
        return Contrast.sum(factors, quantities.stream().map(Quantity::contrast).toList());
    }

    @Internal
    public Uncertainty uncertainty() {
        return uncertainty;
    }

    /** The same estimates, with the errors that the model alone implies. */
    @Internal
    public Parameters modelBased() {
        return isRobust() ? new Parameters(quantities, scales, uncertainty.modelBased()) : this;
    }

    /** These, and then others of the same fit. */
    @Internal
    public Parameters and(Parameters others) {
        return new Parameters(
                Stream.concat(quantities.stream(), others.quantities.stream()).toList(),
                Stream.concat(scales.stream(), others.scales.stream()).toList(),
                uncertainty);
    }

    @Internal
    public Parameters select(int[] some) {
        return new Parameters(
                IntStream.of(some).mapToObj(quantities::get).toList(),
                IntStream.of(some).mapToObj(scales::get).toList(),
                uncertainty);
    }

    private Vector computeSe() {
        double[] se = new double[size()];
        Execution.forEach("standard errors", size(), isRobust() && size() > WORTH_THREADS, i -> {
            double variance = Double.isNaN(scaled(i)) ? Double.NaN : uncertainty.variance(contrast(i));
            se[i] = variance < FIXED ? 0 : Math.sqrt(variance);
        });
        return Vector.of(se);
    }

    private Vector known(IntToDoubleFunction figure) {
        return Vector.generate(size(), i -> Double.isNaN(scaled(i)) ? Double.NaN : figure.applyAsDouble(i));
    }
}

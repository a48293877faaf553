package org.cmalang.stdlib.fit.internal;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.correction.internal.Reliabilities;
import org.cmalang.stdlib.density.internal.NearlySingularException;
import org.cmalang.stdlib.density.internal.StudyTerm;
import org.cmalang.stdlib.density.internal.StudyTerms;
import org.cmalang.stdlib.density.internal.TermFamily;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/**
 * The log-likelihood of a set of studies as a function of their population matrices. The studies of one cell share a
 * matrix; without moderators there is one cell. Methods other than {@link #value} describe the last finite evaluation.
 * Studies are evaluated on several threads when that pays, and always summed in the same order.
 */
public final class Surface {
    private static final double NANOSECONDS_WORTH_THREADS = 1e6;
    private static final int BATCHES = 32;

    /** The analytic information is used when it is good to this, relative. */
    private static final double ACCURATE_ENOUGH = 2e-5;

    private final StudySet studies;
    private final SamplingModel model;
    private final int p;
    private final StudyTerms terms;
    private final List<Pattern> patterns;
    private final List<List<Pattern>> byCell = new ArrayList<>();
    private final Pattern[] patternOf;
    private final double[] values;

    public Surface(StudySet studies, SamplingModel model) {
        this(studies, model, study -> 0);
    }

    public Surface(StudySet studies, SamplingModel model, IntUnaryOperator cellOf) {
        this.studies = studies;
        this.model = model;
        p = studies.variableCount();
        terms = model.family().terms(studies, model.integration());
        List<int[]> positions = terms.positions(studies);
        patternOf = new Pattern[positions.size()];
        values = new double[patternOf.length];
        Reliabilities reliabilities = model.attenuated() ? new Reliabilities(studies) : null;
        double[] ones = new double[p];
        Arrays.fill(ones, 1);
        Map<List<?>, Pattern> shared = new LinkedHashMap<>();
        for (int k = 0; k < patternOf.length; k++) {
            int[] at = positions.get(k);
            double[] roots = reliabilities == null ? ones : reliabilities.roots(k);
            int cell = cellOf.applyAsInt(k);
            // A record as the key would add 10 ms to the start of every script, to link its hashCode.
            List<?> key = List.of(cell, IntBuffer.wrap(at), DoubleBuffer.wrap(roots));
            patternOf[k] = shared.computeIfAbsent(key, first -> new Pattern(at, cell, roots, p, terms));
            patternOf[k].add(k);
        }
        patterns = new ArrayList<>(shared.values());
        for (Pattern pattern : patterns) {
            while (byCell.size() <= pattern.cell) {
                byCell.add(new ArrayList<>());
            }
            byCell.get(pattern.cell).add(pattern);
        }
    }

    public StudyTerms terms() {
        return terms;
    }

    /** With a matrix for each cell. Minus infinity where a study's part of one is not positive definite, or all but singular. */
    public double value(double[][]... matrices) {
        for (Pattern pattern : patterns) {
            if (!pattern.moveTo(matrices[pattern.cell])) {
                return Double.NEGATIVE_INFINITY;
            }
        }
        return terms.profile(this::sum);
    }

    private double sum() {
        try {
            if (costOfSum() > NANOSECONDS_WORTH_THREADS) {
                int batches = Math.min(BATCHES, values.length);
                Execution.forEach(batches, batch -> evaluate(share(batch, batches), share(batch + 1, batches)));
            } else {
                evaluate(0, values.length);
            }
        } catch (NearlySingularException e) {
            return Double.NEGATIVE_INFINITY;
        }
        return lastValue();
    }

    public double lastValue() {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
    }

    private int share(int batch, int batches) {
        return (int) ((long) batch * values.length / batches);
    }

    private void evaluate(int from, int to) {
        for (int k = from; k < to; k++) {
            if (k % 16 == 0) {
                Execution.checkpoint();
            }
            Pattern pattern = patternOf[k];
            values[k] = terms.get(k).evaluate(pattern.population, pattern.w, pattern.logDeterminant);
        }
    }

    /** In the correlations of one cell's matrix, in pair order. */
    public double[] gradient(int cell) {
        double[] gradient = new double[Pairs.count(p)];
        for (Pattern pattern : byCell.get(cell)) {
            pattern.addGradient(gradient);
        }
        return gradient;
    }

    /**
     * On some correlations of one cell's matrix: the observed information, or else the one that is positive definite
     * everywhere, as if the standard deviations were known.
     */
    public double[][] information(int cell, int[] pairs, boolean observed) {
        int[] places = new int[Pairs.count(p)];
        Arrays.fill(places, -1);
        for (int a = 0; a < pairs.length; a++) {
            places[pairs[a]] = a;
        }
        double[][] information = new double[pairs.length][pairs.length];
        List<Pattern> own = byCell.get(cell);
        for (int i = 0; i < own.size(); i++) {
            Execution.report("information matrix", i, own.size());
            own.get(i).addInformation(information, places, observed);
        }
        return information;
    }

    /**
     * Whether the observed information leaves out enough to matter. It lacks terms of order 1/weight in a complete study
     * and of order 1 in one with gaps, and it takes the variances between studies as known.
     */
    boolean hasRoughInformation() {
        double leftOut = 0;
        double total = 0;
        for (int k = 0; k < values.length && model.integration().isPresent(); k++) {
            Study study = studies.study(k);
            double weight = terms.get(k).weight();
            leftOut += study.r().isComplete() && model.isPlain() ? 0.1 * study.size() / weight : study.size();
            total += weight;
        }
        return leftOut > ACCURATE_ENOUGH * total || terms.evaluations() > 1;
    }

    List<StudyScore> scores() {
        return patterns.stream()
                .flatMap(pattern -> pattern.scores(studies).stream())
                .sorted(Comparator.comparingInt(StudyScore::study))
                .toList();
    }

    boolean isQuick() {
        return model.family().equals(TermFamily.QUICK);
    }

    boolean allowsEm() {
        return terms.allowsEm() && !model.attenuated();
    }

    /**
     * The step of parameter-expanded EM: the correlations of the expected scatter of all studies. A study that lacks
     * variables has its excess carried to them by their regression on its own.
     */
    double[] expectationMaximisation(double[][] matrix) {
        double[][] covariance = Dense.copy(matrix);
        double total = 0;
        for (Pattern pattern : patterns) {
            total += pattern.weight();
        }
        for (Pattern pattern : patterns) {
            double[][] excess = pattern.excess();
            if (pattern.at.length < p) {
                double[][] rows = new double[pattern.at.length][];
                for (int i = 0; i < rows.length; i++) {
                    rows[i] = matrix[pattern.at[i]];
                }
                double[][] regression = Dense.multiply(pattern.w, rows);
                excess = Dense.multiply(Dense.transpose(regression), Dense.multiply(excess, regression));
            }
            Dense.addMultiple(1 / total, excess, covariance);
        }
        return CorrelationMatrix.ofCovariance(covariance).pairs().toArray();
    }

    /** Study k's fitted standard deviations as multiples of its sample ones. */
    public Vector deviationRatios(int k) {
        double[][] scatter = terms.get(k).scatter();
        return Vector.generate(scatter.length, i -> 1 / Math.sqrt(scatter[i][i]));
    }

    /** The estimated absolute error of the value. Throws if it shows that a method has failed. */
    public double error() {
        return rounding() + total(StudyTerm::error);
    }

    /** How far rounding and quadrature can move a difference of two values. */
    public double noise() {
        return 8 * rounding() + 2 * total(StudyTerm::roughness);
    }

    private double rounding() {
        double rounding = 0;
        for (Pattern pattern : patterns) {
            rounding += pattern.rounding();
        }
        return rounding;
    }

    /** Roughly how many nanoseconds a value takes. */
    public double cost() {
        return terms.evaluations() * costOfSum();
    }

    private double costOfSum() {
        double cost = 0;
        for (int k = 0; k < values.length; k++) {
            cost += terms.get(k).cost();
        }
        return cost;
    }

    private double total(ToDoubleFunction<StudyTerm> figure) {
        double total = 0;
        for (int k = 0; k < values.length; k++) {
            total += figure.applyAsDouble(terms.get(k));
        }
        return total;
    }

    /** The numerical methods in use, in words. */
    public List<String> methods() {
        Set<String> methods = new LinkedHashSet<>();
        for (int k = 0; k < values.length; k++) {
            methods.add(terms.get(k).method());
        }
        methods.remove("");
        return List.copyOf(methods);
    }
}

package org.cmalang.stdlib.fit.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.density.internal.NearlySingularException;
import org.cmalang.stdlib.density.internal.StudyTerm;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/**
 * The log-likelihood of a set of studies over all the cells of P. Methods other than {@link #value} describe the last
 * finite evaluation. Studies are evaluated on several threads when that pays, and always summed in the same order.
 */
public final class Surface {
    private static final double NANOSECONDS_WORTH_THREADS = 2e6;
    private static final int BATCHES = 32;

    private final int p;
    private final List<Pattern> patterns;
    private final StudyTerm[] terms;
    private final Pattern[] patternOf;
    private final double[] values;

    /** The exact likelihood by this integration, or without one the normal likelihood. */
    public Surface(StudySet studies, Optional<Integration> integration) {
        p = studies.variableCount();
        terms = new StudyTerm[studies.size()];
        patternOf = new Pattern[terms.length];
        values = new double[terms.length];
        Map<List<String>, Pattern> byVariables = new LinkedHashMap<>();
        for (int k = 0; k < terms.length; k++) {
            Execution.checkpoint();
            Study study = studies.study(k);
            terms[k] = integration.isPresent() ? StudyTerm.exact(study, integration.get()) : StudyTerm.normal(study);
            Pattern pattern = byVariables.get(study.variables());
            if (pattern == null) {
                pattern = new Pattern(studies.positions(k));
                byVariables.put(study.variables(), pattern);
            }
            pattern.add(terms[k]);
            patternOf[k] = pattern;
        }
        patterns = new ArrayList<>(byVariables.values());
    }

    /** Minus infinity where a study's part of the matrix is not positive definite, or all but singular. */
    public double value(double[][] matrix) {
        for (Pattern pattern : patterns) {
            if (!pattern.moveTo(matrix)) {
                return Double.NEGATIVE_INFINITY;
            }
        }
        try {
            if (cost() > NANOSECONDS_WORTH_THREADS) {
                int batches = Math.min(BATCHES, terms.length);
                Execution.forEach(batches, batch -> evaluate(share(batch, batches), share(batch + 1, batches)));
            } else {
                evaluate(0, terms.length);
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
        return (int) ((long) batch * terms.length / batches);
    }

    private void evaluate(int from, int to) {
        for (int k = from; k < to; k++) {
            if (k % 16 == 0) {
                Execution.checkpoint();
            }
            values[k] = terms[k].evaluate(patternOf[k].w, patternOf[k].logDeterminant);
        }
    }

    /** In pair order. */
    public double[] gradient() {
        double[] gradient = new double[Pairs.count(p)];
        for (Pattern pattern : patterns) {
            pattern.addGradient(gradient, p);
        }
        return gradient;
    }

    /** The observed information, or else the one that is positive definite everywhere: as if variances were known. */
    double[][] information(boolean observed) {
        double[][] information = new double[Pairs.count(p)][Pairs.count(p)];
        for (int i = 0; i < patterns.size(); i++) {
            Execution.report("information matrix", i, patterns.size());
            patterns.get(i).addInformation(information, p, observed);
        }
        return information;
    }

    /**
     * The step of parameter-expanded EM: the correlations of the expected scatter of all studies. A study that lacks
     * variables has its excess carried to them by their regression on its own.
     */
    double[] expectationMaximisation(double[][] matrix) {
        double[][] covariance = Dense.copy(matrix);
        double total = 0;
        for (Pattern pattern : patterns) {
            total += pattern.weight;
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
            for (int i = 0; i < p; i++) {
                Dense.addMultiple(1 / total, excess[i], covariance[i]);
            }
        }
        return CorrelationMatrix.ofCovariance(covariance).pairs().toArray();
    }

    /** Study k's fitted standard deviations as multiples of its sample ones. */
    public Vector deviationRatios(int k) {
        double[][] scatter = terms[k].scatter();
        return Vector.generate(scatter.length, i -> 1 / Math.sqrt(scatter[i][i]));
    }

    /** The estimated absolute error of the value. Throws if it shows that a method has failed. */
    public double error() {
        double error = rounding();
        for (StudyTerm term : terms) {
            error += term.error();
        }
        return error;
    }

    double noise() {
        double noise = 8 * rounding();
        for (StudyTerm term : terms) {
            noise += 2 * term.roughness();
        }
        return noise;
    }

    private double rounding() {
        double rounding = 0;
        for (Pattern pattern : patterns) {
            rounding += pattern.rounding();
        }
        return rounding;
    }

    /** Roughly how many nanoseconds an evaluation takes. */
    public double cost() {
        double cost = 0;
        for (StudyTerm term : terms) {
            cost += term.cost();
        }
        return cost;
    }

    /** The numerical methods in use, in words. */
    public List<String> methods() {
        Set<String> methods = new LinkedHashSet<>();
        for (StudyTerm term : terms) {
            methods.add(term.method());
        }
        methods.remove("");
        return List.copyOf(methods);
    }
}

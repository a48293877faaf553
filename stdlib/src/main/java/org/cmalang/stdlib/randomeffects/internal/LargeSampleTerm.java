package org.cmalang.stdlib.randomeffects.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.density.internal.MarginalTerm;
import org.cmalang.stdlib.density.internal.NearlySingularException;
import org.cmalang.stdlib.distribution.internal.Stirling;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.optimise.internal.LogDeterminant;

/** Correlations, or their Fisher's z, as normal around the population's with a known covariance and variances between studies. */
final class LargeSampleTerm implements MarginalTerm {
    private final Observed observed;
    private final double[] tau2;
    private final int size;
    private final int[] ownPairs;
    private final List<Pairs.Pair> cells = new ArrayList<>();
    private final Cholesky cholesky;
    private final double[][] precision;
    private final double[] slopes;
    private final double[][] scatter;
    private double[] factoredAt = {};
    private double[] weightedResiduals = {};

    /** {@code tau2} is shared by the terms, and has a variance for each pair of all the variables. */
    LargeSampleTerm(Observed observed, int variables, double[] tau2) {
        this.observed = observed;
        this.tau2 = tau2;
        size = observed.pairs().length;
        int p = observed.positions().length;
        List<Pairs.Pair> all = Pairs.all(variables);
        ownPairs = new int[size];
        for (int a = 0; a < size; a++) {
            Pairs.Pair pair = all.get(observed.pairs()[a]);
            int i = Arrays.binarySearch(observed.positions(), pair.first());
            int j = Arrays.binarySearch(observed.positions(), pair.second());
            cells.add(new Pairs.Pair(i, j));
            ownPairs[a] = Pairs.index(i, j, p);
        }
        cholesky = new Cholesky(size);
        precision = new double[size][size];
        slopes = new double[size];
        scatter = new double[p][p];
    }

    @Override
    public double evaluate(double[][] population, double[][] w, double logDeterminant) {
        factor();
        double[] residuals = LogDeterminant.read(population, cells);
        for (int a = 0; a < size; a++) {
            slopes[a] = 1 / observed.scale().slope(residuals[a]);
            residuals[a] = observed.values()[a] - observed.scale().of(residuals[a]);
        }
        weightedResiduals = Dense.multiply(precision, residuals);
        double[] gradient = new double[size];
        Arrays.setAll(gradient, a -> slopes[a] * weightedResiduals[a]);
        double[][] symmetric = new double[scatter.length][scatter.length];
        LogDeterminant.write(gradient, cells, symmetric);
        MarginalTerm.toScatter(population, symmetric, weight(), scatter);
        return -(cholesky.logDeterminant() + Dense.dot(residuals, weightedResiduals)) / 2
                - size * Stirling.HALF_LOG_TWO_PI;
    }

    private void factor() {
        double[] own = Dense.select(tau2, observed.pairs());
        if (!Arrays.equals(own, factoredAt)) {
            double[][] total = Dense.copy(observed.covariance());
            for (int a = 0; a < size; a++) {
                total[a][a] += own[a];
            }
            factoredAt = new double[0];
            if (!cholesky.factor(total)) {
                throw new NearlySingularException();
            }
            cholesky.invertInto(precision);
            factoredAt = own;
        }
    }

    /** Adds the gradient in the variances between studies. */
    void addVarianceGradient(double[] gradient) {
        for (int a = 0; a < size; a++) {
            gradient[observed.pairs()[a]] += (weightedResiduals[a] * weightedResiduals[a] - precision[a][a]) / 2;
        }
    }

    /** Adds the observed or the expected information on those variances. */
    void addVarianceInformation(double[][] information, boolean isObserved) {
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                double expected = precision[a][b] * precision[a][b] / 2;
                information[observed.pairs()[a]][observed.pairs()[b]] += isObserved
                        ? weightedResiduals[a] * weightedResiduals[b] * precision[a][b] - expected
                        : expected;
            }
        }
    }

    @Override
    public void addInformation(double[][] information) {
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                information[ownPairs[a]][ownPairs[b]] += slopes[a] * slopes[b] * precision[a][b];
            }
        }
    }

    @Override
    public Optional<double[][]> expectedInformation() {
        double[][] information = Dense.filled(Pairs.count(scatter.length), 0);
        addInformation(information);
        return Optional.of(information);
    }

    @Override
    public double[][] scatter() {
        return scatter;
    }

    @Override
    public double weight() {
        return 1 / (observed.covariance()[0][0] + tau2[observed.pairs()[0]]);
    }

    @Override
    public double error() {
        return 0;
    }

    @Override
    public double cost() {
        return 500 + size * size * (2 + size / 10.0);
    }

    @Override
    public String method() {
        return "";
    }
}

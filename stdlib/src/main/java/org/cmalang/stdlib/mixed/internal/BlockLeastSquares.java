package org.cmalang.stdlib.mixed.internal;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Sandwich;

/** Least squares over blocks of correlated rows. It works a block at a time, so the cost is linear in their number. */
final class BlockLeastSquares extends LeastSquares {
    private static final double ROWS_CUBED_WORTH_THREADS = 1e6;

    private final List<RowBlock> sampling;
    private final Function<RowBlock, double[][]> total;
    private final double[][][] weights;
    private final double[] logDeterminants;
    private final boolean worthThreads;

    /** {@code total} gives a block's covariance with that between studies added. */
    BlockLeastSquares(List<RowBlock> blocks, int coefficients, Function<RowBlock, double[][]> total) {
        super(coefficients);
        this.sampling = blocks;
        this.total = total;
        weights = new double[blocks.size()][][];
        logDeterminants = new double[weights.length];
        double work = 0;
        for (RowBlock block : blocks) {
            rows += block.size();
            work += (double) block.size() * block.size() * block.size();
        }
        worthThreads = work > ROWS_CUBED_WORTH_THREADS;
        forEachBlock(this::weigh);
        double[][] products = Dense.filled(coefficients, 0);
        for (int k = 0; k < weights.length; k++) {
            Contrast.addCongruent(blocks.get(k).x(), weights[k], products);
        }
        if (!information.factor(products)) {
            throw singular("the pooled correlations");
        }
        information.invertInto(vcov);
        // The second pass corrects the rounding of the first, which counts when weights differ by many powers of ten.
        for (int pass = 0; pass < 2; pass++) {
            Dense.addMultiple(1, information.solve(score()), beta);
        }
    }

    void forEachBlock(IntConsumer task) {
        Execution.forEach("", weights.length, worthThreads, task);
    }

    private void weigh(int k) {
        weights[k] = total.apply(sampling.get(k));
        Cholesky factor = Cholesky.of(weights[k])
                .orElseThrow(() -> singular(sampling.get(k).name()));
        factor.invertInto(weights[k]);
        logDeterminants[k] = factor.logDeterminant();
    }

    /** X'W(y - Xβ). On the way it updates the sum of squares. */
    private double[] score() {
        double[] score = new double[beta.length];
        sumOfSquares = 0;
        for (int k = 0; k < weights.length; k++) {
            double[] residuals = sampling.get(k).residuals(beta);
            double[] u = Dense.multiply(weights[k], residuals);
            sampling.get(k).addProduct(u, score);
            sumOfSquares += Dense.dot(u, residuals);
        }
        return score;
    }

    double[][] weights(int k) {
        return weights[k];
    }

    /** W(y - Xβ) in one block. */
    double[] weightedResiduals(int k) {
        return Dense.multiply(weights[k], sampling.get(k).residuals(beta));
    }

    /** The covariance of a block's fitted values. */
    double[][] fittedCovariance(int k) {
        return Contrast.congruent(sampling.get(k).x(), vcov);
    }

    @Override
    public Sandwich sandwich(IntUnaryOperator clusterOf, int clusters) {
        List<RowBlock> whole = sampling.stream()
                .map(block -> block.withCovariance(total.apply(block)))
                .toList();
        return Cr2.ofBlocks(this, whole, clusterOf, clusters);
    }

    @Override
    double[][] unweightedProducts() {
        double[][] products = Dense.filled(beta.length, 0);
        sampling.forEach(block -> Contrast.addCongruent(block.x(), Dense.identity(block.size()), products));
        return products;
    }

    @Override
    double logDeterminant() {
        return DoubleStream.of(logDeterminants).sum();
    }

    @Override
    public double[] rowWeights(Contrast contrast) {
        double[] direction = contrast.ofRows(vcov);
        double[] bySource = new double[rows];
        for (int k = 0; k < weights.length; k++) {
            RowBlock block = sampling.get(k);
            double[] own = Dense.multiply(
                    weights[k],
                    block.x().stream().mapToDouble(x -> x.dot(direction)).toArray());
            for (int i = 0; i < own.length; i++) {
                bySource[block.sources()[i]] += own[i];
            }
        }
        return bySource;
    }

    /** The mean over the coefficients of a plain sandwich's variance, divided by the model's. */
    double meanVarianceRatio() {
        double[] variances = new double[beta.length];
        int[] counts = new int[beta.length];
        for (int k = 0; k < weights.length; k++) {
            double[] score = new double[beta.length];
            sampling.get(k).addProduct(weightedResiduals(k), score);
            double[] influence = Contrast.of(score).ofRows(vcov);
            for (int a = 0; a < beta.length; a++) {
                variances[a] += influence[a] * influence[a];
                counts[a] += score[a] == 0 ? 0 : 1;
            }
        }
        return IntStream.range(0, beta.length)
                .filter(a -> counts[a] > 1)
                .mapToDouble(a -> variances[a] / vcov[a][a] * counts[a] / (counts[a] - 1))
                .average()
                .orElse(Double.NaN);
    }

    private static AnalysisException singular(String what) {
        return new AnalysisException(
                "the covariance matrix of " + what
                        + " is singular to working precision, since some variables are almost collinear",
                "Leave one of them out with " + Setting.VARIABLE_SELECTION + ", or use " + Setting.POOL.with("fisher")
                        + " or " + Setting.MLE + ".");
    }
}

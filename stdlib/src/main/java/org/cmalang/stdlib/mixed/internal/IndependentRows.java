package org.cmalang.stdlib.mixed.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.optimise.internal.Brent;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Sandwich;

/** The {@link MixedModel} of one correlation in independent studies, which needs no matrix larger than X'WX. */
public final class IndependentRows implements MixedModel {
    private static final double ACCURACY = 1e-13;

    /** Below this share of the smallest sampling variance, the likelihood is all but linear in τ². */
    private static final double SCAN_START = 0.01;

    private static final double SCAN_RATIO = 1.5;

    private final double[] y;
    private final double[] v;
    private final Design design;
    private final Fitted common;

    public IndependentRows(double[] y, double[] v, Design design) {
        this.y = y;
        this.v = v;
        this.design = design;
        this.common = new Fitted(0);
    }

    public double[] y() {
        return y.clone();
    }

    /** The sampling variances. */
    public double[] v() {
        return v.clone();
    }

    public Design design() {
        return design;
    }

    /** The sampling variance of a typical row: Higgins and Thompson (2002). */
    public double typicalVariance() {
        return common.df() == 0 ? Double.NaN : common.df() / common.trace(true);
    }

    @Override
    public LeastSquares common() {
        return common;
    }

    @Override
    public LeastSquares at(double[] variances) {
        return at(variances[0]);
    }

    private Fitted at(double tau2) {
        return tau2 > 0 ? new Fitted(tau2) : common;
    }

    @Override
    public double[] estimate(Method method) {
        if (common.df() == 0) {
            return new double[] {Double.NaN};
        }
        return new double[] {
            method == Method.MOMENTS
                    ? Math.max(0, (common.sumOfSquares - common.df()) / common.trace(true))
                    : maximum(method == Method.REML)
        };
    }

    /** Studies of very unlike size can give the likelihood two peaks, so every fall of the score through 0 is tried. */
    private double maximum(boolean restricted) {
        double pastAllPeaks = 2 * (common.plainSquares / common.df() + Dense.maxAbs(v));
        double best = 0;
        double low = 0;
        boolean rising = common.score(restricted) > 0;
        for (double high = SCAN_START * Arrays.stream(v).min().orElseThrow();
                rising || low < pastAllPeaks;
                high *= SCAN_RATIO) {
            Execution.checkpoint();
            boolean stillRising = at(high).score(restricted) > 0;
            if (rising && !stillRising) {
                double peak = Brent.root(tau2 -> at(tau2).score(restricted), low, high, ACCURACY * high);
                best = at(peak).kernel(restricted) > at(best).kernel(restricted) ? peak : best;
            }
            rising = stillRising;
            low = high;
        }
        return best;
    }

    /** The Q-profile of Viechtbauer (2007), which is the same for every method. */
    public Interval interval(double level) {
        return new Interval(withSumOfSquares((1 + level) / 2), withSumOfSquares((1 - level) / 2));
    }

    /** The τ² at which the sum of squares is this quantile of its distribution. */
    private double withSumOfSquares(double probability) {
        double quantile = Distributions.chiSquareQuantile(probability, common.df());
        if (!(common.sumOfSquares > quantile)) {
            return Double.isNaN(quantile) ? Double.NaN : 0;
        }
        double beyond = 2 * common.plainSquares / quantile;
        return Brent.root(tau2 -> quantile / at(tau2).sumOfSquares - 1, 0, beyond, 1e-11 * beyond);
    }

    /** The fit with weights 1 / (v + τ²). It keeps sums alone, since a search makes many. */
    final class Fitted extends LeastSquares {
        private final double tau2;

        /** The sums of the weights, of the squared residuals, and of the squared weighted residuals. */
        private final double totalWeight;

        private final double plainSquares;
        private final double weightedSquares;

        /** X'W²X. */
        private final double[][] squaredWeights = new double[beta.length][beta.length];

        private Fitted(double tau2) {
            super(design.columns());
            this.tau2 = tau2;
            rows = y.length;
            double[][] products = new double[beta.length][beta.length];
            double[] sums = new double[beta.length];
            if (beta.length == 1) {
                sumForMean(products, sums);
            } else {
                sumForRegression(products, sums);
            }
            solve(products, sums);
            totalWeight = products[0][0];
            double plain = 0;
            double weighted = 0;
            for (int i = 0; i < y.length; i++) {
                double w = 1 / (v[i] + tau2);
                double residual = y[i] - (beta.length == 1 ? beta[0] : Dense.dot(design.row(i), beta));
                plain += residual * residual;
                sumOfSquares += w * residual * residual;
                weighted += w * residual * w * residual;
            }
            plainSquares = plain;
            weightedSquares = weighted;
        }

        private void sumForMean(double[][] products, double[] sums) {
            double weights = 0;
            double squares = 0;
            double sum = 0;
            for (int i = 0; i < y.length; i++) {
                double w = 1 / (v[i] + tau2);
                weights += w;
                squares += w * w;
                sum += w * y[i];
            }
            products[0][0] = weights;
            squaredWeights[0][0] = squares;
            sums[0] = sum;
        }

        private void sumForRegression(double[][] products, double[] sums) {
            for (int i = 0; i < y.length; i++) {
                double w = 1 / (v[i] + tau2);
                double[] x = design.row(i);
                Dense.addMultiple(w * y[i], x, sums);
                for (int a = 0; a < x.length; a++) {
                    Dense.addMultiple(w * x[a], x, products[a]);
                    Dense.addMultiple(w * w * x[a], x, squaredWeights[a]);
                }
            }
        }

        @Override
        public Sandwich sandwich(IntUnaryOperator clusterOf, int count) {
            List<Cluster> clusters = Cluster.split(IndependentRows.this, clusterOf);
            return Cr2.ofClusters(this, clusters, k -> clusters.get(k).covariance(0, tau2, 0), count);
        }

        @Override
        double[][] unweightedProducts() {
            double[] ones = new double[y.length];
            Arrays.fill(ones, 1);
            return design.crossProducts(ones);
        }

        @Override
        double logDeterminant() {
            return Arrays.stream(v).map(variance -> Math.log(variance + tau2)).sum();
        }

        @Override
        public double[] rowWeights(Contrast contrast) {
            double[] direction = contrast.ofRows(vcov);
            double[] weights = new double[y.length];
            Arrays.setAll(weights, i -> Dense.dot(direction, design.row(i)) / (v[i] + tau2));
            return weights;
        }

        /** That of W, or under REML that of W - WX(X'WX)⁻¹X'W. */
        private double trace(boolean restricted) {
            double trace = totalWeight;
            for (int a = 0; restricted && a < beta.length; a++) {
                trace -= Dense.dot(vcov[a], squaredWeights[a]);
            }
            return trace;
        }

        /** Twice the derivative of the log-likelihood in τ². */
        private double score(boolean restricted) {
            return weightedSquares - trace(restricted);
        }
    }
}

package org.cmalang.stdlib.mixed.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.optimise.internal.Brent;
import org.cmalang.stdlib.uncertainty.internal.Contrast;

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

    /** The same rows with an intercept alone. */
    public IndependentRows withoutModerators() {
        return new IndependentRows(y, v, new Design(y.length));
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
        double pastAllPeaks = 2 * (Dense.dot(common.residuals, common.residuals) + Dense.maxAbs(v));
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
    @Override
    public Interval interval(int outcome, double[] variances, Method method, double level) {
        return new Interval(withSumOfSquares((1 + level) / 2), withSumOfSquares((1 - level) / 2));
    }

    /** The τ² at which the sum of squares is this quantile of its distribution. */
    private double withSumOfSquares(double probability) {
        double quantile = Distributions.chiSquareQuantile(probability, common.df());
        if (!(common.sumOfSquares > quantile)) {
            return Double.isNaN(quantile) ? Double.NaN : 0;
        }
        double beyond = 2 * Dense.dot(common.residuals, common.residuals) / quantile;
        return Brent.root(tau2 -> quantile / at(tau2).sumOfSquares - 1, 0, beyond, 1e-11 * beyond);
    }

    /** The rows as blocks of one, with this added to their variances. */
    List<Block> blocks(double tau2) {
        return IntStream.range(0, y.length)
                .mapToObj(i -> new Block(
                        "",
                        new int[] {i},
                        new int[1],
                        List.of(Contrast.of(design.row(i))),
                        new double[] {y[i]},
                        new double[][] {{v[i] + tau2}}))
                .toList();
    }

    /** The fit with weights 1 / (v + τ²). */
    final class Fitted extends LeastSquares {
        private final double tau2;
        private final double[] w = new double[y.length];
        private final double[] residuals = new double[y.length];

        private Fitted(double tau2) {
            super(design.columns());
            this.tau2 = tau2;
            rows = y.length;
            for (int i = 0; i < y.length; i++) {
                w[i] = 1 / (v[i] + tau2);
                Dense.addMultiple(w[i] * y[i], design.row(i), beta);
            }
            if (!information.factor(design.crossProducts(w))) {
                throw new AnalysisException(
                        "the moderators are collinear among the studies that carry the weight",
                        "Leave one of them out.");
            }
            information.solveInPlace(beta);
            information.invertInto(vcov);
            for (int i = 0; i < y.length; i++) {
                residuals[i] = y[i] - Dense.dot(design.row(i), beta);
                sumOfSquares += w[i] * residuals[i] * residuals[i];
            }
        }

        @Override
        List<Block> blocks() {
            return IndependentRows.this.blocks(tau2);
        }

        @Override
        double logDeterminant() {
            return -Arrays.stream(w).map(Math::log).sum();
        }

        @Override
        public double[] rowWeights(Contrast contrast) {
            double[] direction = contrast.ofRows(vcov);
            double[] weights = new double[y.length];
            Arrays.setAll(weights, i -> w[i] * Dense.dot(direction, design.row(i)));
            return weights;
        }

        /** That of W, or under REML that of W - WX(X'WX)⁻¹X'W. */
        private double trace(boolean restricted) {
            double trace = 0;
            for (int i = 0; i < y.length; i++) {
                double[] x = design.row(i);
                double leverage = 0;
                for (int a = 0; restricted && a < x.length; a++) {
                    leverage += w[i] * x[a] * Dense.dot(vcov[a], x);
                }
                trace += w[i] * (1 - leverage);
            }
            return trace;
        }

        /** Twice the derivative of the log-likelihood in τ². */
        private double score(boolean restricted) {
            double sum = 0;
            for (int i = 0; i < y.length; i++) {
                sum += w[i] * residuals[i] * w[i] * residuals[i];
            }
            return sum - trace(restricted);
        }
    }
}

package org.cmalang.stdlib.mixed.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Sandwich;

/**
 * The {@link MixedModel} of one correlation on three levels (Konstantopoulos, 2011). Its first variance is that of each
 * row, and its second is shared by the rows of a cluster. The cost is linear in the number of rows.
 */
public final class ClusteredRows implements MixedModel {
    /** With fewer clusters the likelihood may have a peak near each axis, so the search also starts there. */
    private static final int MANY_CLUSTERS = 50;

    private final IndependentRows margin;
    private final List<Cluster> clusters;
    private final double within;
    private final Fitted common;

    /** {@code within} is the correlation of the sampling errors inside a cluster. */
    public ClusteredRows(IndependentRows rows, IntUnaryOperator clusterOf, double within) {
        margin = rows;
        clusters = Cluster.split(rows, clusterOf);
        this.within = within;
        common = new Fitted(new double[2]);
    }

    @Override
    public LeastSquares common() {
        return common;
    }

    @Override
    public LeastSquares at(double[] variances) {
        return new Fitted(variances);
    }

    @Override
    public double[] estimate(Method method) {
        if (common.df() == 0) {
            return new double[] {Double.NaN, Double.NaN};
        }
        double whole = margin.estimate(Method.MOMENTS)[0];
        double positive = whole + margin.typicalVariance();
        List<double[]> starts = new ArrayList<>(List.of(new double[] {whole / 2, whole / 2}));
        if (clusters.size() < MANY_CLUSTERS) {
            Collections.addAll(starts, new double[] {positive, 0}, new double[] {0, positive}, new double[2]);
        }
        return likelihood(method)
                .maximise(
                        starts,
                        "Use a common effect with " + Setting.ERRORS.with("robust") + ", or leave out "
                                + Setting.CLUSTER + ".");
    }

    /** The profile interval of the sum of the two variances. */
    public Interval interval(double[] variances, Method method, double level) {
        return likelihood(method).intervalOfSum(variances, level);
    }

    private VarianceComponents likelihood(Method method) {
        double unit = margin.estimate(Method.MOMENTS)[0] + margin.typicalVariance();
        return new VarianceComponents(
                Fitted::new, new double[] {unit, separatesLevels() ? unit : Double.NaN}, method == Method.REML);
    }

    /** Some cluster must have two rows, and there must be more clusters than the coefficients can fit. */
    private boolean separatesLevels() {
        return clusters.size() < common.rows && common.sharedTrace(true) > 1e-9 * common.sharedTrace(false);
    }

    final class Fitted extends LeastSquares implements VarianceComponents.Point {
        private final UpdatedDiagonal[] covariances = new UpdatedDiagonal[clusters.size()];

        /** For each cluster, the columns of WX, and W(y - Xβ). */
        private final double[][][] weighted = new double[clusters.size()][beta.length][];

        private final double[][] weightedResiduals = new double[clusters.size()][];

        private Fitted(double[] variances) {
            super(margin.design().columns());
            Execution.checkpoint();
            double shared = Double.isNaN(variances[1]) ? 0 : variances[1];
            double[][] products = Dense.filled(beta.length, 0);
            double[] sums = new double[beta.length];
            for (int k = 0; k < covariances.length; k++) {
                Cluster cluster = clusters.get(k);
                rows += cluster.size();
                covariances[k] = cluster.covariance(within, Double.isNaN(variances[0]) ? 0 : variances[0], shared);
                double[] y = cluster.residuals(beta);
                for (int a = 0; a < beta.length; a++) {
                    weighted[k][a] = covariances[k].solve(cluster.x[a]);
                    sums[a] += Dense.dot(weighted[k][a], y);
                    for (int b = a; b < beta.length; b++) {
                        products[a][b] += Dense.dot(weighted[k][a], cluster.x[b]);
                    }
                }
            }
            solve(products, sums);
            for (int k = 0; k < covariances.length; k++) {
                double[] residuals = clusters.get(k).residuals(beta);
                weightedResiduals[k] = covariances[k].solve(residuals);
                sumOfSquares += Dense.dot(residuals, weightedResiduals[k]);
            }
        }

        @Override
        public LeastSquares fit() {
            return this;
        }

        @Override
        public double[] score(boolean restricted) {
            double own = 0;
            double shared = 0;
            for (int k = 0; k < covariances.length; k++) {
                double[] ones = clusters.get(k).ones;
                double[] u = weightedResiduals[k];
                own += Dense.dot(u, u) - Dense.dot(covariances[k].diagonalOfInverse(), ones);
                for (int a = 0; restricted && a < beta.length; a++) {
                    for (int b = 0; b < beta.length; b++) {
                        own += vcov[a][b] * Dense.dot(weighted[k][a], weighted[k][b]);
                    }
                }
                shared += Math.pow(Dense.dot(u, ones), 2);
            }
            return new double[] {own / 2, (shared - sharedTrace(restricted)) / 2};
        }

        /** The sum over the clusters of 1'W1, less under REML what the coefficients take of it. */
        private double sharedTrace(boolean restricted) {
            double trace = 0;
            for (int k = 0; k < covariances.length; k++) {
                double[] sums = Dense.multiply(weighted[k], clusters.get(k).ones);
                trace += sums[0] - (restricted ? Dense.dot(sums, Dense.multiply(vcov, sums)) : 0);
            }
            return trace;
        }

        /** Of the expected information it takes a diagonal that is close enough for a search. */
        @Override
        public double[][] information(double expectedShare) {
            double average = (1 - expectedShare) / 2;
            double[][] sum = new double[2][2];
            for (int k = 0; k < covariances.length; k++) {
                double[] ones = clusters.get(k).ones;
                double[] u = weightedResiduals[k];
                double[] w = covariances[k].diagonalOfInverse();
                double total = Dense.dot(u, ones);
                double weight = Dense.dot(weighted[k][0], ones);
                sum[0][0] += average * Dense.dot(u, covariances[k].solve(u)) + expectedShare * Dense.dot(w, w) / 2;
                sum[0][1] += average * total * Dense.dot(weighted[k][0], u);
                sum[1][1] += average * total * total * weight + expectedShare * weight * weight / 2;
            }
            sum[1][0] = sum[0][1];
            return sum;
        }

        /** The sandwich's clusters are those of the model. */
        @Override
        public Sandwich sandwich(IntUnaryOperator clusterOf, int count) {
            return Cr2.ofClusters(this, clusters, k -> covariances[k], count);
        }

        @Override
        public double[] rowWeights(Contrast contrast) {
            Contrast direction = Contrast.of(contrast.ofRows(vcov));
            double[] weights = new double[rows];
            for (int k = 0; k < covariances.length; k++) {
                double[] own = direction.ofRows(weighted[k]);
                for (int i = 0; i < own.length; i++) {
                    weights[clusters.get(k).rows[i]] = own[i];
                }
            }
            return weights;
        }

        @Override
        double logDeterminant() {
            double sum = 0;
            for (UpdatedDiagonal covariance : covariances) {
                sum += covariance.logDeterminant();
            }
            return sum;
        }

        @Override
        double[][] unweightedProducts() {
            return margin.common().unweightedProducts();
        }
    }
}

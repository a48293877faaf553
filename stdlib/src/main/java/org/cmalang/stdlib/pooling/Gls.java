package org.cmalang.stdlib.pooling;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;

/**
 * Generalised least squares over independent studies, with weights W = (V + T)⁻¹ for a covariance T between studies.
 * It works a study at a time, so the cost is linear in their number.
 */
final class Gls {
    final double[] mean;
    final double[][] information;
    final double[][] vcov;

    private final List<Block> blocks;
    private final List<double[][]> weights = new ArrayList<>();
    private double logDeterminants;
    private double sumOfSquares;
    private int df;

    Gls(List<Block> blocks, double[][] between) {
        this.blocks = blocks;
        mean = new double[between.length];
        information = new double[mean.length][mean.length];
        for (Block block : blocks) {
            weigh(block, between);
        }
        Cholesky factor = Cholesky.of(information).orElseThrow(() -> singular("the pooled correlations"));
        logDeterminants += factor.logDeterminant();
        vcov = factor.inverse();
        // The second pass corrects the rounding of the first, which counts when weights differ by many powers of ten.
        for (int pass = 0; pass < 2; pass++) {
            Dense.addMultiple(1, factor.solve(weightedResiduals()), mean);
        }
        df -= mean.length;
    }

    static Gls common(List<Block> blocks) {
        int size = 0;
        for (Block block : blocks) {
            size = Math.max(size, block.at[block.at.length - 1] + 1);
        }
        return new Gls(blocks, new double[size][size]);
    }

    QTest q() {
        return new QTest(df == 0 ? 0 : sumOfSquares, df);
    }

    /** Without its constant. */
    double restrictedLoglik() {
        return -(logDeterminants + sumOfSquares) / 2;
    }

    /** The derivative of that in T: Σ (uu' - W + W vcov W) / 2, with u = W(y - mean). */
    double[][] gradient() {
        double[][] gradient = new double[mean.length][mean.length];
        for (int k = 0; k < blocks.size(); k++) {
            Execution.checkpoint();
            Block block = blocks.get(k);
            double[][] w = weights.get(k);
            double[] u = Dense.multiply(w, block.residuals(mean));
            double[][] part = Dense.multiply(w, Dense.multiply(Dense.select(vcov, block.at), w));
            for (int a = 0; a < u.length; a++) {
                for (int b = 0; b < u.length; b++) {
                    part[a][b] = (part[a][b] + u[a] * u[b] - w[a][b]) / 2;
                }
            }
            block.addTo(gradient, part);
        }
        return gradient;
    }

    private void weigh(Block block, double[][] between) {
        Execution.checkpoint();
        double[][] w = Dense.select(between, block.at);
        for (int a = 0; a < w.length; a++) {
            Dense.addMultiple(1, block.v[a], w[a]);
        }
        Cholesky factor = Cholesky.of(w).orElseThrow(() -> singular("study " + block.study));
        factor.invertInto(w);
        logDeterminants += factor.logDeterminant();
        df += w.length;
        weights.add(w);
        block.addTo(information, w);
    }

    /** Σ W(y - mean). On the way it updates the sum of squares around the present mean. */
    private double[] weightedResiduals() {
        double[] total = new double[mean.length];
        sumOfSquares = 0;
        for (int k = 0; k < blocks.size(); k++) {
            Block block = blocks.get(k);
            double[] residuals = block.residuals(mean);
            for (int a = 0; a < residuals.length; a++) {
                double u = Dense.dot(weights.get(k)[a], residuals);
                total[block.at[a]] += u;
                sumOfSquares += u * residuals[a];
            }
        }
        return total;
    }

    private static AnalysisException singular(String what) {
        return new AnalysisException(
                "the covariance matrix of " + what
                        + " is singular to working precision, since some variables are almost collinear",
                "Leave one of them out with combine all vars=[...], or use pool fisher or mle.");
    }
}

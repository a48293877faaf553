package org.cmalang.stdlib.mixed.internal;

import java.util.Arrays;
import java.util.List;
import org.cmalang.stdlib.linear.internal.Dense;

/** A fit of {@link CorrelatedRows} with a variance for each of so many outcomes, and its derivatives in them. */
record DiagonalPoint(BlockLeastSquares fit, List<RowBlock> blocks, int outcomes) implements VarianceComponents.Point {
    /** Twice the derivative is the diagonal of uu' - W, and under REML of W (the fitted values' covariance) W. */
    @Override
    public double[] score(boolean restricted) {
        double[][] parts = new double[blocks.size()][];
        fit.forEachBlock(k -> {
            double[][] w = fit.weights(k);
            double[] u = fit.weightedResiduals(k);
            parts[k] = restricted ? quadraticForms(fit.fittedCovariance(k), w) : new double[u.length];
            for (int i = 0; i < u.length; i++) {
                parts[k][i] += u[i] * u[i] - w[i][i];
            }
        });
        double[] score = new double[outcomes];
        for (int k = 0; k < parts.length; k++) {
            for (int i = 0; i < parts[k].length; i++) {
                score[blocks.get(k).outcomes()[i]] += parts[k][i] / 2;
            }
        }
        return score;
    }

    /** The diagonal of W'AW, from one triangle of the symmetric A. Most of a search's time is spent here. */
    private static double[] quadraticForms(double[][] a, double[][] w) {
        double[] forms = new double[w.length];
        double[] sum = new double[w.length];
        for (int r = 0; r < a.length; r++) {
            Arrays.fill(sum, 0);
            int c = 0;
            for (; c + 4 <= r; c += 4) {
                addFour(a[r], w, c, sum);
            }
            for (; c <= r; c++) {
                Dense.addMultiple(c == r ? a[r][c] / 2 : a[r][c], w[c], sum);
            }
            for (int i = 0; i < sum.length; i++) {
                forms[i] += 2 * sum[i] * w[r][i];
            }
        }
        return forms;
    }

    /** Four multiples of rows in one pass, which reads and writes the sum a quarter as often. */
    private static void addFour(double[] factors, double[][] rows, int first, double[] sum) {
        double f0 = factors[first];
        double f1 = factors[first + 1];
        double f2 = factors[first + 2];
        double f3 = factors[first + 3];
        double[] r0 = rows[first];
        double[] r1 = rows[first + 1];
        double[] r2 = rows[first + 2];
        double[] r3 = rows[first + 3];
        for (int i = 0; i < sum.length; i++) {
            sum[i] += f0 * r0[i] + f1 * r1[i] + f2 * r2[i] + f3 * r3[i];
        }
    }

    @Override
    public double[][] information(double expectedShare) {
        double[][] information = Dense.filled(outcomes, 0);
        for (int k = 0; k < blocks.size(); k++) {
            double[][] w = fit.weights(k);
            double[] u = fit.weightedResiduals(k);
            int[] at = blocks.get(k).outcomes();
            for (int i = 0; i < at.length; i++) {
                for (int j = 0; j < at.length; j++) {
                    information[at[i]][at[j]] +=
                            w[i][j] * ((1 - expectedShare) * u[i] * u[j] + expectedShare * w[i][j]) / 2;
                }
            }
        }
        return information;
    }
}

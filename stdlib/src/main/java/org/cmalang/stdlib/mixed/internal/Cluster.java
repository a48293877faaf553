package org.cmalang.stdlib.mixed.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.uncertainty.internal.Contrast;

/** The rows of one correlation that come from one source. */
final class Cluster {
    /** Its number among all the clusters. */
    final int index;

    final int[] rows;

    /** The columns of the design. */
    final double[][] x;

    final double[] ones;
    private final double[] y;
    private final double[] samplingSd;

    private Cluster(int index, int[] rows, double[] y, double[] v, Design design) {
        this.index = index;
        this.rows = rows;
        this.y = Dense.select(y, rows);
        x = new double[design.columns()][rows.length];
        ones = x[0];
        samplingSd = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            samplingSd[i] = Math.sqrt(v[rows[i]]);
            for (int a = 0; a < x.length; a++) {
                x[a][i] = design.row(rows[i])[a];
            }
        }
    }

    static List<Cluster> split(IndependentRows all, IntUnaryOperator clusterOf) {
        double[] y = all.y();
        double[] v = all.v();
        Map<Integer, List<Integer>> members = new TreeMap<>();
        for (int row = 0; row < y.length; row++) {
            members.computeIfAbsent(clusterOf.applyAsInt(row), first -> new ArrayList<>())
                    .add(row);
        }
        List<Cluster> clusters = new ArrayList<>();
        members.forEach((index, rows) -> clusters.add(
                new Cluster(index, rows.stream().mapToInt(Integer::intValue).toArray(), y, v, all.design())));
        return clusters;
    }

    int size() {
        return rows.length;
    }

    /**
     * The covariance of the rows.
     *
     * @param correlation that of their sampling errors
     * @param own the variance that each row has alone
     * @param shared the variance that they share
     */
    UpdatedDiagonal covariance(double correlation, double own, double shared) {
        double[] diagonal = new double[size()];
        for (int i = 0; i < diagonal.length; i++) {
            diagonal[i] = (1 - correlation) * samplingSd[i] * samplingSd[i] + own;
        }
        UpdatedDiagonal covariance = new UpdatedDiagonal(diagonal);
        covariance.add(correlation, samplingSd);
        covariance.add(shared, ones);
        return covariance;
    }

    double[] residuals(double[] beta) {
        double[] residuals = y.clone();
        for (int a = 0; a < beta.length; a++) {
            Dense.addMultiple(-beta[a], x[a], residuals);
        }
        return residuals;
    }

    RowBlock asBlock(UpdatedDiagonal covariance) {
        List<Contrast> means = new ArrayList<>();
        for (double[] row : Dense.transpose(x)) {
            means.add(Contrast.of(row));
        }
        return new RowBlock("", rows, new int[size()], means, y, covariance.toArray());
    }
}

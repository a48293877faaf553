package org.cmalang.stdlib.linear.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cmalang.stdlib.Execution;

/**
 * A covariance matrix that may be singular. Cholesky's method runs through its variables in order, and passes over each
 * one that those before it determine.
 */
public final class SemiDefinite {
    /** A variable is determined if those before it leave less than this share of its variance. */
    private static final double DETERMINED = 1e-9;

    private final int size;
    private final List<Integer> independent = new ArrayList<>();

    /** The columns of the factor L, where LL' is the matrix. */
    private final List<double[]> columns = new ArrayList<>();

    /** Variables whose variance is NaN are passed over too. */
    public SemiDefinite(double[][] covariance) {
        size = covariance.length;
        for (int i = 0; i < size; i++) {
            Execution.checkpoint();
            double[] column = covariance[i].clone();
            Arrays.fill(column, 0, i, 0);
            for (double[] earlier : columns) {
                Dense.addMultiple(-earlier[i], earlier, column, i, size);
            }
            if (column[i] > DETERMINED * covariance[i][i] && column[i] > 0) {
                Dense.scale(1 / Math.sqrt(column[i]), column, i, size);
                independent.add(i);
                columns.add(column);
            }
        }
    }

    public int rank() {
        return independent.size();
    }

    /** The variables that those before them do not determine. */
    public int[] independent() {
        return independent.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The solution of Lz = x in the independent variables. */
    public double[] whiten(double[] x) {
        double[] rest = x.clone();
        double[] z = new double[rank()];
        for (int a = 0; a < z.length; a++) {
            int i = independent.get(a);
            z[a] = rest[i] / columns.get(a)[i];
            Dense.addMultiple(-z[a], columns.get(a), rest, i, size);
        }
        return z;
    }

    /** Lz, which has this covariance if z is standard normal. */
    public double[] colour(double[] z) {
        double[] x = new double[size];
        for (int a = 0; a < z.length; a++) {
            Dense.addMultiple(z[a], columns.get(a), x);
        }
        return x;
    }

    /** The squared Mahalanobis length of x. */
    public double quadraticForm(double[] x) {
        double[] z = whiten(x);
        return Dense.dot(z, z);
    }
}

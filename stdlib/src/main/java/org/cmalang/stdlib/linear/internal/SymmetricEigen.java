package org.cmalang.stdlib.linear.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/** The eigenvalues of a symmetric matrix, the largest first, with their unit vectors. */
public final class SymmetricEigen {
    private final double[] values;
    private final double[][] vectors;

    /** Reads the upper triangle. */
    public SymmetricEigen(double[][] a) {
        // The library's thresholds are absolute, and it treats the least asymmetry as real.
        double scale = Double.MIN_NORMAL;
        for (double[] row : a) {
            scale = Math.max(scale, Dense.maxAbs(row));
        }
        double[][] scaled = new double[a.length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = i; j < a.length; j++) {
                scaled[i][j] = a[i][j] / scale;
                scaled[j][i] = scaled[i][j];
            }
        }
        EigenDecomposition decomposition = new EigenDecomposition(new Array2DRowRealMatrix(scaled, false));
        values = decomposition.getRealEigenvalues();
        Dense.scale(scale, values, 0, values.length);
        vectors = new double[a.length][];
        Arrays.setAll(vectors, i -> decomposition.getEigenvector(i).toArray());
    }

    public double value(int i) {
        return values[i];
    }

    public double[] vector(int i) {
        return vectors[i].clone();
    }

    /** The matrix with the same vectors, and this function of each eigenvalue. */
    public double[][] map(DoubleUnaryOperator function) {
        double[][] scaled = Dense.copy(vectors);
        for (int i = 0; i < scaled.length; i++) {
            Dense.scale(function.applyAsDouble(values[i]), scaled[i], 0, scaled.length);
        }
        return Dense.multiply(Dense.transpose(vectors), scaled);
    }
}

package org.cmalang.stdlib.linear.internal;

import java.util.Arrays;
import java.util.Optional;
import org.cmalang.stdlib.Execution;

/**
 * The factor L of a symmetric positive definite A = LL'. One instance can factor many matrices without allocating.
 *
 * <p>It is held as U = L', so that the loops add a multiple of one row to another, which the JIT vectorises.
 */
public final class Cholesky {
    /** A pivot this small beside its diagonal element is rounding error: the matrix is singular. */
    private static final double SMALLEST_PIVOT = 1e-14;

    /** Rows that are updated together, so that a large matrix is read once for each block and not for each row. */
    private static final int BLOCK = 32;

    private final int size;
    private final double[][] u;

    public Cholesky(int size) {
        this.size = size;
        this.u = new double[size][size];
    }

    /** The factor of {@code a}, or nothing if it is not positive definite. */
    public static Optional<Cholesky> of(double[][] a) {
        Cholesky cholesky = new Cholesky(a.length);
        return cholesky.factor(a) ? Optional.of(cholesky) : Optional.empty();
    }

    /** Factors {@code a}, reading its upper triangle. False if it is not positive definite or holds NaN. */
    public boolean factor(double[][] a) {
        for (int start = 0; start < size; start += BLOCK) {
            int end = Math.min(size, start + BLOCK);
            for (int i = start; i < end; i++) {
                System.arraycopy(a[i], i, u[i], i, size - i);
            }
            if (start > 0) {
                Execution.checkpoint();
            }
            for (int k = 0; k < end; k++) {
                double[] pivotRow = u[k];
                if (k >= start) {
                    if (!(pivotRow[k] > SMALLEST_PIVOT * Math.abs(a[k][k]))) {
                        return false;
                    }
                    Dense.scale(1 / Math.sqrt(pivotRow[k]), pivotRow, k, size);
                }
                for (int i = Math.max(start, k + 1); i < end; i++) {
                    Dense.addMultiple(-pivotRow[i], pivotRow, u[i], i, size);
                }
            }
        }
        return true;
    }

    public int size() {
        return size;
    }

    /** L(i, j), which is 0 above the diagonal. */
    public double lower(int i, int j) {
        return u[j][i];
    }

    public double logDeterminant() {
        double sum = 0;
        double product = 1;
        for (int i = 0; i < size; i++) {
            product *= u[i][i];
            if (product < 1e-100 || product > 1e100) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return 2 * (sum + Math.log(product));
    }

    /** Overwrites b with the solution of Lx = b. */
    public void solveLower(double[] b) {
        for (int i = 0; i < size; i++) {
            b[i] /= u[i][i];
            Dense.addMultiple(-b[i], u[i], b, i + 1, size);
        }
    }

    /** Overwrites b with the solution of L'x = b. */
    public void solveUpper(double[] b) {
        for (int i = size - 1; i >= 0; i--) {
            b[i] = (b[i] - Dense.dot(u[i], b, i + 1, size)) / u[i][i];
        }
    }

    /** Overwrites b with the solution of Ax = b. */
    public void solveInPlace(double[] b) {
        solveLower(b);
        solveUpper(b);
    }

    /** The solution X of LX = B. */
    public double[][] whiten(double[][] b) {
        double[][] x = Dense.copy(b);
        for (int i = 0; i < size; i++) {
            Dense.scale(1 / u[i][i], x[i], 0, x[i].length);
            for (int k = i + 1; k < size; k++) {
                Dense.addMultiple(-u[i][k], x[i], x[k]);
            }
        }
        return x;
    }

    public double[] solve(double[] b) {
        double[] x = b.clone();
        solveInPlace(x);
        return x;
    }

    public double[][] inverse() {
        double[][] inverse = new double[size][size];
        invertInto(inverse);
        return inverse;
    }

    /** Writes the inverse of A, by the recurrence of Takahashi: row i follows from the rows below it. */
    public void invertInto(double[][] inverse) {
        for (int end = size; end > 0; end -= BLOCK) {
            int start = Math.max(0, end - BLOCK);
            if (end < size) {
                Execution.checkpoint();
            }
            for (int i = start; i < end; i++) {
                Arrays.fill(inverse[i], i, size, 0);
            }
            for (int k = end; k < size; k++) {
                for (int i = start; i < end; i++) {
                    Dense.addMultiple(u[i][k], inverse[k], inverse[i], end, size);
                }
            }
            for (int i = end - 1; i >= start; i--) {
                finishRow(inverse, i, end);
            }
        }
    }

    private void finishRow(double[][] inverse, int i, int blockEnd) {
        double[] row = inverse[i];
        double[] factorRow = u[i];
        for (int k = i + 1; k < blockEnd; k++) {
            Dense.addMultiple(factorRow[k], inverse[k], row, i + 1, size);
            row[k] += Dense.dot(factorRow, inverse[k], blockEnd, size);
        }
        double reciprocal = 1 / factorRow[i];
        Dense.scale(-reciprocal, row, i + 1, size);
        row[i] = reciprocal * (reciprocal - Dense.dot(factorRow, row, i + 1, size));
        for (int j = i + 1; j < size; j++) {
            inverse[j][i] = row[j];
        }
    }
}

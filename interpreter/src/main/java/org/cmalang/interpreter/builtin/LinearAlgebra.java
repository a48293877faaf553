package org.cmalang.interpreter.builtin;

import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.cmalang.interpreter.value.Descriptions;
import org.cmalang.interpreter.value.Sizes;
import org.cmalang.interpreter.value.Values;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Vector;

/** Matrix functions on the arguments of one call. */
record LinearAlgebra(Arguments call) {
    /** A decomposition cannot be interrupted, so it must be short. */
    private static final int MOST_ROWS = 500;

    private static final double LARGEST_CONDITION = 1e14;
    private static final double ASYMMETRY = 1e-10;

    Object product() {
        double[][] a = rows(0);
        double[][] b = call.get(1) instanceof Vector ? Dense.transpose(rows(1)) : rows(1);
        if (a[0].length != b.length) {
            throw new AnalysisException(
                    "matmul cannot multiply " + Descriptions.of(call.get(0)) + " by " + Descriptions.of(call.get(1)),
                    "The first needs as many columns as the second has rows.");
        }
        Sizes.require((double) a.length * b[0].length, "matrix");
        double[][] product = new double[a.length][b[0].length];
        for (int i = 0; i < a.length; i++) {
            Execution.checkpoint();
            for (int k = 0; k < b.length; k++) {
                Dense.addMultiple(a[i][k], b[k], product[i]);
            }
        }
        if (call.get(1) instanceof Vector) {
            return call.get(0) instanceof Vector ? (Object) product[0][0] : Vector.of(Dense.transpose(product)[0]);
        }
        return call.get(0) instanceof Vector ? Vector.of(product[0]) : Matrix.of(product);
    }

    Matrix transpose() {
        return Matrix.of(Dense.transpose(rows(0)));
    }

    Matrix inverse() {
        RealMatrix matrix = square();
        DecompositionSolver solver = new LUDecomposition(matrix, Double.MIN_NORMAL).getSolver();
        RealMatrix inverse = solver.isNonSingular() ? solver.getInverse() : null;
        if (inverse == null || !(matrix.getNorm() * inverse.getNorm() < LARGEST_CONDITION)) {
            throw new AnalysisException(
                    "the matrix is singular, or too nearly so to invert",
                    "Look for a row that is a combination of the others.");
        }
        return Matrix.of(inverse.getData());
    }

    double determinant() {
        return new LUDecomposition(square(), Double.MIN_NORMAL).getDeterminant();
    }

    Vector eigenvalues() {
        RealMatrix matrix = square();
        if (matrix.subtract(matrix.transpose()).getNorm() > ASYMMETRY * matrix.getNorm()) {
            throw new AnalysisException(
                    "eigenvalues needs a symmetric matrix", "Check that each cell equals its mirror image.");
        }
        try {
            RealMatrix symmetric = matrix.add(matrix.transpose()).scalarMultiply(0.5);
            return Vector.of(new EigenDecomposition(symmetric).getRealEigenvalues());
        } catch (MathIllegalStateException e) {
            throw new AnalysisException("the eigenvalues did not converge", "Scale the matrix to moderate numbers.");
        }
    }

    private RealMatrix square() {
        double[][] rows = rows(0);
        if (rows.length != rows[0].length || rows.length > MOST_ROWS) {
            throw call.mismatch(0, "a square matrix of at most " + MOST_ROWS + " rows");
        }
        if (!call.numbers().allMatch(Double::isFinite)) {
            throw new AnalysisException(
                    call.function() + " cannot work on a matrix that holds NA or infinity",
                    "Pick the complete rows and columns, as in m[1..3, 1..3].");
        }
        return MatrixUtils.createRealMatrix(rows);
    }

    /** A vector counts as one row. */
    private double[][] rows(int index) {
        if (call.get(index) instanceof Vector vector && vector.size() > 0) {
            return new double[][] {vector.toArray()};
        }
        Matrix matrix = Values.asMatrix(call.get(index));
        if (matrix == null || matrix.rows() == 0 || matrix.columns() == 0) {
            throw call.mismatch(index, "a matrix");
        }
        return matrix.toArray();
    }
}

package org.cmalang.stdlib.linear.internal;

import java.util.Arrays;
import org.cmalang.stdlib.Execution;

/** Products and sums of vectors and matrices held in plain arrays. */
public final class Dense {
    private Dense() {}

    public static double dot(double[] x, double[] y) {
        return dot(x, y, 0, x.length);
    }

    public static double dot(double[] x, double[] y, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** y += ax. */
    public static void addMultiple(double a, double[] x, double[] y) {
        addMultiple(a, x, y, 0, x.length);
    }

    public static void addMultiple(double a, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] += a * x[i];
        }
    }

    public static void scale(double a, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            x[i] *= a;
        }
    }

    /** A new x + a * direction. */
    public static double[] step(double[] x, double a, double[] direction) {
        double[] y = x.clone();
        addMultiple(a, direction, y);
        return y;
    }

    public static double maxAbs(double[] x) {
        double max = 0;
        for (double element : x) {
            max = Math.max(max, Math.abs(element));
        }
        return max;
    }

    public static double[] multiply(double[][] a, double[] x) {
        double[] y = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            y[i] = dot(a[i], x);
        }
        return y;
    }

    public static double[][] multiply(double[][] a, double[][] b) {
        double[][] product = new double[a.length][b.length == 0 ? 0 : b[0].length];
        multiplyInto(a, b, product);
        return product;
    }

    public static void multiplyInto(double[][] a, double[][] b, double[][] product) {
        for (int i = 0; i < a.length; i++) {
            if (i % 64 == 63) {
                Execution.checkpoint();
            }
            Arrays.fill(product[i], 0);
            for (int k = 0; k < b.length; k++) {
                if (a[i][k] != 0) {
                    addMultiple(a[i][k], b[k], product[i]);
                }
            }
        }
    }

    public static double[][] transpose(double[][] a) {
        double[][] transposed = new double[a.length == 0 ? 0 : a[0].length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < transposed.length; j++) {
                transposed[j][i] = a[i][j];
            }
        }
        return transposed;
    }

    /** A X A'. */
    public static double[][] congruent(double[][] a, double[][] x) {
        return multiply(a, transpose(multiply(a, x)));
    }

    /** y += ax. */
    public static void addMultiple(double a, double[][] x, double[][] y) {
        for (int i = 0; i < x.length; i++) {
            addMultiple(a, x[i], y[i]);
        }
    }

    /** The elements at these indices. */
    public static double[] select(double[] x, int[] indices) {
        double[] part = new double[indices.length];
        for (int i = 0; i < part.length; i++) {
            part[i] = x[indices[i]];
        }
        return part;
    }

    /** The rows and columns of a square matrix at these indices. */
    public static double[][] select(double[][] a, int[] indices) {
        double[][] part = new double[indices.length][indices.length];
        for (int i = 0; i < indices.length; i++) {
            for (int j = 0; j < indices.length; j++) {
                part[i][j] = a[indices[i]][indices[j]];
            }
        }
        return part;
    }

    public static double[][] copy(double[][] a) {
        double[][] copy = new double[a.length][];
        for (int i = 0; i < a.length; i++) {
            copy[i] = a[i].clone();
        }
        return copy;
    }

    public static double[][] filled(int size, double value) {
        double[][] square = new double[size][size];
        for (double[] row : square) {
            Arrays.fill(row, value);
        }
        return square;
    }

    public static double[][] identity(int size) {
        double[][] identity = new double[size][size];
        for (int i = 0; i < size; i++) {
            identity[i][i] = 1;
        }
        return identity;
    }
}

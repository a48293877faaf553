package org.cmalang.stdlib.optimise.internal;

import java.util.List;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Pairs;

/** log |P| - tr(AP) as a function of some cells of P. It is concave, and falls without bound at the cone's edge. */
public final class LogDeterminant implements Objective {
    private final double[][] matrix;
    private final double[][] anchor;
    private final List<Pairs.Pair> cells;
    private final Cholesky cholesky;
    private final double[][] w;

    /** Evaluating it writes the cells into {@code matrix}. */
    public LogDeterminant(double[][] matrix, List<Pairs.Pair> cells, double[][] anchor) {
        this.matrix = matrix;
        this.cells = cells;
        this.anchor = anchor;
        cholesky = new Cholesky(matrix.length);
        w = new double[matrix.length][matrix.length];
    }

    public static double[] read(double[][] matrix, List<Pairs.Pair> cells) {
        double[] values = new double[cells.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = matrix[cells.get(k).first()][cells.get(k).second()];
        }
        return values;
    }

    public static void write(double[] values, List<Pairs.Pair> cells, double[][] matrix) {
        for (int k = 0; k < values.length; k++) {
            matrix[cells.get(k).first()][cells.get(k).second()] = values[k];
            matrix[cells.get(k).second()][cells.get(k).first()] = values[k];
        }
    }

    /** Minus the Hessian of log |P| between two lists of cells, given W = inverse(P). */
    public static double[][] curvature(double[][] w, List<Pairs.Pair> rows, List<Pairs.Pair> columns) {
        double[][] curvature = new double[rows.size()][columns.size()];
        for (int a = 0; a < rows.size(); a++) {
            double[] wi = w[rows.get(a).first()];
            double[] wj = w[rows.get(a).second()];
            for (int b = 0; b < columns.size(); b++) {
                Pairs.Pair cell = columns.get(b);
                curvature[a][b] = 2 * (wi[cell.first()] * wj[cell.second()] + wi[cell.second()] * wj[cell.first()]);
            }
        }
        return curvature;
    }

    @Override
    public double value(double[] x) {
        write(x, cells, matrix);
        if (!cholesky.factor(matrix)) {
            return Double.NEGATIVE_INFINITY;
        }
        cholesky.invertInto(w);
        return cholesky.logDeterminant() - 2 * Dense.dot(x, read(anchor, cells));
    }

    @Override
    public double[] gradient() {
        double[] gradient = Dense.step(read(w, cells), -1, read(anchor, cells));
        Dense.scale(2, gradient, 0, gradient.length);
        return gradient;
    }

    @Override
    public double[][] curvature() {
        return curvature(w, cells, cells);
    }

    @Override
    public double[][] metric() {
        return Dense.identity(cells.size());
    }

    @Override
    public double noise() {
        double trace = 0;
        for (int i = 0; i < w.length; i++) {
            trace += w[i][i];
        }
        return 1e-14 * trace;
    }
}

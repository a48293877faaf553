package org.cmalang.stdlib.spline.internal;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.QRDecomposition;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Vector;

/** A cubic B-spline whose two boundary knots count four times each, so that K inner knots have K + 4 coefficients. */
final class BSpline {
    private static final int ORDER = 4;

    private final double[] knots;
    private final double[] coefficients;

    private BSpline(double[] knots, double[] coefficients) {
        this.knots = knots;
        this.coefficients = coefficients;
    }

    /** Fits points that run from one boundary knot to the other. Empty if they do not determine the coefficients. */
    static Optional<BSpline> leastSquares(double[] x, double[] y, double[] inner) {
        double[] knots = new double[inner.length + 2 * ORDER];
        Arrays.fill(knots, 0, ORDER, x[0]);
        System.arraycopy(inner, 0, knots, ORDER, inner.length);
        Arrays.fill(knots, ORDER + inner.length, knots.length, x[x.length - 1]);
        double[][] design = new double[x.length][];
        Arrays.setAll(design, i -> basis(knots, x[i]));
        DecompositionSolver solver = new QRDecomposition(new Array2DRowRealMatrix(design, false), 1e-6).getSolver();
        return solver.isNonSingular()
                ? Optional.of(
                        new BSpline(knots, solver.solve(new ArrayRealVector(y)).toArray()))
                : Optional.empty();
    }

    /** The recursion of Cox and de Boor, over the four functions that are not 0 at x. */
    private static double[] basis(double[] knots, double x) {
        double[] values = new double[knots.length - ORDER];
        int span = ORDER - 1;
        while (span < values.length - 1 && x >= knots[span + 1]) {
            span++;
        }
        values[span] = 1;
        for (int degree = 1; degree < ORDER; degree++) {
            for (int i = span - degree + 1; i <= span; i++) {
                double share = (x - knots[i]) / (knots[i + degree] - knots[i]);
                values[i - 1] += (1 - share) * values[i];
                values[i] *= share;
            }
        }
        return values;
    }

    double at(double x) {
        return Dense.dot(coefficients, basis(knots, x));
    }

    double from() {
        return knots[0];
    }

    double to() {
        return knots[knots.length - 1];
    }

    Vector innerKnots() {
        return Vector.of(Arrays.copyOfRange(knots, ORDER, knots.length - ORDER));
    }

    Vector coefficients() {
        return Vector.of(coefficients);
    }
}

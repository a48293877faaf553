package org.cmalang.stdlib.mixed.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Leverage;
import org.cmalang.stdlib.uncertainty.internal.Sandwich;

/**
 * The correction of {@link Cr2} for a large {@link Cluster}, at a cost that is linear in its size.
 *
 * <p>With Φ the errors' covariance and C the residuals', A is the geometric mean of Φ and the inverse of C, which is
 * (2/π) ∫ inverse(C + t² inverse(Φ)) dt over t > 0. That matrix is diagonal but for a few terms, and the trapezoid rule in
 * log t converges geometrically.
 */
final class LargeCr2 {
    /** The rule's relative error is about exp(-π² / STEP). */
    private static final double STEP = 0.45;

    /** How far the nodes go beyond the eigenvalues. The tails are then geometric series, to exp(-3 MARGIN). */
    private static final double MARGIN = 7;

    /** With less left of the determinant of Φ in C, the cluster all but fits itself, and the integral has no limit. */
    private static final double LEAST_LEFT = 1e-9;

    private LargeCr2() {}

    /** Whether this is quicker than the eigenvalues. */
    static boolean pays(Cluster cluster) {
        return cluster.size() > 12 + 3 * cluster.x.length;
    }

    /** Nothing if the cluster alone determines some coefficient. */
    static Optional<Sandwich.Unit> unit(Cluster cluster, UpdatedDiagonal covariance, LeastSquares fit) {
        double[][] fitted = fit.information.whiten(cluster.x);
        double left = subtract(fitted, covariance.plusInverse(0));
        if (!(left > LEAST_LEFT)) {
            return Optional.empty();
        }
        double[][] weighted = Stream.of(cluster.x).map(covariance::solve).toArray(double[][]::new);
        double[][] corrected = new double[weighted.length][cluster.size()];
        Interval spectrum = covariance.spectrum();
        double first = Math.log(spectrum.lower() * Math.sqrt(left)) - MARGIN;
        int last = (int) Math.ceil((Math.log(spectrum.upper()) + MARGIN - first) / STEP);
        for (int node = 0; node <= last; node++) {
            Execution.checkpoint();
            double t = Math.exp(first + node * STEP);
            double weight = 2 / Math.PI * STEP * t / (node == 0 || node == last ? -Math.expm1(-STEP) : 1);
            UpdatedDiagonal shifted = covariance.plusInverse(t * t);
            subtract(fitted, shifted);
            for (int a = 0; a < weighted.length; a++) {
                Dense.addMultiple(weight, shifted.solve(weighted[a]), corrected[a]);
            }
        }
        return Optional.of(unit(cluster, covariance, corrected, fit.beta));
    }

    /** Takes away the covariance of the fitted values, and returns the share of the determinant that is left. */
    private static double subtract(double[][] fitted, UpdatedDiagonal covariance) {
        double left = 1;
        for (double[] column : fitted) {
            left *= Math.max(0, covariance.add(-1, column));
        }
        return left;
    }

    /** From the columns of AWX. Its leverage has a row for each coefficient, not for each of the cluster's rows. */
    private static Sandwich.Unit unit(
            Cluster cluster, UpdatedDiagonal covariance, double[][] corrected, double[] beta) {
        int size = beta.length;
        double[][] weights = new double[size][];
        double[][] variance = new double[size][];
        Arrays.setAll(weights, a -> Dense.multiply(corrected, cluster.x[a]));
        Arrays.setAll(variance, a -> Dense.multiply(corrected, covariance.times(corrected[a])));
        List<Contrast> coefficients =
                IntStream.range(0, size).mapToObj(a -> Contrast.of(a, 1)).toList();
        return new Sandwich.Unit(
                cluster.index,
                new Leverage(List.of(new Leverage.Block(coefficients, weights, variance, 1))),
                1,
                Dense.multiply(corrected, cluster.residuals(beta)));
    }
}

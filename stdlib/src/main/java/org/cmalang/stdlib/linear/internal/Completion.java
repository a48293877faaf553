package org.cmalang.stdlib.linear.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.cmalang.stdlib.Execution;

/** Fills the gaps of a partly known correlation matrix so that it is positive definite, where that can be done. */
public final class Completion {
    private static final int MAX_STEPS = 300;
    private static final int SWEEPS_PER_STEP = 4;
    private static final double SINGULAR = 1e-11;

    private Completion() {}

    /** Whether some positive definite matrix has these correlations. */
    public static boolean isPossible(double[][] partial) {
        boolean complete = Stream.of(partial).noneMatch(row -> Double.isNaN(Dense.maxAbs(row)));
        return complete ? Cholesky.of(partial).isPresent() : of(partial).isPresent();
    }

    /**
     * A positive definite matrix that agrees with {@code partial} wherever that is not NaN, near the one of largest
     * determinant. The diagonal starts inflated and is lowered to 1 as fast as the smallest eigenvalue allows.
     */
    public static Optional<double[][]> of(double[][] partial) {
        int p = partial.length;
        double[][] w = new double[p][p];
        double excess = p;
        for (int i = 0; i < p; i++) {
            for (int j = 0; j < p; j++) {
                w[i][j] = i == j ? 1 + excess : Double.isNaN(partial[i][j]) ? 0 : partial[i][j];
            }
        }
        Cholesky cholesky = new Cholesky(p);
        for (int step = 0; step < MAX_STEPS; step++) {
            Execution.checkpoint();
            double drop = largestDrop(w, excess, cholesky);
            if (drop < SINGULAR && drop < excess) {
                break;
            }
            excess -= drop;
            setDiagonal(w, 1 + excess);
            for (int sweep = 0; sweep < SWEEPS_PER_STEP * p; sweep++) {
                regress(partial, w, sweep % p);
            }
            if (excess == 0) {
                return Optional.of(w);
            }
        }
        return Optional.empty();
    }

    /** The whole excess if the matrix can spare it, or else a drop that keeps it well inside the cone. */
    private static double largestDrop(double[][] w, double excess, Cholesky cholesky) {
        for (double drop = excess; drop > SINGULAR / 2; drop /= 2) {
            setDiagonal(w, 1 + excess - 1.25 * drop);
            if (cholesky.factor(w)) {
                return drop;
            }
        }
        return 0;
    }

    private static void setDiagonal(double[][] w, double value) {
        for (int i = 0; i < w.length; i++) {
            w[i][i] = value;
        }
    }

    /** Maximises the determinant over the gaps of one column: they follow from its regression on the known cells. */
    private static void regress(double[][] partial, double[][] w, int column) {
        int[] known = new int[w.length];
        int count = 0;
        for (int i = 0; i < w.length; i++) {
            if (i != column && !Double.isNaN(partial[column][i])) {
                known[count++] = i;
            }
        }
        if (count == w.length - 1) {
            return;
        }
        Cholesky cholesky = new Cholesky(count);
        if (!cholesky.factor(Dense.select(w, Arrays.copyOf(known, count)))) {
            return;
        }
        double[] beta = new double[count];
        for (int k = 0; k < count; k++) {
            beta[k] = partial[column][known[k]];
        }
        cholesky.solveInPlace(beta);
        for (int i = 0; i < w.length; i++) {
            if (i != column && Double.isNaN(partial[column][i])) {
                double fitted = 0;
                for (int k = 0; k < count; k++) {
                    fitted += w[i][known[k]] * beta[k];
                }
                w[i][column] = fitted;
                w[column][i] = fitted;
            }
        }
    }
}

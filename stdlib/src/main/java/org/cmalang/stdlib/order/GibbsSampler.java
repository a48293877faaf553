package org.cmalang.stdlib.order;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Pairs;

/**
 * A Markov chain that is uniform on the positive definite matrices that satisfy some inequalities: Sakata and Sawae, section 3.
 *
 * <p>With K the inverse of the matrix, a step t in ρ(i, j) multiplies the determinant by (1 + tK(i,j))² -
 * t²K(i,i)K(j,j). The two roots bound the interval of their lemma 3.1, and K follows the step in O(p²).
 */
final class GibbsSampler {
    /** After this many halvings or so, the interval of a move along a line is rounding error. */
    private static final int MOST_SHRINKS = 100;

    private final List<Pairs.Pair> pairs;
    private final Inequalities inequalities;
    private final UniformRandomProvider random;
    private final Cholesky cholesky;
    private final double[][] matrix;
    private final double[][] inverse;
    private final double[] rowI;
    private final double[] rowJ;
    private double[] rho = {};

    GibbsSampler(int p, Inequalities inequalities, UniformRandomProvider random) {
        this.pairs = Pairs.all(p);
        this.inequalities = inequalities;
        this.random = random;
        cholesky = new Cholesky(p);
        matrix = Dense.identity(p);
        inverse = new double[p][p];
        rowI = new double[p];
        rowJ = new double[p];
    }

    /** The correlations now. Later moves leave the array alone. */
    double[] position() {
        return rho;
    }

    /** Moves there if the matrix is positive definite, and says whether it is. */
    boolean moveTo(double[] correlations) {
        if (!factor(correlations)) {
            if (rho.length > 0) {
                factor(rho);
            }
            return false;
        }
        rho = correlations;
        return true;
    }

    private boolean factor(double[] correlations) {
        for (int i = 0, k = 0; i < matrix.length; k += matrix.length - ++i) {
            System.arraycopy(correlations, k, matrix[i], i + 1, matrix.length - i - 1);
        }
        return cholesky.factor(matrix);
    }

    /** Draws each of these correlations in turn given the others, with every inequality relaxed by the allowance. */
    void sweep(int[] free, double allowance) {
        cholesky.invertInto(inverse);
        double[] next = rho.clone();
        double[] distances = inequalities.distances(rho);
        for (int pair : free) {
            int i = pairs.get(pair).first();
            int j = pairs.get(pair).second();
            double root = Math.sqrt(inverse[i][i] * inverse[j][j]);
            StepRange steps = new StepRange(-1 / (root + inverse[i][j]), 1 / (root - inverse[i][j]));
            inequalities.narrow(steps, pair, distances, allowance);
            double step = steps.draw(random);
            next[pair] += step;
            inequalities.move(pair, step, distances);
            updateInverse(i, j, step);
        }
        moveTo(next);
    }

    private void updateInverse(int i, int j, double step) {
        System.arraycopy(inverse[i], 0, rowI, 0, rowI.length);
        System.arraycopy(inverse[j], 0, rowJ, 0, rowJ.length);
        double cross = 1 + step * rowI[j];
        double scale = step / (cross * cross - step * step * rowI[i] * rowJ[j]);
        for (int a = 0; a < inverse.length; a++) {
            double ofI = scale * (step * rowJ[j] * rowI[a] - cross * rowJ[a]);
            double ofJ = scale * (step * rowI[i] * rowJ[a] - cross * rowI[a]);
            double[] row = inverse[a];
            for (int b = 0; b < row.length; b++) {
                row[b] += ofI * rowI[b] + ofJ * rowJ[b];
            }
        }
    }

    /** Draws uniformly on a line, shrinking the interval until the matrix is positive definite: Neal (2003). */
    void moveAlong(double[] direction) {
        double reach = 2 / Dense.maxAbs(direction);
        StepRange steps = new StepRange(-reach, reach);
        for (int pair = 0; pair < rho.length; pair++) {
            steps.keep(1 + rho[pair], direction[pair]);
            steps.keep(1 - rho[pair], -direction[pair]);
        }
        double[] distances = inequalities.distances(rho);
        double[] rates = inequalities.rates(direction);
        for (int k = 0; k < rates.length; k++) {
            steps.keep(distances[k], rates[k]);
        }
        for (int tries = 0; tries < MOST_SHRINKS; tries++) {
            double step = steps.draw(random);
            if (moveTo(Dense.step(rho, step, direction))) {
                return;
            }
            steps.cutAt(step);
        }
    }
}

package org.cmalang.stdlib.randomeffects.internal;

import org.cmalang.stdlib.density.internal.Gaps;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.linear.internal.SymmetricEigen;

/**
 * Keeps Laplace's method finite where the density of a study's unreported cells is flat on top or has two modes. There
 * the curvature vanishes in some direction, although the true variance stays bounded. So a curvature far below that of a
 * Wishart matrix is raised smoothly, to at least half of a floor.
 */
final class CurvatureFloor {
    /** As a share of the Wishart's curvature. */
    private static final double FLOOR = 0.3;

    private final WishartMode mode;
    private final double[][] floor;
    private final double[][] excess;
    private final Cholesky factor;

    CurvatureFloor(WishartMode mode, int size) {
        this.mode = mode;
        floor = new double[size][size];
        excess = new double[size][size];
        factor = new Cholesky(size);
    }

    /** Raises the mode's curvature where it is too low. Whether it was. */
    boolean raise() {
        fillFloor();
        double[][] curvature = mode.curvature;
        int size = curvature.length;
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                excess[i][j] = curvature[i][j] - floor[i][j];
                curvature[j][i] = curvature[i][j];
            }
        }
        if (factor.factor(excess) || !factor.factor(floor)) {
            return false;
        }
        SymmetricEigen ratios = new SymmetricEigen(factor.whiten(Dense.transpose(factor.whiten(curvature))));
        for (int k = size - 1; k >= 0 && ratios.value(k) < 1; k--) {
            double ratio = ratios.value(k);
            double[] direction = ratios.vector(k).clone();
            factor.solveUpper(direction);
            direction = Dense.multiply(floor, direction);
            for (int i = 0; i < size; i++) {
                Dense.addMultiple((1 / (2 - ratio) - ratio) * direction[i], direction, curvature[i]);
            }
        }
        return true;
    }

    /** From the information of a Wishart matrix around R, whose degrees of freedom are the curvature at R = P = I. */
    private void fillFloor() {
        int p = mode.p;
        Gaps gaps = mode.gaps;
        double[][] w = mode.rInverse;
        double df = FLOOR * mode.cellCurvature();
        for (int i = 0; i < p; i++) {
            for (int j = 0; j < p; j++) {
                floor[i][j] = df * ((i == j ? 1 : 0) + w[i][j] * mode.r[i][j]);
            }
        }
        for (int x = 0; x < gaps.count; x++) {
            int i = gaps.first[x];
            int j = gaps.second[x];
            floor[p + x][i] = df * w[i][j];
            floor[p + x][j] = df * w[i][j];
            floor[i][p + x] = df * w[i][j];
            floor[j][p + x] = df * w[i][j];
            for (int y = 0; y < gaps.count; y++) {
                floor[p + x][p + y] = df * gaps.product(w, i, j, y);
            }
        }
    }
}

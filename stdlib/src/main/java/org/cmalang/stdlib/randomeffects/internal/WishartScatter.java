package org.cmalang.stdlib.randomeffects.internal;

import java.util.Arrays;
import org.cmalang.stdlib.density.internal.Gaps;
import org.cmalang.stdlib.linear.internal.Dense;

/**
 * The mean of G under the integrand of a {@link WishartMode}, to first order in the covariance Σ of θ. That is the exact
 * derivative in P of Laplace's approximation, so a search meets a consistent surface.
 *
 * <p>If D is the change of S with θ, the mean of K is K + KΩK, where Ω is the mean of DKD - D. That of G is G - C'ΩC,
 * where C = I - A.
 */
final class WishartScatter {
    private final WishartMode mode;
    private final int p;
    private final Gaps gaps;
    private final double[][] omega;
    private final double[][] half;
    private final double[][] left;
    private final double[][] right;
    private final double[][] complement;
    private final double[] skew;
    private final double[] shift;

    WishartScatter(WishartMode mode) {
        this.mode = mode;
        p = mode.p;
        gaps = mode.gaps;
        omega = new double[p][p];
        half = new double[p][p];
        left = new double[p][p];
        right = new double[p][p];
        complement = new double[p][p];
        skew = new double[p + gaps.count];
        shift = new double[skew.length];
    }

    /**
     * Writes the mean of G.
     *
     * @param outerPower the power of |R| that multiplies the integrand outside the exponent
     */
    void writeMean(double outerPower, double[][] mean) {
        for (int i = 0; i < p; i++) {
            for (int j = 0; j < p; j++) {
                complement[i][j] = (i == j ? 1 : 0) - mode.ks[i][j];
            }
        }
        addSpread();
        findShift(outerPower);
        for (int i = 0; i < p; i++) {
            for (int j = 0; j < p; j++) {
                omega[i][j] -= (shift[i] + shift[j]) * mode.s[i][j];
                left[i][j] = complement[j][i];
            }
        }
        for (int x = 0; x < gaps.count; x++) {
            omega[gaps.first[x]][gaps.second[x]] -= shift[p + x] * mode.cellFactors[x];
            omega[gaps.second[x]][gaps.first[x]] -= shift[p + x] * mode.cellFactors[x];
        }
        Dense.multiplyInto(omega, complement, right);
        Dense.multiplyInto(left, right, half);
        for (int i = 0; i < p; i++) {
            for (int j = 0; j < p; j++) {
                mean[i][j] = (mode.g[i][j] + mode.g[j][i] - half[i][j] - half[j][i]) / 2;
            }
        }
    }

    /** The part of Ω that comes from the spread of θ around the mode. */
    private void addSpread() {
        double[][] sigma = mode.covariance;
        for (int i = 0; i < p; i++) {
            for (int j = 0; j < p; j++) {
                right[i][j] = sigma[i][j] * mode.k[i][j] / 2;
            }
        }
        Dense.multiplyInto(mode.s, right, left);
        for (int i = 0; i < p; i++) {
            for (int j = 0; j < p; j++) {
                left[i][j] += sigma[i][j] * mode.ks[j][i];
                right[i][j] = 0;
            }
            left[i][i] -= sigma[i][i] / 2;
        }
        for (int x = 0; x < gaps.count; x++) {
            addCrossSpread(x, gaps.first[x], gaps.second[x]);
            addCrossSpread(x, gaps.second[x], gaps.first[x]);
        }
        Dense.multiplyInto(left, mode.s, half);
        for (int i = 0; i < p; i++) {
            for (int j = 0; j < p; j++) {
                omega[i][j] = half[i][j] + half[j][i] + right[i][j] + right[j][i] - sigma[i][j] * mode.g[i][j];
            }
        }
        gaps.addMeanSandwich(mode.k, sigma, x -> mode.cellFactors[x], omega);
    }

    /** What the covariance of one unreported cell with the scales adds to row j. */
    private void addCrossSpread(int x, int i, int j) {
        double[] withScales = mode.covariance[p + x];
        double factor = mode.cellFactors[x];
        for (int u = 0; u < p; u++) {
            left[j][u] += factor * withScales[u] * mode.k[i][u];
            right[j][u] += factor * withScales[u] * mode.ks[i][u];
        }
        right[j][i] -= factor * withScales[i];
    }

    /** The mean of θ less its mode: Σ times the mean of the gradient under the spread alone. */
    private void findShift(double outerPower) {
        double[][] sigma = mode.covariance;
        Dense.multiplyInto(mode.k, omega, half);
        for (int u = 0; u < p; u++) {
            skew[u] = mode.gradient[u];
            for (int j = 0; j < p; j++) {
                skew[u] += mode.c * half[u][j] * complement[j][u];
            }
        }
        if (gaps.count > 0) {
            for (double[] row : right) {
                Arrays.fill(row, 0);
            }
            gaps.addMeanSandwich(mode.rInverse, sigma, x -> 1, right);
            Dense.multiplyInto(mode.rInverse, right, left);
        }
        for (int x = 0; x < gaps.count; x++) {
            int i = gaps.first[x];
            int j = gaps.second[x];
            double meanK =
                    Dense.dot(half[i], mode.k[j]) + mode.k[i][j] * (sigma[i][i] + 2 * sigma[i][j] + sigma[j][j]) / 2;
            for (int element = 0; element < skew.length; element++) {
                meanK += (sigma[i][element] + sigma[j][element]) * mode.change(i, j, element);
            }
            skew[p + x] = mode.gradient[p + x]
                    + 2 * mode.a * Dense.dot(left[i], mode.rInverse[j])
                    + 2 * outerPower * mode.rInverse[i][j]
                    - mode.c * mode.cellFactors[x] * meanK;
        }
        Arrays.setAll(shift, element -> Dense.dot(sigma[element], skew));
    }
}

package org.cmalang.stdlib.randomeffects.internal;

import java.util.Arrays;
import org.cmalang.stdlib.density.internal.NearlySingularException;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;

/**
 * The next term of Laplace's method for the integral over the scales u, from the third and fourth derivatives of
 * g = log |Q + S| / 2 at a {@link WishartMode}.
 *
 * <p>With F = A - I/2, let Z(a, b) be the 2 × 2 matrix with rows (F_ab, -K_ab) and (G_ab, F_ba). Then g_abc is
 * tr Z(a,b) Z(b,c) Z(c,a), and g_abcd is minus the sum of such traces over the three cycles through a, b, c and d, both
 * apart from terms in which indices coincide.
 */
final class LaplaceCorrection {
    /** Two sums cost p⁴. With more variables they take only the diagonal of Σ, and cost p³. */
    static final int MOST_VARIABLES_IN_FULL = 30;

    private final WishartMode mode;
    private final int p;
    private final boolean full;
    private final Cholesky precision;
    private final double[][] sigma;
    private final double[][] f;
    private final double[][] fTransposed;

    /** The four cells of Z(a, c) Z(c, b) for each c, and Σ times them. */
    private final double[][] path;

    private final double[][] spreadPath;
    private final double[][] slice;

    /** For each a, the matrix Σ g_a··. */
    private final double[][][] spreadSlices;

    private final double[][] z;
    private final double[][] weightedZ;
    private final double[][] product;
    private final double[] skew;

    LaplaceCorrection(WishartMode mode) {
        this.mode = mode;
        p = mode.p;
        full = p <= MOST_VARIABLES_IN_FULL;
        precision = new Cholesky(p);
        sigma = new double[p][p];
        f = new double[p][p];
        fTransposed = new double[p][p];
        path = new double[4][p];
        spreadPath = new double[4][p];
        slice = new double[p][p];
        spreadSlices = new double[full ? p : 1][p][p];
        z = new double[2 * p][2 * p];
        weightedZ = new double[2 * p][2 * p];
        product = new double[2 * p][2 * p];
        skew = new double[p];
    }

    double value() {
        if (!precision.factor(mode.curvature)) {
            throw new NearlySingularException();
        }
        precision.invertInto(sigma);
        for (int a = 0; a < p; a++) {
            for (int b = 0; b < p; b++) {
                f[a][b] = mode.ks[a][b] - (a == b ? 0.5 : 0);
                fTransposed[b][a] = f[a][b];
            }
        }
        double fourth = coincident() - 2 * uncrossedCycles();
        double third = 0;
        for (int a = 0; a < p; a++) {
            for (int b = 0; b < p; b++) {
                fillPath(a, b);
                fillSlice(a, b);
                fourth -= b == a || (full && b > a) ? (b == a ? 1 : 2) * sigma[a][b] * crossedCycle() : 0;
            }
            slice[a][a] -= f[a][a] / 2;
            third += squaredThird(a);
        }
        double shifted = 0;
        for (int a = 0; a < p; a++) {
            shifted += skew[a] * Dense.dot(sigma[a], skew);
        }
        return mode.c * (mode.c * (shifted / 8 + third / 12) - fourth / 8);
    }

    private void fillPath(int a, int b) {
        double[] fa = f[a];
        double[] ta = fTransposed[a];
        double[] fb = f[b];
        double[] tb = fTransposed[b];
        double[] ka = mode.k[a];
        double[] kb = mode.k[b];
        double[] ga = mode.g[a];
        double[] gb = mode.g[b];
        for (int c = 0; c < p; c++) {
            path[0][c] = fa[c] * tb[c] - ka[c] * gb[c];
            path[1][c] = -fa[c] * kb[c] - ka[c] * fb[c];
            path[2][c] = ga[c] * tb[c] + ta[c] * gb[c];
            path[3][c] = ta[c] * fb[c] - ga[c] * kb[c];
        }
    }

    /** Closes each path with Z(b, a). */
    private void fillSlice(int a, int b) {
        Arrays.fill(slice[b], 0);
        Dense.addMultiple(f[b][a], path[0], slice[b]);
        Dense.addMultiple(mode.g[a][b], path[1], slice[b]);
        Dense.addMultiple(-mode.k[a][b], path[2], slice[b]);
        Dense.addMultiple(f[a][b], path[3], slice[b]);
    }

    /** The sum over c and d of Σ_cd tr Z(a,c) Z(c,b) Z(b,d) Z(d,a). The way back is the way there with its diagonal swapped. */
    private double crossedCycle() {
        for (int cell = 0; cell < 2; cell++) {
            Arrays.fill(spreadPath[cell], 0);
            for (int c = 0; c < p; c++) {
                Dense.addMultiple(path[cell][c], sigma[c], spreadPath[cell]);
            }
        }
        return 2 * (Dense.dot(spreadPath[0], path[3]) + Dense.dot(spreadPath[1], path[2]));
    }

    /** What the slices up to a add to the sum of g_abc g_def Σ_ad Σ_be Σ_cf. It also fills the skew, Σ_bc g_abc. */
    private double squaredThird(int a) {
        double[][] own = spreadSlices[full ? a : 0];
        skew[a] = 0;
        for (int b = 0; b < p; b++) {
            skew[a] += Dense.dot(sigma[b], slice[b]);
            Arrays.fill(own[b], 0);
            for (int c = full ? 0 : b; c < (full ? p : b + 1); c++) {
                Dense.addMultiple(sigma[b][c], slice[c], own[b]);
            }
        }
        for (int b = 0; b < p; b++) {
            for (int c = 0; c < p; c++) {
                slice[c][b] = own[b][c];
            }
        }
        double sum = 0;
        for (int d = full ? 0 : a; d <= a; d++) {
            double trace = 0;
            for (int b = 0; b < p; b++) {
                trace += Dense.dot(slice[b], spreadSlices[full ? d : 0][b]);
            }
            sum += (d == a ? 1 : 2) * sigma[a][d] * trace;
        }
        return sum;
    }

    /** tr YZYZ, where Y(a, b) = Σ_ab Z(a, b). */
    private double uncrossedCycles() {
        for (int a = 0; a < p; a++) {
            for (int b = 0; b < p; b++) {
                z[a][b] = f[a][b];
                z[a][p + b] = -mode.k[a][b];
                z[p + a][b] = mode.g[a][b];
                z[p + a][p + b] = f[b][a];
                for (int cell = 0; cell < 4; cell++) {
                    int row = a + cell / 2 * p;
                    int column = b + cell % 2 * p;
                    weightedZ[row][column] = sigma[a][b] * z[row][column];
                }
            }
        }
        Dense.multiplyInto(weightedZ, z, product);
        double trace = 0;
        for (int a = 0; a < 2 * p; a++) {
            for (int b = 0; b < 2 * p; b++) {
                trace += product[a][b] * product[b][a];
            }
        }
        return trace;
    }

    /** The terms of g_abcd Σ_ab Σ_cd in which three or four indices coincide. Here Σ_b g_ab Σ_ab is 1/c. */
    private double coincident() {
        double sum = 0;
        for (int a = 0; a < p; a++) {
            sum += sigma[a][a] * (3 * sigma[a][a] / 8 - 2 / mode.c);
        }
        return sum;
    }
}

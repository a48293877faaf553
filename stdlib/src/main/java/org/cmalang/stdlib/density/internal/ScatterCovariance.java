package org.cmalang.stdlib.density.internal;

import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;

/**
 * The covariance of the scatter n R ∘ uu' over u, which Louis's formula needs for the observed information. Its rows
 * and columns are the cells a ≤ b by rows, and only its upper triangle is written.
 *
 * <p>Integration by parts gives the regression of each u_a u_b on the p forms u_i (Bu)_i exactly. With E = W ∘ Y and
 * Σ = inverse(I + E) / n, that part is n² Y_ab Y_cd σ, where σ = Σ_ac + Σ_ad + Σ_bc + Σ_bd. It is all there is for the
 * normal likelihood. The residual is smaller by 1/n and is taken to second order in log u ~ N(0, Σ).
 */
final class ScatterCovariance {
    private final int p;
    private final int cells;
    private final double n;
    private final double[][] y;
    private final double[][] e;
    private final double[][] sigma;

    ScatterCovariance(double[][] w, double[][] y, double n) {
        this.y = y;
        this.n = n;
        p = w.length;
        cells = p * (p + 1) / 2;
        e = new double[p][p];
        ExactTerm.hadamard(w, y, e);
        double[][] precision = Dense.identity(p);
        for (int i = 0; i < p; i++) {
            Dense.addMultiple(1, e[i], precision[i]);
            Dense.scale(n, precision[i], 0, p);
        }
        sigma = Cholesky.of(precision).orElseThrow(NearlySingularException::new).inverse();
    }

    void addTo(double[][] covariance, boolean withResidual) {
        double[][] cross = withResidual ? crossCovariance() : new double[p][cells];
        double[][] fitted = fittedCovariance(cross);
        double[] s = new double[p];
        double[] linear = new double[p];
        double half = withResidual ? 0.5 : 0;
        for (int a = 0, row = 0; a < p; a++) {
            for (int b = a; b < p; b++, row++) {
                for (int c = 0; c < p; c++) {
                    s[c] = sigma[a][c] + sigma[b][c];
                    linear[c] = s[c] + fitted[a][c] + fitted[b][c] - cross[c][row];
                }
                addRow(covariance[row], row, a, b, s, linear, half, cross);
            }
        }
    }

    private void addRow(
            double[] target, int row, int a, int b, double[] s, double[] linear, double half, double[][] cross) {
        double scale = n * n * y[a][b];
        double[] crossA = cross[a];
        double[] crossB = cross[b];
        for (int c = a, column = row; c < p; c++) {
            double[] yc = y[c];
            for (int d = c == a ? b : c; d < p; d++, column++) {
                double both = s[c] + s[d];
                target[column] +=
                        scale * yc[d] * (linear[c] + linear[d] + half * both * both - crossA[column] - crossB[column]);
            }
        }
    }

    /** Cov(h_c, z_ab), where z_ab = (log u_a u_b)²/2 and h_c = n Σ_i Σ_ci Σ_d E_id z_id is its regression's curvature. */
    private double[][] crossCovariance() {
        double[][] cross = new double[p][cells];
        double[] forms = new double[p];
        double[] s = new double[p];
        for (int a = 0, cell = 0; a < p; a++) {
            for (int b = a; b < p; b++, cell++) {
                for (int i = 0; i < p; i++) {
                    s[i] = sigma[a][i] + sigma[b][i];
                }
                for (int i = 0; i < p; i++) {
                    forms[i] = halfSquares(e[i], s, s[i]);
                }
                for (int c = 0; c < p; c++) {
                    cross[c][cell] = n * Dense.dot(sigma[c], forms);
                }
            }
        }
        return cross;
    }

    private static double halfSquares(double[] weights, double[] s, double shift) {
        double sum = 0;
        for (int d = 0; d < s.length; d++) {
            sum += weights[d] * (shift + s[d]) * (shift + s[d]);
        }
        return sum / 2;
    }

    /** Cov(h_a, h_c). */
    private double[][] fittedCovariance(double[][] cross) {
        double[][] forms = new double[p][p];
        for (int c = 0; c < p; c++) {
            for (int i = 0, cell = 0; i < p; i++) {
                for (int d = i; d < p; d++, cell++) {
                    double term = n * e[i][d] * cross[c][cell];
                    forms[i][c] += term;
                    forms[d][c] += d == i ? 0 : term;
                }
            }
        }
        return Dense.multiply(sigma, forms);
    }
}

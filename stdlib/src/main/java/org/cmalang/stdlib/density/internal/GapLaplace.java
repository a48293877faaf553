package org.cmalang.stdlib.density.internal;

import org.cmalang.stdlib.distribution.internal.Stirling;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.study.Study;

/**
 * A study with unreported cells, from the joint peak alone. The normal likelihood is the peak's height. The exact one
 * is Laplace's approximation, with one power of |R| moved into the exponent so that a peak exists for every N > p. The
 * scatter is the exact derivative of that approximation, so a fit meets a consistent surface.
 */
final class GapLaplace implements CommonTerm {
    private final GapPeak peak;
    private final boolean exact;
    private final double constant;
    private final double[][] scatter;

    private GapLaplace(GapPeak peak, boolean exact, double constant) {
        this.peak = peak;
        this.exact = exact;
        this.constant = constant;
        scatter = new double[peak.p][peak.p];
    }

    static GapLaplace normal(Study study) {
        return new GapLaplace(new GapPeak(study, study.n() / 2.0, study.n()), false, 0);
    }

    static GapPeak exactPeak(Study study) {
        return new GapPeak(study, (study.n() - study.size()) / 2.0, study.n() - 1);
    }

    /** The constant includes what Laplace's method would lose if all correlations were 0. */
    static GapLaplace exact(GapPeak peak) {
        double lost = peak.p * Stirling.remainder(peak.n / 2) + peak.gaps.laplaceLoss(peak.a);
        return new GapLaplace(
                peak,
                true,
                Stirling.logWishartConstant(peak.n, peak.p) + (peak.p + peak.q) * Stirling.HALF_LOG_TWO_PI + lost);
    }

    @Override
    public double evaluate(double[][] population, double[][] w, double logDeterminant) {
        peak.find(w);
        double log = constant + peak.value - peak.n / 2 * logDeterminant;
        for (int i = 0; i < peak.p; i++) {
            for (int j = 0; j < peak.p; j++) {
                scatter[i][j] = peak.r[i][j] * peak.u[i] * peak.u[j];
            }
        }
        if (!exact) {
            return log;
        }
        double[][] spread = spread();
        double[] shift = Dense.multiply(peak.covariance, skew(w, spread));
        for (int i = 0; i < peak.p; i++) {
            for (int j = 0; j < peak.p; j++) {
                scatter[i][j] += spread[i][j] + peak.scatterChange(i, j, 0, shift);
            }
        }
        for (int g = 0; g < peak.q; g++) {
            addToGap(scatter, g, shift[peak.p + g]);
        }
        return log - peak.sampleLogDeterminant - peak.curvatureLogDeterminant / 2;
    }

    /** What the spread of θ adds to the mean of each r_ij u_i u_j: half the trace of its Hessian times Cov θ. */
    private double[][] spread() {
        double[][] spread = new double[peak.p][peak.p];
        for (int i = 0; i < peak.p; i++) {
            for (int j = 0; j < peak.p; j++) {
                spread[i][j] = scatter[i][j] * variance(i, j) / 2;
            }
        }
        for (int g = 0; g < peak.q; g++) {
            double[] withGap = peak.covariance[peak.p + g];
            addToGap(spread, g, withGap[peak.first[g]] + withGap[peak.second[g]]);
        }
        return spread;
    }

    /** The gradient in θ of -log |R| - log |curvature| / 2, which moves the mean of θ off the peak. */
    private double[] skew(double[][] w, double[][] spread) {
        int p = peak.p;
        double[][] k = peak.rInverse;
        double[][] inner = new double[p][p];
        peak.gaps.addMeanSandwich(k, peak.covariance, g -> 1, inner);
        double[][] third = Dense.multiply(k, Dense.multiply(inner, k));
        double[] skew = new double[p + peak.q];
        for (int i = 0; i < p; i++) {
            skew[i] = -peak.n * Dense.dot(w[i], spread[i]);
        }
        for (int g = 0; g < peak.q; g++) {
            int i = peak.first[g];
            int j = peak.second[g];
            skew[p + g] = 2 * peak.a * third[i][j]
                    - 2 * k[i][j]
                    - peak.n * w[i][j] * peak.u[i] * peak.u[j] * variance(i, j) / 2;
        }
        return skew;
    }

    private double variance(int i, int j) {
        return peak.covariance[i][i] + 2 * peak.covariance[i][j] + peak.covariance[j][j];
    }

    private void addToGap(double[][] target, int g, double change) {
        int i = peak.first[g];
        int j = peak.second[g];
        target[i][j] += peak.u[i] * peak.u[j] * change;
        target[j][i] = target[i][j];
    }

    @Override
    public double[][] scatter() {
        return scatter;
    }

    @Override
    public double weight() {
        return peak.n;
    }

    @Override
    public void addScatterCovariance(double[][] w, double[][] covariance) {
        peak.addScatterCovariance(covariance);
    }

    /** The first neglected order, fitted to the distance from quadrature and from closed forms. */
    @Override
    public double error() {
        return exact ? (0.02 * peak.p + 0.3 * peak.q) / peak.a : 0;
    }

    @Override
    public double roughness() {
        return 0;
    }

    @Override
    public double cost() {
        double size = peak.p + peak.q;
        return size * (300 + size * (30 + size));
    }

    @Override
    public String method() {
        return exact ? "Laplace's method over unreported cells" : "";
    }
}

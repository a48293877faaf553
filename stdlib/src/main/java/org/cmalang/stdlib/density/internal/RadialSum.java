package org.cmalang.stdlib.density.internal;

import java.util.Arrays;
import org.cmalang.stdlib.distribution.internal.Stirling;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;

/**
 * The sum that every quadrature rule builds. The length of u integrates out in closed form, which leaves the p - 1
 * log-ratios x of a direction d, with the integrand Π d_i^n (d'Bd / p)^(-np/2). It is held relative to its peak.
 */
final class RadialSum {
    private final int p;
    private final double n;
    private final Peak peak;
    private final double[][] curvature;
    private final Cholesky whitening;
    private final double[][] axes;
    private final double[][] scaled;
    private final double[][] sums;
    private final double[] direction;
    private double[] mode;
    private double logAtPeak;
    private double total;

    RadialSum(int p, int n) {
        this.p = p;
        this.n = n;
        peak = new Peak(p);
        curvature = new double[p - 1][p - 1];
        whitening = new Cholesky(p - 1);
        axes = new double[p - 1][p - 1];
        scaled = new double[p][p];
        sums = new double[p][p];
        direction = new double[p];
        mode = direction;
    }

    /** Starts a sum for this B. From here on, directions are given as multiples of the mode's elements. */
    void start(double[][] b) {
        mode = peak.find(b);
        double logProduct = 0;
        for (int i = 0; i < p; i++) {
            logProduct += Math.log(mode[i]);
            for (int j = 0; j < p; j++) {
                scaled[i][j] = b[i][j] * mode[i] * mode[j] / p;
                if (i < p - 1 && j < p - 1) {
                    curvature[i][j] = n * (p * scaled[i][j] + (i == j ? 1 : 0) - 2.0 / p);
                }
            }
            Arrays.fill(sums[i], 0);
        }
        logAtPeak = n * logProduct;
        total = 0;
        if (!whitening.factor(curvature)) {
            throw new NearlySingularException();
        }
        for (int k = 0; k < p - 1; k++) {
            Arrays.fill(axes[k], 0);
            axes[k][k] = 1;
            whitening.solveUpper(axes[k]);
        }
    }

    double mode(int i) {
        return mode[i];
    }

    /** How log-ratio i moves along whitened axis k, in which the peak is a standard normal's. */
    double axis(int k, int i) {
        return axes[k][i];
    }

    /** log |dx/dz| for whitened coordinates z. */
    double logWhiteningJacobian() {
        return -whitening.logDeterminant() / 2;
    }

    /** The integrand at whitened z, times exp(logFactor). It is added to the sum with {@code weight}, which may be 0. */
    double addWhitened(double[] z, double logFactor, double weight) {
        double logProduct = 0;
        for (int i = 0; i < p - 1; i++) {
            double x = 0;
            for (int k = i; k < p - 1; k++) {
                x += axes[k][i] * z[k];
            }
            if (Math.abs(x) > 100) {
                return 0;
            }
            direction[i] = Math.exp(x);
            logProduct += x;
        }
        direction[p - 1] = 1;
        return add(direction, n * logProduct + logFactor, weight);
    }

    /** As {@link #addWhitened}, at a direction d whose n Σ log d_i the caller has put in {@code logFactor}. */
    double add(double[] d, double logFactor, double weight) {
        double q = Peak.quadratic(scaled, d);
        double value = Math.exp(logFactor - n * p / 2 * Math.log(q));
        if (weight != 0) {
            total += weight * value;
            double share = weight * value / q;
            for (int i = 0; i < p; i++) {
                Dense.addMultiple(share * d[i], d, sums[i], i, p);
            }
        }
        return value;
    }

    double total() {
        return total;
    }

    /** Returns K, given the log of a factor that all the weights left out, and writes M. */
    double finish(double logFactor, double[][] moments) {
        for (int i = 0; i < p; i++) {
            for (int j = i; j < p; j++) {
                moments[i][j] = sums[i][j] / total * mode[i] * mode[j];
                moments[j][i] = moments[i][j];
            }
        }
        return Stirling.scaledLogGamma(n * p / 2) + logAtPeak + logFactor + Math.log(total / 2);
    }
}

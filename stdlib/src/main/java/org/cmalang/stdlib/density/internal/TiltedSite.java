package org.cmalang.stdlib.density.internal;

import java.util.Arrays;
import org.cmalang.stdlib.distribution.internal.Stirling;
import org.cmalang.stdlib.linear.internal.Dense;

/**
 * The cumulants of the density y^(n-1) exp(xy - y²/2) / J_n(x) on y > 0, which are the derivatives of log J_n.
 *
 * <p>The mean μ solves μ' + μ² = xμ + n. With D = √(x² + 4n) and w = (x + D) / 2D this has the asymptotic solution
 * Σ D^(1-2k) P_k(w) in polynomials P_k, which is differentiated and integrated term by term. Small n is reached by the
 * recurrence μ_(n+1) = x + n/μ_n, upward for x > 0 and downward otherwise, as is stable.
 */
final class TiltedSite {
    static final int CUMULANTS = 6;

    private static final int SERIES_FROM = 40;
    private static final int TERMS = 8;

    /** Indexed by order and k: the cumulant is Σ D^(2 - order - 2k) times these polynomials. */
    private static final double[][][] CUMULANT_SERIES = new double[CUMULANTS + 1][TERMS][];

    /** Indexed by k from 2: log J is Laplace's approximation, Stirling's remainder and Σ n^(1-k) times these. */
    private static final double[][] LOG_SERIES = new double[TERMS][];

    static {
        double[][] mean = CUMULANT_SERIES[1];
        double[] weight = {0.5};
        mean[0] = new double[] {0, 1};
        for (int k = 1; k < TERMS; k++) {
            double[] sum = derivative(mean[k - 1], 2 * k - 3);
            for (int i = 1; i < k; i++) {
                Dense.addMultiple(1, product(mean[i], mean[k - i]), sum);
            }
            mean[k] = product(sum, new double[] {-1});
            if (k >= 2) {
                LOG_SERIES[k] = integral(product(weight, mean[k]));
                weight = product(weight, new double[] {0, 1, -1});
            }
        }
        for (int order = 2; order <= CUMULANTS; order++) {
            for (int k = 0; k < TERMS; k++) {
                CUMULANT_SERIES[order][k] = derivative(CUMULANT_SERIES[order - 1][k], 2 * k + order - 3);
            }
        }
    }

    private final int n;
    private final int terms;
    private final double remainder;
    private final double[] cumulants = new double[CUMULANTS + 1];
    private double logMass;

    TiltedSite(int n) {
        this.n = n;
        terms = n < 100 ? TERMS : n < 1000 ? 6 : n < 100_000 ? 5 : 3;
        remainder = Stirling.remainder(Math.max(n, SERIES_FROM));
    }

    /** Computes the mean and variance, and if {@code inFull} the other cumulants and log J. */
    void tilt(double x, boolean inFull) {

        boolean seriesHolds = x * x + 4.0 * n >= 4 * SERIES_FROM;
        if (seriesHolds) {
            expand(x, inFull);
        }
        if (n >= SERIES_FROM) {
            logMass = inFull ? logBySeries(x, n) : 0;
        } else if (inFull || !seriesHolds) {
            double mean = x > 0 ? recurUpward(x) : recurDownward(x);
            if (!seriesHolds) {
                differentiate(x, mean);
            }
        }
    }

    double cumulant(int order) {
        return cumulants[order];
    }

    double logMass() {
        return logMass;
    }

    private void expand(double x, boolean inFull) {
        double d = Math.sqrt(x * x + 4.0 * n);
        double reciprocal = 1 / d;
        double w = mode(x, n, d) * reciprocal;
        // Each term is about 1/D² of the last. A site needs ten digits, and its higher cumulants fewer.
        int needed = d > 60 ? 3 : d > 20 ? 4 : TERMS;
        double scale = d;
        for (int order = 1; order <= (inFull ? CUMULANTS : 2); order++) {
            cumulants[order] = scale
                    * sum(
                            CUMULANT_SERIES[order],
                            0,
                            order <= 2 ? needed : Math.min(needed, 4),
                            w,
                            reciprocal * reciprocal);
            scale *= reciprocal;
        }
    }

    private double logBySeries(double x, int power) {
        double d = Math.sqrt(x * x + 4.0 * power);
        double y = mode(x, power, d);
        double laplace = power * Math.log(y) + y * (x - y / 2) + Stirling.HALF_LOG_TWO_PI - 0.5 * Math.log(y * d);
        return laplace + remainder + sum(LOG_SERIES, 2, terms, y / d, 1.0 / power) / power;
    }

    private double recurUpward(double x) {
        logMass = x * x / 2 + Stirling.HALF_LOG_TWO_PI + (x > 9 ? 0 : Math.log(normalProbability(x)));
        double mean = x + Math.exp(-logMass);
        double product = 1;
        for (int k = 1; k < n; k++) {
            product *= mean;
            mean = x + k / mean;
        }
        logMass += Math.log(product);
        return mean;
    }

    private double recurDownward(double x) {
        double d = Math.sqrt(x * x + 4.0 * SERIES_FROM);
        double mean = d * sum(CUMULANT_SERIES[1], 0, TERMS, mode(x, SERIES_FROM, d) / d, 1 / (d * d));
        double product = 1;
        for (int k = SERIES_FROM - 1; k >= n; k--) {
            mean = k / (mean - x);
            product *= mean;
        }
        logMass = logBySeries(x, SERIES_FROM) - Math.log(product);
        return mean;
    }

    /** The differential equation, differentiated again and again. */
    private void differentiate(double x, double mean) {
        double[] c = cumulants;
        double slope = x - 2 * mean;
        c[1] = mean;
        c[2] = n + mean * (x - mean);
        c[3] = mean + slope * c[2];
        c[4] = 2 * c[2] * (1 - c[2]) + slope * c[3];
        c[5] = 3 * c[3] * (1 - 2 * c[2]) + slope * c[4];
        c[6] = 4 * c[4] * (1 - 2 * c[2]) - 6 * c[3] * c[3] + slope * c[5];
    }

    /** Φ(x) for x > 0 by its series of positive terms, several times faster than a general error function. */
    private static double normalProbability(double x) {
        double sum = x;
        double term = x;
        for (int k = 3; term > 1e-17 * sum; k += 2) {
            term *= x * x / k;
            sum += term;
        }
        return 0.5 + sum * Math.exp(-x * x / 2 - Stirling.HALF_LOG_TWO_PI);
    }

    private static double mode(double x, int power, double d) {
        return x > 0 ? (x + d) / 2 : 2.0 * power / (d - x);
    }

    /** Σ ratio^(k - from) P_k(w). */
    private static double sum(double[][] polynomials, int from, int to, double w, double ratio) {
        double sum = 0;
        for (int k = to - 1; k >= from; k--) {
            double[] coefficients = polynomials[k];
            double value = 0;
            for (int i = coefficients.length - 1; i >= 0; i--) {
                value = value * w + coefficients[i];
            }
            sum = sum * ratio + value;
        }
        return sum;
    }

    /** The x-derivative of D^-a P(w) is D^(-a-1) times this, since D' = 2w - 1 and w' = 2w(1 - w)/D. */
    private static double[] derivative(double[] polynomial, int a) {
        double[] result = new double[polynomial.length + 1];
        for (int i = 0; i < polynomial.length; i++) {
            result[i] += (a + 2 * i) * polynomial[i];
            result[i + 1] -= 2 * (a + i) * polynomial[i];
        }
        return result[polynomial.length] == 0 ? Arrays.copyOf(result, polynomial.length) : result;
    }

    private static double[] product(double[] a, double[] b) {
        double[] result = new double[a.length + b.length - 1];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < b.length; j++) {
                result[i + j] += a[i] * b[j];
            }
        }
        int length = result.length;
        while (length > 1 && result[length - 1] == 0) {
            length--;
        }
        return Arrays.copyOf(result, length);
    }

    private static double[] integral(double[] polynomial) {
        double[] result = new double[polynomial.length + 1];
        for (int i = 0; i < polynomial.length; i++) {
            result[i + 1] = polynomial[i] / (i + 1);
        }
        return result;
    }
}

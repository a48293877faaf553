package org.cmalang.stdlib.density.internal;

import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;

/**
 * Expectation propagation in t = √n u: exp(-t'Bt/2) is the Gaussian part, and each t_i^(n-1) is a site that is
 * replaced by a Gaussian with the same effect on the mean and variance. A sweep costs one inverse. Sites carry over
 * from call to call, and the result has the cumulant correction of Opper, Paquet and Winther (2013).
 */
final class ExpectationPropagation implements ScaleIntegral {
    private static final int MAX_SWEEPS = 200;
    private static final int UNDAMPED_SWEEPS = 30;
    private static final double[] FACTORIALS = {1, 1, 2, 6, 24, 120, 720};

    /** A site this far from its last value, in standard deviations per √n, is quicker found from the peak. */
    private static final double STALE = 0.5;

    private final int p;
    private final int n;
    private final double tolerance;
    private final TiltedSite site;
    private final Peak peak;
    private final Cholesky cholesky;
    private final double[] sitePrecision;
    private final double[] siteShift;
    private final double[] mean;
    private final double[] cavityPrecision;
    private final double[] cavityShift;
    private final double[] unit;
    private final double[] weights = new double[TiltedSite.CUMULANTS + 1];
    private final double[][] standardised;
    private boolean warm;
    private double error;
    private double momentError;

    /** The sweeps stop when means and variances agree to {@code tolerance}; K is then right to its square. */
    ExpectationPropagation(int p, int n, double tolerance) {
        this.p = p;
        this.n = n;
        this.tolerance = tolerance;
        site = new TiltedSite(n);
        peak = new Peak(p);
        cholesky = new Cholesky(p);
        sitePrecision = new double[p];
        siteShift = new double[p];
        mean = new double[p];
        cavityPrecision = new double[p];
        cavityShift = new double[p];
        unit = new double[p];
        standardised = new double[p][TiltedSite.CUMULANTS + 1];
    }

    @Override
    public double log(double[][] b, double[][] moments) {
        if (!(warm && converge(b, moments))) {
            warm = false;
            double[] u = peak.find(b);
            for (int i = 0; i < p; i++) {
                sitePrecision[i] = (n - 0.5) / (n * u[i] * u[i]);
                siteShift[i] = (2.0 * n - 1) / (Math.sqrt(n) * u[i]);
            }
            if (!converge(b, moments)) {
                throw new NearlySingularException();
            }
            warm = true;
        }
        double log = logIntegral(moments) + correction(moments);
        for (int i = 0; i < p; i++) {
            Dense.addMultiple(mean[i], mean, moments[i]);
            Dense.scale(1.0 / n, moments[i], 0, p);
        }
        return log - (double) n * p / 2 * (Math.log(n) - 1);
    }

    /** Sweeps until the sites settle, leaving the approximation's covariance in {@code s}. */
    private boolean converge(double[][] b, double[][] s) {
        double largest = 0;
        for (int i = 0; i < p; i++) {
            largest = Math.max(largest, b[i][i] / sitePrecision[i]);
        }
        double enough = tolerance + 1e-14 * Math.sqrt(n) * largest;
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            if (!approximate(b, s)) {
                return false;
            }
            double mismatch = updateSites(s, sweep < UNDAMPED_SWEEPS ? 1 : 0.5);
            if (mismatch < enough) {
                return true;
            }
            if (Double.isNaN(mismatch) || (warm && mismatch > STALE * Math.sqrt(n))) {
                return false;
            }
        }
        return false;
    }

    private boolean approximate(double[][] b, double[][] s) {
        for (int i = 0; i < p; i++) {
            System.arraycopy(b[i], i, s[i], i, p - i);
            s[i][i] += sitePrecision[i];
        }
        if (!cholesky.factor(s)) {
            return false;
        }
        cholesky.invertInto(s);
        System.arraycopy(siteShift, 0, mean, 0, p);
        cholesky.solveInPlace(mean);
        for (int i = 0; i < p; i++) {
            cavityPrecision[i] = 1 / s[i][i] - sitePrecision[i];
            cavityShift[i] = mean[i] / s[i][i] - siteShift[i];
        }
        return true;
    }

    /** Matches every site to its cavity at once. Returns the largest standardised mismatch that it found. */
    private double updateSites(double[][] s, double damping) {
        double mismatch = 0;
        for (int i = 0; i < p; i++) {
            double root = Math.sqrt(cavityPrecision[i]);
            site.tilt(cavityShift[i] / root, false);
            double tiltedMean = site.cumulant(1) / root;
            double tiltedPrecision = cavityPrecision[i] / site.cumulant(2);
            mismatch = Math.max(mismatch, Math.abs(tiltedMean - mean[i]) * Math.sqrt(tiltedPrecision));
            mismatch = Math.max(mismatch, Math.abs(tiltedPrecision * s[i][i] - 1));
            sitePrecision[i] += damping * (tiltedPrecision - cavityPrecision[i] - sitePrecision[i]);
            siteShift[i] += damping * (tiltedMean * tiltedPrecision - cavityShift[i] - siteShift[i]);
        }
        return mismatch;
    }

    /** The Gaussian integral, with each site's Gaussian mass traded for its true one. The means leave -Σ ν μ / 2. */
    private double logIntegral(double[][] s) {
        double log = -cholesky.logDeterminant() / 2;
        for (int i = 0; i < p; i++) {
            double root = Math.sqrt(cavityPrecision[i]);
            site.tilt(cavityShift[i] / root, true);
            unit[i] = 1 / Math.sqrt(s[i][i]);
            log += site.logMass() - n * Math.log(root) + Math.log(unit[i]) - cavityShift[i] * mean[i] / 2;
            double siteUnit = 1 / Math.sqrt(site.cumulant(2));
            double scale = siteUnit * siteUnit;
            for (int order = 3; order <= TiltedSite.CUMULANTS; order++) {
                scale *= siteUnit;
                standardised[i][order] = site.cumulant(order) * scale;
            }
        }
        return log;
    }

    /** Σ over pairs and l = 3..6 of c_li c_lj ρ_ij^l / l!. What it leaves out is of the next order in 1/n. */
    private double correction(double[][] s) {
        double sum = 0;
        double leftOut = 0;
        double steepest = 0;
        for (int i = 0; i < p; i++) {
            double[] c = standardised[i];
            for (int order = 3; order <= TiltedSite.CUMULANTS; order++) {
                weights[order] = c[order] / (2 * FACTORIALS[order]);
            }
            double coupling = 0;
            for (int j = 0; j < p; j++) {
                double[] other = standardised[j];
                double r = j == i ? 0 : s[i][j] * unit[i] * unit[j];
                double higher = weights[5] * other[5] + r * weights[6] * other[6];
                sum += r * r * r * (weights[3] * other[3] + r * (weights[4] * other[4] + r * higher));
                coupling += r * r * Math.abs(other[3]);
            }
            leftOut += coupling * coupling * (c[3] * c[3] + Math.abs(c[4]));
            steepest = Math.max(steepest, coupling * Math.abs(c[3]));
        }
        error = 0.16 * Math.max(1, p - 2) / p * leftOut + tolerance * tolerance;
        momentError = 0.1 * steepest / n;
        return sum;
    }

    /** The estimated relative error of M, which lacks the derivative of the correction. */
    double momentError() {
        return momentError;
    }

    @Override
    public double error() {
        return error;
    }

    @Override
    public double cost() {
        return p * (500 + p * (30 + 1.5 * p));
    }

    @Override
    public String method() {
        return "expectation propagation";
    }
}

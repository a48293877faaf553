package org.cmalang.stdlib.equicorrelation;

/** A posterior mean and standard deviation, each NaN where it does not exist. */
public record Moments(double mean, double sd) {
    /** Of the inverted gamma distribution with shape v and scale t, (A.6) and (A.7). */
    static Moments invertedGamma(double v, double t) {
        double mean = v > 1 ? t / (v - 1) : Double.NaN;
        return new Moments(mean, v > 2 ? mean / Math.sqrt(v - 2) : Double.NaN);
    }

    /** Of a X + b Y, with this X and an independent Y. */
    Moments combine(double a, Moments other, double b) {
        return new Moments(a * mean + b * other.mean, Math.hypot(a * sd, b * other.sd));
    }
}

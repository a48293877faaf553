package org.cmalang.stdlib.distribution.internal;

import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.text.internal.Words;

/** Tails and quantiles of the reference distributions. Tails are computed directly, so small p-values keep their digits. */
public final class Distributions {
    private static final double QUANTILE_ACCURACY = 1e-13;

    private Distributions() {}

    /** P(Z > z). */
    public static double normalTail(double z) {
        return Erf.erfc(z / Math.sqrt(2)) / 2;
    }

    public static double normalQuantile(double probability) {
        return Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
    }

    /** The z with this probability between -z and z. */
    public static double normalCritical(double level) {
        return Math.sqrt(2) * Erf.erfInv(level);
    }

    /** P(T > t). */
    public static double tTail(double t, double df) {
        double half = Beta.regularizedBeta(df / (df + t * t), df / 2, 0.5) / 2;
        return t < 0 ? 1 - half : half;
    }

    public static double tQuantile(double probability, double df) {
        return new TDistribution(null, df, QUANTILE_ACCURACY).inverseCumulativeProbability(probability);
    }

    /** P(X > x). */
    public static double chiSquareTail(double x, double df) {
        return x <= 0 ? 1 : Double.isInfinite(x) ? 0 : Gamma.regularizedGammaQ(df / 2, x / 2);
    }

    public static double chiSquareQuantile(double probability, double df) {
        return new ChiSquaredDistribution(null, df, QUANTILE_ACCURACY).inverseCumulativeProbability(probability);
    }

    /** Refuses a confidence level outside (0, 1). */
    public static void requireLevel(double level) {
        if (!(level > 0 && level < 1)) {
            throw new AnalysisException(
                    "the level " + Words.number(level) + " is not between 0 and 1",
                    level > 1 && level < 100 ? "Write " + Words.number(level) + "%." : "Write it as 95% or .95.");
        }
    }
}

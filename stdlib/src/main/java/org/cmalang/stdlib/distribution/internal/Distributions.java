package org.cmalang.stdlib.distribution.internal;

import org.apache.commons.numbers.gamma.InverseErf;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.text.internal.Words;

/**
 * The reference distributions. Each tail is computed directly, so small p-values keep their digits. Degrees of freedom
 * need not be whole, and those of an error term may be infinite. NaN, or degrees that are not positive, give NaN.
 */
public final class Distributions {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** From here on a t density is a power of t, to every digit, and the library's t squared would soon overflow. */
    private static final double LARGE_T = 1e100;

    private static final double NEGLIGIBLE = 1e-17;

    private Distributions() {}

    public static double normalDensity(double z) {
        return NORMAL.density(z);
    }

    /** P(Z > z). */
    public static double normalTail(double z) {
        return NORMAL.survivalProbability(z);
    }

    public static double normalQuantile(double probability) {
        return quantile(NORMAL, probability);
    }

    /** The z with this probability between -z and z. */
    public static double normalCritical(double level) {
        return Math.sqrt(2) * InverseErf.value(level);
    }

    /** The t with this probability between -t and t. */
    public static double critical(double level, double df) {
        return Double.isInfinite(df) ? normalCritical(level) : tQuantile((1 + level) / 2, df);
    }

    public static double tDensity(double t, double df) {
        if (Math.abs(t) > LARGE_T && Double.isFinite(df)) {
            return df * tTail(Math.abs(t), df) / Math.abs(t);
        }
        return df > 0 ? student(df).density(t) : Double.NaN;
    }

    /** P(T > t). */
    public static double tTail(double t, double df) {
        if (t > LARGE_T) {
            return tTail(LARGE_T, df) * Math.pow(LARGE_T / t, df);
        }
        return df > 0 && !Double.isNaN(t) ? student(df).survivalProbability(t) : Double.NaN;
    }

    public static double tQuantile(double probability, double df) {
        if (!(df > 0)) {
            return Double.NaN;
        }
        double farTail = tTail(LARGE_T, df);
        return probability < farTail
                ? -LARGE_T * Math.pow(farTail / probability, 1 / df)
                : quantile(student(df), probability);
    }

    private static ContinuousDistribution student(double df) {
        return Double.isInfinite(df) ? NORMAL : TDistribution.of(df);
    }

    public static double chiSquareDensity(double x, double df) {
        return Double.isInfinite(x)
                ? 0
                : df > 0 && !Double.isNaN(x) ? ChiSquaredDistribution.of(df).density(x) : Double.NaN;
    }

    /** P(X &le; x). */
    public static double chiSquareCdf(double x, double df) {
        return x <= 0 ? 0 : Double.isInfinite(x) ? 1 : RegularizedGamma.P.value(df / 2, x / 2);
    }

    /** P(X > x). */
    public static double chiSquareTail(double x, double df) {
        return x <= 0 ? 1 : Double.isInfinite(x) ? 0 : RegularizedGamma.Q.value(df / 2, x / 2);
    }

    public static double chiSquareQuantile(double probability, double df) {
        return df > 0 ? quantile(ChiSquaredDistribution.of(df), probability) : Double.NaN;
    }

    /** P(F > x). */
    public static double fTail(double x, double df1, double df2) {
        if (!(df1 > 0 && df2 > 0) || Double.isNaN(x)) {
            return Double.NaN;
        }
        if (Double.isInfinite(df2)) {
            return Double.isInfinite(df1) ? (1 - Math.signum(x - 1)) / 2 : chiSquareTail(df1 * x, df1);
        }
        if (Double.isInfinite(df1)) {
            return x <= 0 ? 1 : chiSquareCdf(df2 / x, df2);
        }
        return FDistribution.of(df1, df2).survivalProbability(x);
    }

    /** P(X &le; x) with noncentrality lambda: a Poisson mixture of central ones, summed outwards from its largest term. */
    public static double nonCentralChiSquareCdf(double x, double df, double lambda) {
        if (!(df > 0 && lambda >= 0 && lambda < Integer.MAX_VALUE) || Double.isNaN(x)) {
            return Double.NaN;
        }
        if (lambda / 2 == 0 || x <= 0 || Double.isInfinite(x)) {
            return chiSquareCdf(x, df);
        }
        PoissonDistribution weights = PoissonDistribution.of(lambda / 2);
        int largest = (int) Math.min(lambda / 2, (Math.sqrt(df * df / 4 + lambda * x) - df / 2) / 2);
        double sum = 0;
        for (int step : new int[] {1, -1}) {
            for (int j = step > 0 ? largest : largest - 1; j >= 0; j += step) {
                double term = weights.probability(j) * chiSquareCdf(x, df + 2.0 * j);
                sum += term;
                if (term <= NEGLIGIBLE * sum) {
                    break;
                }
            }
        }
        return Math.min(1, sum);
    }

    /** The search runs on the smaller tail, since the larger one has too few digits near 1. */
    private static double quantile(ContinuousDistribution distribution, double p) {
        if (!(p >= 0 && p <= 1)) {
            return Double.NaN;
        }
        return p > 0.5 ? distribution.inverseSurvivalProbability(1 - p) : distribution.inverseCumulativeProbability(p);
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

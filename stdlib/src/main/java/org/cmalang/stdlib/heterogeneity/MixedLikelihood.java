package org.cmalang.stdlib.heterogeneity;

import java.util.Arrays;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.distribution.internal.Hotelling;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/**
 * The log-likelihood Σ log ∫ f(r | tanh ζ) φ(ζ; μ, τ²) dζ of studies of one correlation, with f the exact density.
 * Each integrand is smooth with one peak, so the trapezoid rule outward from it converges geometrically.
 */
final class MixedLikelihood {
    /** The step in standard deviations of the peak, and at most in ζ, for the wide peaks of small samples. */
    private static final double STEP = 0.7;

    private static final double LONGEST_STEP = 0.18;
    private static final double NEGLIGIBLE_LOG = -28;
    private static final int MAX_PEAK_STEPS = 200;
    private static final int STUDIES_PER_TASK = 64;

    private final double[] r;
    private final double[] z;
    private final int[] n;

    MixedLikelihood(StudySet studies) {
        r = studies.studies().stream().mapToDouble(study -> study.r().get(0, 1)).toArray();
        z = Arrays.stream(r).map(FisherZ::of).toArray();
        n = studies.studies().stream().mapToInt(Study::n).toArray();
    }

    double lowestZ() {
        return Arrays.stream(z).min().orElseThrow();
    }

    double highestZ() {
        return Arrays.stream(z).max().orElseThrow();
    }

    /** About the standard error of the largest study's z. */
    double finestError() {
        return 1 / Math.sqrt(Arrays.stream(n).max().orElseThrow());
    }

    /** About the standard error of μ. */
    double roughError(double tau) {
        return 1
                / Math.sqrt(Arrays.stream(n)
                        .mapToDouble(size -> 1 / (1.0 / size + tau * tau))
                        .sum());
    }

    double at(double mu, double tau) {
        return at(mu, tau, 1);
    }

    /** The change when the step is halved. */
    double error(double mu, double tau) {
        return Math.abs(at(mu, tau, 0.5) - at(mu, tau, 1))
                + Math.ulp(Arrays.stream(n).asDoubleStream().sum());
    }

    private double at(double mu, double tau, double stepFactor) {
        double[] sums = new double[(r.length - 1) / STUDIES_PER_TASK + 1];
        Execution.forEach(sums.length, task -> {
            for (int k = task * STUDIES_PER_TASK; k < Math.min(r.length, (task + 1) * STUDIES_PER_TASK); k++) {
                sums[task] +=
                        tau == 0 ? Hotelling.logDensity(r[k], Math.tanh(mu), n[k]) : logMixture(k, mu, tau, stepFactor);
            }
        });
        return Arrays.stream(sums).sum();
    }

    /** Over u = (ζ - μ) / τ, which stays well scaled as τ nears 0. */
    private double logMixture(int k, double mu, double tau, double stepFactor) {
        double step = stepFactor * Math.min(STEP / Math.sqrt(1 + n[k] * tau * tau), LONGEST_STEP / tau);
        double peak = peak(k, mu, tau, step);
        double top = logIntegrand(k, mu, tau, peak);
        double sum = 1;
        for (int side = -1; side <= 1; side += 2) {
            double excess = 0;
            for (int i = 1; excess > NEGLIGIBLE_LOG; i++) {
                excess = logIntegrand(k, mu, tau, peak + side * i * step) - top;
                if (excess > 0) {
                    sum = sum * Math.exp(-excess) + 1;
                    top += excess;
                } else if (excess > NEGLIGIBLE_LOG) {
                    sum += Math.exp(excess);
                }
            }
        }
        return top + Math.log(sum * step / Math.sqrt(2 * Math.PI));
    }

    private double logIntegrand(int k, double mu, double tau, double u) {
        return Hotelling.logDensity(r[k], Math.tanh(mu + tau * u), n[k]) - u * u / 2;
    }

    /** In ζ the density is close to cosh(ζ - z)^(1 - N); reweighted means climb to the peak that this implies. */
    private double peak(int k, double mu, double tau, double accuracy) {
        double u = (z[k] - mu) / tau;
        double previous = Double.POSITIVE_INFINITY;
        for (int i = 0; i < MAX_PEAK_STEPS && Math.abs(u - previous) > accuracy; i++) {
            double gap = mu + tau * u - z[k];
            double weight = (n[k] - 1) * (gap == 0 ? 1 : Math.tanh(gap) / gap);
            previous = u;
            u = weight * tau * (z[k] - mu) / (1 + weight * tau * tau);
        }
        return u;
    }
}

package org.cmalang.stdlib.heterogeneity;

import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.study.StudySet;

/**
 * The exact maximum-likelihood fit of one correlation that varies between studies, with Fisher's z of the true
 * correlations normal with mean μ and variance τ². Standard errors and intervals are computed on each call.
 */
public final class RandomEffectsFit {
    /** The step of the second difference, in standard errors. */
    private static final double CURVATURE_STEP = 0.02;

    private final MixedLikelihood likelihood;
    private final MixedProfiles profiles;
    private final double mu;
    private final double tau;
    private final double loglik;

    private RandomEffectsFit(StudySet studies) {
        likelihood = new MixedLikelihood(studies);
        profiles = new MixedProfiles(likelihood);
        MixedProfiles.Peak top = profiles.overBoth();
        tau = top.at();
        mu = profiles.overMu(tau).at();
        loglik = top.loglik();
    }

    public static RandomEffectsFit of(StudySet studies) {
        if (studies.variableCount() > 2) {
            throw new AnalysisException(
                    "the exact random-effects fit is not offered for matrices, and these studies have "
                            + studies.variableCount() + " variables",
                    "Use pool gls effects=random, or choose one correlation with combine all vars=[A, B].");
        }
        if (studies.size() < 2) {
            throw new AnalysisException(
                    "a random-effects model needs two or more studies, and there is only study "
                            + studies.study(0).name(),
                    "Add studies, or leave out effects=random.");
        }
        return new RandomEffectsFit(studies);
    }

    /** The median of the true correlations, tanh μ. */
    public double rho() {
        return Math.tanh(mu);
    }

    /** Of {@link #rho}, from the curvature of its profile. */
    public double se() {
        return seOfMu() / Math.pow(Math.cosh(mu), 2);
    }

    /** Exactly 0 on its boundary. */
    public double tau2() {
        return tau * tau;
    }

    public double loglik() {
        return loglik;
    }

    /** An estimate of the numerical error of {@link #loglik}. */
    public double error() {
        return likelihood.error(mu, tau);
    }

    /** The profile-likelihood interval. */
    public Interval rhoInterval(double level) {
        double step = critical(level) * likelihood.roughError(tau);
        return new Interval(
                Math.tanh(profiles.muLimit(mu, -step, height(level))),
                Math.tanh(profiles.muLimit(mu, step, height(level))));
    }

    /** The profile-likelihood interval. */
    public Interval tau2Interval(double level) {
        return new Interval(
                Math.pow(profiles.lowerTau(tau, height(level)), 2), Math.pow(profiles.upperTau(tau, height(level)), 2));
    }

    /** For the true correlation of a new study, taking τ as known. */
    public Interval predictionInterval(double level) {
        double margin = critical(level) * Math.hypot(tau, seOfMu());
        return new Interval(Math.tanh(mu - margin), Math.tanh(mu + margin));
    }

    /** The likelihood-ratio statistic against a common effect. */
    public double statistic() {
        return 2 * (loglik - profiles.overMu(0).loglik());
    }

    /** Of that test: half a chi-square tail, since τ² = 0 lies on the boundary. */
    public double p() {
        return tau == 0 ? 1 : Distributions.chiSquareTail(statistic(), 1) / 2;
    }

    private double seOfMu() {
        double h = CURVATURE_STEP * likelihood.roughError(tau);
        double se = h
                / Math.sqrt(2 * loglik
                        - profiles.overTau(mu - h).loglik()
                        - profiles.overTau(mu + h).loglik());
        if (!Double.isFinite(se)) {
            throw new AnalysisException(
                    "the exact random-effects fit did not converge to a peak, so there is no estimate",
                    "Use pool fisher effects=random.");
        }
        return se;
    }

    private double height(double level) {
        return loglik - Math.pow(critical(level), 2) / 2;
    }

    private static double critical(double level) {
        Distributions.requireLevel(level);
        return Distributions.normalCritical(level);
    }
}

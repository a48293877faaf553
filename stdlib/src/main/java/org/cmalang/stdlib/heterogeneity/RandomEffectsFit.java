package org.cmalang.stdlib.heterogeneity;

import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.Internal;
import org.cmalang.stdlib.design.internal.ErrorModel;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.inference.internal.Inference;
import org.cmalang.stdlib.likelihood.internal.LikelihoodFit;
import org.cmalang.stdlib.likelihood.internal.LikelihoodModel;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.model.Model;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.randomeffects.internal.Mixing;
import org.cmalang.stdlib.study.StudySet;

/**
 * The exact maximum-likelihood fit of one correlation that varies between studies, with Fisher's z of the true
 * correlations normal with mean μ and variance τ². Intervals are computed on each call.
 */
public final class RandomEffectsFit implements FittedModel, Inference.Provider {
    private static final LikelihoodModel MODEL =
            LikelihoodModel.EXACT.with(new LikelihoodModel.Variation(Mixing.NORMAL, false), ErrorModel.INFORMATION);

    private final LikelihoodFit fit;
    private final Heterogeneity heterogeneity;

    private RandomEffectsFit(LikelihoodFit fit) {
        this.fit = fit;
        heterogeneity = fit.heterogeneity().orElseThrow();
    }

    public static RandomEffectsFit of(StudySet studies) {
        return new RandomEffectsFit(MODEL.fit(studies));
    }

    /** The median of the true correlations, tanh μ. */
    public double rho() {
        return implied().estimate(0);
    }

    /** Of {@link #rho}, from the curvature of its profile. */
    public double se() {
        return implied().se().get(0);
    }

    /** Exactly 0 on its boundary. */
    public double tau2() {
        return heterogeneity.tau2().get(0);
    }

    public double loglik() {
        return fit.value().loglik();
    }

    /** An estimate of the numerical error of {@link #loglik}. */
    public double error() {
        return fit.value().error();
    }

    /** The profile-likelihood interval. */
    public Interval rhoInterval(double level) {
        return intervals(level).get(0);
    }

    /** The profile-likelihood interval. */
    public Interval tau2Interval(double level) {
        Distributions.requireLevel(level);
        return heterogeneity.tau2Interval(0, level);
    }

    /** For the true correlation of a new study, taking τ as known. */
    public Interval predictionInterval(double level) {
        Distributions.requireLevel(level);
        return heterogeneity.prediction(implied(), 0, level);
    }

    /** The likelihood-ratio statistic against a common effect. */
    public double statistic() {
        return heterogeneity.test().orElseThrow().statistic();
    }

    /** Of that test: half a chi-square tail, since τ² = 0 lies on the boundary. */
    public double p() {
        return heterogeneity.test().orElseThrow().p();
    }

    @Override
    public Model model() {
        return MODEL;
    }

    @Override
    public StudySet studies() {
        return fit.studies();
    }

    @Override
    public Parameters implied() {
        return fit.implied();
    }

    @Override
    public List<Interval> intervals(double level) {
        return fit.intervals(level);
    }

    @Override
    public Optional<Heterogeneity> heterogeneity() {
        return fit.heterogeneity();
    }

    @Override
    public List<String> warnings() {
        return fit.warnings();
    }

    @Override
    @Internal
    public Inference inference() {
        return fit.inference();
    }
}

package org.cmalang.stdlib.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.design.internal.ErrorModel;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.hypothesis.RestrictedMle;
import org.cmalang.stdlib.inference.internal.AdjustedIntervals;
import org.cmalang.stdlib.inference.internal.Inference;
import org.cmalang.stdlib.likelihood.internal.LikelihoodModel;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Model;
import org.cmalang.stdlib.order.IsotonicRegression;
import org.cmalang.stdlib.order.RandomSearch;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.randomeffects.internal.Mixing;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;

/**
 * What an estimator makes of one set of studies.
 *
 * @param p of the simulation's test; NaN if there is none, or the estimator has none
 */
record Trial(CorrelationMatrix rho, Optional<Intervals> intervals, double p) {
    /** Fewer than an analysis takes, since each replication has its own bootstrap. */
    private static final int ADJUSTING_REPS = 100;

    static Trial of(Contender contender, StudySet studies, Simulation design, long seed) {
        Hypothesis hypothesis = contender.isRestricted() ? design.hypothesis() : Hypothesis.UNRESTRICTED;
        boolean single = studies.pairCount() == 1;
        return switch (contender) {
            case MLE, MLE_FREE -> ofLikelihood(RestrictedMle.fit(exact(studies), hypothesis), design, seed);
            case NORMAL, NORMAL_FREE ->
                ofLikelihood(RestrictedMle.fit(Likelihood.normal(studies), hypothesis), design, seed);
            case MAWA, JAWA, GLS, FISHER, HUNTER_SCHMIDT, OLKIN_PRATT ->
                of(Pooling.by(Estimator.valueOf(contender.name())).fit(studies), design, seed);
            case MLE_RANDOM -> of(exactRandom(single, !single).fit(studies), design, seed);
            case MLE_RANDOM_MODEL -> of(exactRandom(single, false).fit(studies), design, seed);
            case GLS_RANDOM -> of(random(Estimator.GLS).fit(studies), design, seed);
            case GLS_RANDOM_ROBUST -> of(random(Estimator.GLS).robust().fit(studies), design, seed);
            case FISHER_RANDOM -> of(random(Estimator.FISHER).fit(studies), design, seed);
            case FISHER_RANDOM_ROBUST -> of(random(Estimator.FISHER).robust().fit(studies), design, seed);
            case SAMPLE -> sample(studies, design.level());
            case PAVA -> new Trial(IsotonicRegression.of(studies, hypothesis).rho(), Optional.empty(), Double.NaN);
            case GIBBS ->
                new Trial(
                        RandomSearch.run(Likelihood.normal(studies), hypothesis, design.draws(), seed)
                                .rho(),
                        Optional.empty(),
                        Double.NaN);
        };
    }

    /** Quadrature would cost eight times more on small studies, to move an estimate by about 2e-5 at N = 10. */
    private static Likelihood exact(StudySet studies) {
        return Likelihood.exact(
                studies, studies.variableCount() == 2 ? Integration.AUTO : new Integration.ExpectationPropagation());
    }

    private static Model exactRandom(boolean single, boolean robust) {
        return LikelihoodModel.EXACT.with(
                new LikelihoodModel.Variation(single ? Mixing.NORMAL : Mixing.WISHART, !single),
                new ErrorModel(robust, Optional.empty()));
    }

    private static Pooling random(Estimator estimator) {
        return Pooling.by(estimator).randomEffects(Pooling.Tau.REML);
    }

    private static Trial of(FittedModel fit, Simulation design, long seed) {
        return new Trial(
                CorrelationMatrix.of(fit.implied().estimates().toArray()),
                Optional.of(Intervals.of(fit.intervals(design.level()))),
                p(fit, design, seed));
    }

    private static Trial ofLikelihood(Fit fit, Simulation design, long seed) {
        Intervals intervals = switch (design.interval()) {
            case FISHER -> Intervals.fisher(fit, design.level());
            case WALD -> Intervals.wald(fit, design.level());
            case PROFILE -> Intervals.of(Inference.of(fit).intervals(design.level()));
            case ADJUSTED ->
                AdjustedIntervals.of(fit, design.level(), ADJUSTING_REPS, seed).limits();
        };
        return new Trial(
                fit.rho(), Optional.of(intervals), fit.constraints().isEmpty() ? p(fit, design, seed) : Double.NaN);
    }

    private static double p(FittedModel fit, Simulation design, long seed) {
        return design.tested()
                .map(hypothesis -> Inference.of(fit)
                        .restrict(hypothesis)
                        .test(seed)
                        .result()
                        .p())
                .orElse(Double.NaN);
    }

    private static Trial sample(StudySet studies, double level) {
        Coverage coverage = studies.coverage();
        Vector mean = Vector.generate(studies.pairCount(), coverage::mean);
        List<Interval> intervals = new ArrayList<>();
        for (int pair = 0; pair < mean.size(); pair++) {
            double z = FisherZ.of(mean.get(pair));
            double margin = Distributions.normalCritical(level)
                    / Math.sqrt((double) coverage.subjects(pair) - 3.0 * coverage.studies(pair));
            intervals.add(new Interval(Math.tanh(z - margin), Math.tanh(z + margin)));
        }
        return new Trial(CorrelationMatrix.of(mean.toArray()), Optional.of(Intervals.of(intervals)), Double.NaN);
    }
}

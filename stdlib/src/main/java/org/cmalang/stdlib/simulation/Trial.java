package org.cmalang.stdlib.simulation;

import java.util.Optional;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.hypothesis.RestrictedMle;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.order.IsotonicRegression;
import org.cmalang.stdlib.order.RandomSearch;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooled;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.study.StudySet;

/** What an estimator makes of one set of studies. */
record Trial(CorrelationMatrix rho, Optional<Intervals> intervals) {
    static Trial of(Contender contender, StudySet studies, Simulation design, long seed) {
        Hypothesis hypothesis = contender.isRestricted() ? design.hypothesis() : Hypothesis.UNRESTRICTED;
        return switch (contender) {
            case MLE, MLE_FREE -> of(RestrictedMle.fit(exact(studies), hypothesis), design);
            case NORMAL, NORMAL_FREE -> of(RestrictedMle.fit(Likelihood.normal(studies), hypothesis), design);
            case MAWA, JAWA, GLS, FISHER, HUNTER_SCHMIDT, OLKIN_PRATT -> {
                Pooled pooled = Pooling.by(Estimator.valueOf(contender.name()))
                        .level(design.level())
                        .pool(studies);
                yield new Trial(pooled.rho(), Optional.of(new Intervals(pooled.lower(), pooled.upper())));
            }
            case SAMPLE -> sample(studies, design.level());
            case PAVA -> new Trial(IsotonicRegression.of(studies, hypothesis).rho(), Optional.empty());
            case GIBBS ->
                new Trial(
                        RandomSearch.run(Likelihood.normal(studies), hypothesis, design.draws(), seed)
                                .rho(),
                        Optional.empty());
        };
    }

    /** Quadrature would cost eight times more on small studies, to move an estimate by about 2e-5 at N = 10. */
    private static Likelihood exact(StudySet studies) {
        return Likelihood.exact(
                studies, studies.variableCount() == 2 ? Integration.AUTO : new Integration.ExpectationPropagation());
    }

    private static Trial of(Fit fit, Simulation design) {
        Intervals intervals = switch (design.interval()) {
            case FISHER -> Intervals.fisher(fit, design.level());
            case WALD -> Intervals.wald(fit, design.level());
            case PROFILE -> Intervals.profile(fit, design.level());
        };
        return new Trial(fit.rho(), Optional.of(intervals));
    }

    private static Trial sample(StudySet studies, double level) {
        Vector mean = Vector.generate(studies.pairCount(), studies.coverage()::mean);
        double reach =
                Math.tanh(Distributions.normalCritical(level) / Math.sqrt(studies.totalN() - 3.0 * studies.size()));
        // tanh(a + b) = (tanh a + tanh b) / (1 + tanh a tanh b)
        Intervals intervals = new Intervals(
                mean.map(r -> (r - reach) / (1 - r * reach)), mean.map(r -> (r + reach) / (1 + r * reach)));
        return new Trial(CorrelationMatrix.of(mean.toArray()), Optional.of(intervals));
    }
}

package org.cmalang.stdlib.sem.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cmalang.stdlib.design.internal.ErrorModel;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.internal.SamplingModel;
import org.cmalang.stdlib.likelihood.internal.LikelihoodFit;
import org.cmalang.stdlib.likelihood.internal.LikelihoodModel;
import org.cmalang.stdlib.linear.internal.Completion;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.Criterion;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.pooling.Pooled;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.randomeffects.internal.LargeSampleTerms;
import org.cmalang.stdlib.randomeffects.internal.Observed;
import org.cmalang.stdlib.randomeffects.internal.SpreadEstimate;
import org.cmalang.stdlib.study.StudySet;

/**
 * The fit of a free matrix, against which a structural model is tested, with the likelihood that the model then uses.
 *
 * @param studies with the model's variables alone
 * @param correlations the free estimate
 * @param heterogeneity that of a fit whose terms ended with the given variances
 */
record Saturated(
        StudySet studies,
        SamplingModel sampling,
        Parameters correlations,
        Criterion criterion,
        ErrorModel errors,
        Function<double[], Optional<Heterogeneity>> heterogeneity,
        Optional<IntFunction<Vector>> attenuation,
        List<String> warnings) {

    /** By the exact or the normal likelihood. */
    static Saturated of(LikelihoodModel model, StudySet studies, Optional<CorrelationMatrix> near) {
        LikelihoodFit free = model.moderators().isEmpty() ? model.fitMatrix(studies, near) : model.fit(studies);
        List<String> warnings = new ArrayList<>(model.warnings(studies, free.spread()));
        if (free.overMatrix().filter(Fit::isAtEdge).isPresent()) {
            warnings.add(
                    "the free matrix is highest at the edge of the possible ones, so the test of the model is rough");
        }
        return new Saturated(
                studies,
                free.spread().map(SpreadEstimate::sampling).orElse(model.sampling()),
                free.implied(),
                free.criterion().orElseThrow(),
                model.errors(),
                variances -> free.spread().map(found -> found.heterogeneity(variances)),
                free.attenuation(),
                warnings);
    }

    /** By the large-sample likelihood, with a variance between studies for each correlation. */
    static Saturated of(Pooling gls, StudySet studies) {
        Pooled free = gls.pool(studies);
        Heterogeneity varying = free.heterogeneity().orElseThrow();
        int[] reported = studies.coverage().reportedPairs();
        List<Observed> observations = gls.blocks(studies).stream()
                .map(block -> new Observed(
                        studies.positions(block.sources()[0]),
                        IntStream.of(block.outcomes()).map(a -> reported[a]).toArray(),
                        block.y(),
                        block.v(),
                        gls.scale()))
                .toList();
        Criterion criterion = free.criterion().orElseThrow();
        boolean held = criterion.variances().byReml();
        return new Saturated(
                studies,
                new SamplingModel(Optional.empty(), LargeSampleTerms.of(observations, varying.tau2(), !held), false),
                free.implied(),
                criterion,
                gls.errors(),
                variances -> Optional.of(held ? varying : new Reestimated(varying, Vector.of(variances))),
                free.attenuation(),
                free.modelWarnings());
    }

    /** Variances that the structural model has estimated anew. They have no intervals. */
    private record Reestimated(Heterogeneity free, Vector variances) implements Heterogeneity {
        @Override
        public Parameters.Scale scale() {
            return free.scale();
        }

        @Override
        public Vector tau2() {
            return Vector.generate(
                    variances.size(), pair -> Double.isNaN(free.tau2().get(pair)) ? Double.NaN : variances.get(pair));
        }

        @Override
        public Interval tau2Interval(int pair, double level) {
            return new Interval(Double.NaN, Double.NaN);
        }

        @Override
        public double samplingVariance(int pair) {
            return free.samplingVariance(pair);
        }
    }

    /** The estimate as a whole matrix, with 0 where no study reports and nothing is implied. */
    CorrelationMatrix completed() {
        CorrelationMatrix estimate =
                CorrelationMatrix.of(correlations.estimates().toArray());
        return estimate.isComplete()
                ? estimate
                : Completion.of(estimate.toArray())
                        .map(CorrelationMatrix::ofCovariance)
                        .orElseGet(() -> CorrelationMatrix.of(estimate.pairs()
                                .map(rho -> Double.isNaN(rho) ? 0 : rho)
                                .toArray()));
    }
}

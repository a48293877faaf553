package org.cmalang.stdlib.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cmalang.stdlib.Internal;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;

/** A matrix that an estimator gives without standard errors. */
@Internal
public record PointEstimate(String description, Function<StudySet, CorrelationMatrix> estimator) implements Model {
    @Override
    public FittedModel fit(StudySet studies) {
        return of(studies, estimator.apply(studies));
    }

    /** For an estimate that is known already. */
    public FittedModel of(StudySet studies, CorrelationMatrix rho) {
        double[] reported =
                Dense.select(rho.pairs().toArray(), studies.coverage().reportedPairs());
        Uncertainty none = Uncertainty.of(Optional::empty, Double.POSITIVE_INFINITY);
        return new Fitted(
                this,
                studies,
                Parameters.ofPairs(studies, Parameters.Scale.CORRELATION, none, a -> reported[a], a -> Contrast.ZERO));
    }

    private record Fitted(Model model, StudySet studies, Parameters implied) implements FittedModel {
        @Override
        public List<String> warnings() {
            return studies.coverage().warnings();
        }

        @Override
        public List<String> seWarnings() {
            return List.of("the standard errors are NA: this estimator has none");
        }
    }
}

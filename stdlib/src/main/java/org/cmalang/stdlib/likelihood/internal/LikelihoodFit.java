package org.cmalang.stdlib.likelihood.internal;

import java.util.Optional;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.inference.internal.Inference;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.randomeffects.internal.SpreadEstimate;

/** A fit by maximum likelihood in one stage. */
public interface LikelihoodFit extends FittedModel, Inference.Provider {
    /** The log-likelihood at the estimate. */
    Likelihood.Value value();

    int iterations();

    /** The search for the spread between studies, under random effects. */
    Optional<SpreadEstimate> spread();

    /** The maximum over the correlations themselves, if the fit is one. */
    default Optional<Fit> overMatrix() {
        return Optional.empty();
    }
}

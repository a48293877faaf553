package org.cmalang.stdlib.likelihood.internal;

import java.util.Optional;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.inference.internal.Inference;
import org.cmalang.stdlib.model.FittedModel;

/** A fit by maximum likelihood in one stage. */
public interface LikelihoodFit extends FittedModel, Inference.Provider {
    /** The log-likelihood at the estimate. */
    Likelihood.Value value();

    int iterations();

    /** The maximum over the correlations themselves, if the fit is one. */
    default Optional<Fit> overMatrix() {
        return Optional.empty();
    }
}

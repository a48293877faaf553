package org.cmalang.stdlib.inference.internal;

import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.model.FittedModel;

/** Intervals and tests for one fit: by likelihood ratios where its errors are those of its likelihood, and otherwise Wald's. */
public sealed interface Inference permits WaldInference, RatioInference {
    /** A fit that has a likelihood of its own. */
    interface Provider {
        Inference inference();
    }

    static Inference of(FittedModel fit) {
        if (fit instanceof Provider provider) {
            return provider.inference();
        }
        return fit instanceof Fit plain ? RatioInference.ofMatrix(plain, plain) : new WaldInference(fit);
    }

    /** Whether {@link #intervals} are a profile's. */
    boolean profiles();

    /** The fit as a free matrix that all the studies share, if it is one. Only that can be drawn from by a bootstrap. */
    default Optional<Fit> commonEffect() {
        return Optional.empty();
    }

    /** For the fit's parameters. */
    List<Interval> intervals(double level);

    /** The best estimate under a hypothesis, in each of its sign cases. */
    Restrictions restrict(Hypothesis hypothesis);

    /**
     * The maximum of the fit's likelihood over its correlations, for regions and their pictures. Where the fit has no such
     * likelihood, it is a normal one whose region at this level is that of Wald's test.
     */
    Fit jointLikelihood(double level);
}

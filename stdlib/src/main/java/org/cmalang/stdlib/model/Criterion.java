package org.cmalang.stdlib.model;

import java.util.Set;
import java.util.function.Predicate;
import org.cmalang.stdlib.Internal;

/**
 * What a fit has maximised, for comparison with others.
 *
 * @param likelihood names the likelihood. Fits of the same studies can be compared only if it is the same.
 * @param restrictedLoglik the value that counts where any of the fits is by REML
 * @param meanParameters the number of free parameters of the correlations
 * @param variances names the kinds of variance between studies. A fit with some of them is nested in one with all.
 * @param bounded whether inequalities restrict them, so that a ratio test is not chi-square
 * @param contains whether this fit's model, given the moderators of another, can give that one's correlations exactly
 */
@Internal
public record Criterion(
        String likelihood,
        double loglik,
        double restrictedLoglik,
        int meanParameters,
        boolean bounded,
        Variances variances,
        Predicate<FittedModel> contains) {
    /** The variances between studies, and whether they were estimated by REML. */
    @Internal
    public record Variances(Set<String> kinds, int parameters, boolean byReml) {
        public static final Variances NONE = new Variances(Set.of(), 0, false);
    }

    public int parameters() {
        return meanParameters + variances.parameters();
    }

    /** Akaike's criterion. */
    public double aic(boolean restricted) {
        return 2 * (parameters() - (restricted ? restrictedLoglik : loglik));
    }
}

package org.cmalang.interpreter.command.likelihood;

import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.text.internal.Words;

/** How results name a likelihood and state its value. */
public final class LikelihoodWords {
    private LikelihoodWords() {}

    /** "Exact likelihood by expectation propagation; 4 studies, N = 311". */
    static Basis basis(Likelihood likelihood, Likelihood.Value value) {
        String name = likelihood.isExact() ? "Exact likelihood by " + Words.list(value.methods()) : "Normal likelihood";
        return Basis.of(name, likelihood.studies());
    }

    public static Basis basis(Fit fit) {
        return basis(fit.likelihood(), fit.value());
    }

    /** The likelihood as the object of a sentence in a methods paragraph, which must cite {@link References#SONG}. */
    static String inFull(Likelihood likelihood) {
        return likelihood.isExact()
                ? "the exact likelihood of the sample correlations under multivariate normality (Song, 2011)"
                : "the multivariate normal likelihood with means and variances maximised out, in place of the exact one of Song (2011)";
    }

    /** Adds the fields loglik, likelihood, error and method, and a line that shows the first two. */
    static void addValue(Result.Builder result, Likelihood likelihood, Likelihood.Value value) {
        String shown = "Log-likelihood " + Cell.estimate(value.loglik(), 4).text();
        result.field("loglik", value.loglik())
                .field("likelihood", value.likelihood())
                .field("error", value.error())
                .field("method", likelihood.integration().map(Integration::name).orElse("normal"));
        if (!likelihood.isExact()) {
            result.note(shown + ", relative to a perfect fit of every study.");
        } else if (Double.isNaN(value.likelihood())) {
            result.note(shown + ".");
        } else {
            result.note(
                    shown + " (likelihood " + Cell.number(value.likelihood(), 6).text() + ").");
        }
    }
}

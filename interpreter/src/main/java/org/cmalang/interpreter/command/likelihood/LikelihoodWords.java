package org.cmalang.interpreter.command.likelihood;

import java.util.Optional;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.text.internal.Words;

/** How results name a likelihood and state its value. */
public final class LikelihoodWords {
    private LikelihoodWords() {}

    /** "Exact likelihood, common effect; 4 studies, N = 311". */
    public static Basis basis(Likelihood likelihood) {
        return Basis.of(likelihood.description(), likelihood.studies());
    }

    /** Names the numerical method, if the script chose it. */
    static Basis withMethod(Basis basis, Invocation call, Likelihood.Value value) {
        return call.has(LikelihoodOptions.METHOD) ? basis.and("by " + Words.list(value.methods())) : basis;
    }

    /** The likelihood as the object of a sentence in a methods paragraph, which must cite {@link References#SONG}. */
    public static String inFull(boolean exact) {
        return exact
                ? "the exact likelihood of the sample correlations under multivariate normality (Song, 2011)"
                : "the multivariate normal likelihood with means and variances maximised out, in place of the exact one of Song (2011)";
    }

    /** Declares the fields that {@link #addValue} adds. */
    static Declaration.Builder declare(Declaration.Builder command) {
        return command.field(
                        "loglik, likelihood",
                        "the log-likelihood, and its exponential or NA where a double cannot hold that")
                .field("error", "an estimate of the numerical error of loglik")
                .field(
                        "method, integration",
                        "the method asked for, or normal; and the numerical methods that were used");
    }

    /** Adds those fields, and gives the start of a sentence that shows the first. */
    static String addValue(Result.Builder result, Optional<Integration> integration, Likelihood.Value value) {
        result.field("loglik", value.loglik())
                .field("likelihood", value.likelihood())
                .field("error", value.error())
                .field("method", integration.map(Integration::name).orElse("normal"))
                .field("integration", value.methods());
        return "Log-likelihood " + Cell.estimate(value.loglik(), 4).text()
                + (integration.isPresent() ? "" : ", relative to a perfect fit of every study");
    }
}

package org.cmalang.interpreter.command.pooling;

import java.util.List;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Sentences;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.heterogeneity.RandomEffectsFit;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** The result of {@code mle effects=random}. */
public final class RandomEffectsResult {
    public static final Option<String> EFFECTS = PoolingOptions.EFFECTS.describedAs(
            "random lets one correlation vary between studies, with a normal Fisher's z");

    private RandomEffectsResult() {}

    public static boolean isWanted(Invocation call) {
        return PoolingOptions.isRandom(call);
    }

    /** This fit has one method, so of mle's other options only the level applies. */
    public static void check(Invocation call, Declaration mle) {
        for (Option<?> option : isWanted(call) ? mle.options() : List.<Option<?>>of()) {
            if (!option.equals(EFFECTS) && !option.equals(CommonOptions.LEVEL)) {
                call.refuse("to effects=random", option);
            }
        }
    }

    /** Declares the fields that a common effect does not have. */
    public static Declaration.Builder declare(Declaration.Builder mle) {
        return mle.field(
                        "tau2, tau2_lower, tau2_upper",
                        "with effects=random: the variance between studies on the z scale, and its profile interval")
                .field(
                        "prediction_lower, prediction_upper",
                        "with effects=random: where the true correlation of a new study should lie")
                .field(
                        "tau2_statistic, tau2_p",
                        "with effects=random: the likelihood-ratio test against a common effect");
    }

    public static Result of(StudySet studies, double level) {
        RandomEffectsFit fit = RandomEffectsFit.of(studies);
        Vector rho = Vector.of(fit.rho());
        double se = fit.se();
        double error = fit.error();
        Interval interval = fit.rhoInterval(level);
        Interval tau2 = fit.tau2Interval(level);
        Interval prediction = fit.predictionInterval(level);
        return Result.of("mle")
                .field("rho", rho)
                .field("matrix", CorrelationMatrix.of(fit.rho()), studies.variables())
                .field("se", Vector.of(se))
                .field("vcov", Matrix.of(new double[][] {{se * se}}))
                .field("lower", Vector.of(interval.lower()))
                .field("upper", Vector.of(interval.upper()))
                .field("tau2", Vector.of(fit.tau2()))
                .field("tau2_lower", Vector.of(tau2.lower()))
                .field("tau2_upper", Vector.of(tau2.upper()))
                .field("prediction_lower", Vector.of(prediction.lower()))
                .field("prediction_upper", Vector.of(prediction.upper()))
                .field("tau2_statistic", fit.statistic())
                .field("tau2_p", fit.p())
                .field("loglik", fit.loglik())
                .field("likelihood", new Likelihood.Value(fit.loglik(), error, List.of()).likelihood())
                .field("error", error)
                .field("method", "auto")
                .attach(fit)
                .title("Maximum likelihood estimate, random effects")
                .show(Estimates.of(studies.variables())
                        .rho("Estimate", rho)
                        .se(Vector.of(se))
                        .interval(level, Vector.of(interval.lower()), Vector.of(interval.upper()))
                        .interval(
                                Words.percent(level) + " prediction",
                                Vector.of(prediction.lower()),
                                Vector.of(prediction.upper())))
                .note("τ² (z scale) "
                        + (fit.tau2() == 0
                                ? "is on its boundary, 0"
                                : "= " + Cell.number(fit.tau2(), 3).text())
                        + "; " + Words.percent(level) + " CI "
                        + Cell.interval(Cell.number(tau2.lower(), 3), Cell.number(tau2.upper(), 3))
                                .text() + ".")
                .note("Likelihood ratio against a common effect "
                        + Cell.estimate(fit.statistic(), 2).text() + ", " + Sentences.p(fit.p()) + ". Log-likelihood "
                        + Cell.estimate(fit.loglik()).text() + ".")
                .basis(Basis.of("Exact density mixed over a normal Fisher's z, with profile intervals", studies)
                        .error(error))
                .method(
                        "The correlation was estimated by maximum likelihood, with the exact density of each sample correlation "
                                + "(Song, 2011) mixed over a normal distribution of Fisher's z between studies. Confidence "
                                + "intervals are from the profile likelihood.",
                        References.SONG)
                .build();
    }
}

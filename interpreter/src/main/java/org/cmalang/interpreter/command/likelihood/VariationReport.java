package org.cmalang.interpreter.command.likelihood;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Sentences;
import org.cmalang.stdlib.inference.internal.Dispersion;
import org.cmalang.stdlib.likelihood.internal.LikelihoodModel;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.randomeffects.internal.Mixing;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/** How much the studies differ under the exact likelihood, whose one parameter serves all the correlations. */
public final class VariationReport {
    private VariationReport() {}

    public static Declaration.Builder declare(Declaration.Builder command) {
        return command.field(
                        "nu",
                        "with between=wishart: the degrees of freedom of the studies' matrices; NA if they do not differ")
                .field(
                        "tau2_statistic, tau2_p",
                        "with effects=random: the likelihood ratio test against a common effect");
    }

    /** For a fit with random effects. */
    public static void add(Invocation call, FittedModel fit, Result.Builder result, double level) {
        Heterogeneity varying = fit.heterogeneity().orElseThrow();
        int pair = fit.studies().coverage().reportedPairs()[0];
        double tau2 = varying.tau2().get(pair);
        Interval limits = varying.tau2Interval(pair, level);
        if (varying.nu().isEmpty()) {
            result.note("τ² (z scale) "
                    + (tau2 == 0
                            ? "is on its boundary, 0"
                            : "= " + Cell.number(tau2, 3).text()) + "; "
                    + Words.percent(level) + " CI "
                    + Cell.interval(Cell.number(limits.lower(), 3), Cell.number(limits.upper(), 3))
                            .text()
                    + ". I² = " + Cell.percent(varying.i2(pair, tau2)).text() + ".");
        } else {
            String interval = Double.isNaN(limits.lower())
                    ? "estimated under the model"
                    : Words.percent(level) + " CI "
                            + Cell.interval(Math.sqrt(limits.lower()), Math.sqrt(limits.upper()))
                                    .text();
            String tau = "τ = " + Cell.correlation(Math.sqrt(tau2)).text();
            result.note(
                    tau2 == 0
                            ? "The studies differ no more than by chance, so τ is on its boundary, 0 (" + interval
                                    + "), and the estimates are those of a common effect."
                            : "The true correlations vary between studies with a standard deviation of " + tau
                                    + " on Fisher's z scale (" + interval + "; ν = "
                                    + Cell.number(varying.nu().orElseThrow(), 3).text() + ").");
            if (fit.studies().pairCount() > 1 && tau2 > 0) {
                result.finding("Between studies, Fisher's z of the true correlations had a standard deviation of " + tau
                        + ", " + interval + ".");
                checkSharedTau(call, fit);
            }
        }
        TestResult test = varying.test().orElse(TestResult.NONE);
        result.field("tau2_statistic", test.statistic()).field("tau2_p", test.p());
        if (!Double.isNaN(test.statistic())) {
            boolean byReml =
                    fit.criterion().map(known -> known.variances().byReml()).orElse(false);
            result.note((byReml ? "REML likelihood" : "Likelihood") + " ratio against a common effect "
                    + Cell.estimate(test.statistic(), 2).text() + ", " + Sentences.p(test.p()) + ".");
        }
    }

    private static void checkSharedTau(Invocation call, FittedModel fit) {
        Dispersion dispersion = Dispersion.of(fit);
        List<String> parts = new ArrayList<>();
        for (boolean more : List.of(true, false)) {
            List<String> pairs = dispersion.beyond(more);
            if (!pairs.isEmpty()) {
                parts.add(Words.list(pairs) + (pairs.size() == 1 ? " varies " : " vary ") + (more ? "more" : "less"));
            }
        }
        if (!parts.isEmpty()) {
            call.warn("the data speak against one τ for all correlations: " + String.join(", and ", parts)
                    + " than it allows. "
                    + (fit.implied().isRobust()
                            ? "The robust intervals allow for that, but the prediction intervals do not"
                            : "Use se=robust")
                    + "; pool fisher effects=random gives each its own τ");
        }
    }

    /** Adds the sentences of a methods paragraph on random effects and corrections. */
    public static void addMethods(Result.Builder result, LikelihoodModel model) {
        model.variation().ifPresent(variation -> {
            String by = variation.byReml() ? "restricted maximum likelihood" : "maximum likelihood";
            if (variation.mixing() == Mixing.WISHART) {
                result.method(
                        "The studies' population matrices were taken to follow an inverse Wishart distribution (Wu & Browne, 2015), whose spread was estimated by "
                                + by + ".",
                        References.WU_BROWNE);
            } else {
                result.method(
                        "Fisher's z of the studies' population correlations was taken to be normal, with a variance estimated by "
                                + by + ".");
            }
        });
        if (model.sampling().attenuated()) {
            result.method(
                    "Each study's population correlations were modelled as the true-score correlations times the roots of its two reliabilities.");
        }
    }
}

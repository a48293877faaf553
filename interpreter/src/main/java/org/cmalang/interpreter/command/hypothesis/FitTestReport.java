package org.cmalang.interpreter.command.hypothesis;

import java.util.List;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.command.likelihood.HypothesisWords;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.inference.internal.Inference;
import org.cmalang.stdlib.inference.internal.Restrictions;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/** Runs {@code test H from=fit}, and writes it up. */
final class FitTestReport {
    private FitTestReport() {}

    static Result.Builder write(Invocation call, Result.Builder result) {
        FittedModel fit = FitOption.get(call);
        int seed = call.get(CommonOptions.SEED);
        Hypothesis hypothesis = call.get(TestCommand.HYPOTHESIS);
        Restrictions best =
                call.blaming(TestCommand.HYPOTHESIS, () -> Inference.of(fit).restrict(hypothesis));
        Restrictions.Outcome outcome = call.blaming(TestCommand.HYPOTHESIS, () -> best.test(seed));
        call.warn(best.isByRatio() ? List.of() : fit.seWarnings());
        TestResult test = outcome.result();
        boolean mixture = Double.isNaN(test.df());
        Cell degrees = test.isF() && !mixture
                ? Cell.text(Cell.df(test.df()).text() + " and "
                        + Cell.df(test.denominatorDf()).text())
                : RatioTestReport.degrees(outcome.law().weights());
        result.field("method", best.isByRatio() ? "lr" : "wald")
                .field("statistic", test.statistic())
                .field("df", test.df())
                .field("denominator_df", test.isF() ? test.denominatorDf() : Double.NaN)
                .field("p", test.p())
                .field("rho", best.rho())
                .field("p_asymptotic", test.p())
                .field("p_error", outcome.pError())
                .field("weights", outcome.law().weights())
                .show(Table.of("Test", mixture ? "chi-bar²" : test.isF() ? "F" : "χ²", "df", "p")
                        .row(
                                best.isByRatio() ? "Likelihood ratio" : "Wald",
                                Cell.estimate(test.statistic()),
                                degrees,
                                Cell.p(test.p())))
                .show(Estimates.of(fit.studies().variables())
                        .decimalsFor(fit.studies().totalN())
                        .rho("Free", fit.implied().estimates())
                        .rho("Restricted", best.rho()));
        HypothesisWords.addBinding(result, best.binding(), best.hasInequalities());
        if (fit.moderation().isPresent()) {
            result.note("The correlations are those at the means of the moderators.");
        }
        RatioTestReport.addInterpretation(
                result, hypothesis, test, best.isByRatio() ? "likelihood ratios" : "Wald tests");
        Basis basis = FitOption.basis(fit);
        return result.basis(
                outcome.law().draws() == 0
                        ? basis
                        : basis.and("weights from "
                                        + Words.grouped(outcome.law().draws()) + " draws")
                                .seed(seed));
    }
}

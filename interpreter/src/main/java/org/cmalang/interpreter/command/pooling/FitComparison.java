package org.cmalang.interpreter.command.pooling;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.command.fit.FitWords;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.inference.internal.Comparison;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/** The result of {@code compare a, b}. */
final class FitComparison {
    private FitComparison() {}

    static Declaration.Builder declare(Declaration.Builder compare) {
        return compare.field(
                        "models, parameters, loglik, aic",
                        "with fits: each one's model, number of parameters, log-likelihood and AIC")
                .field(
                        "statistic, df, p",
                        "with fits: the ratio test of the two, NA unless one is nested in the other. With more, a vector that tests each against the one before");
    }

    static Result of(Invocation call, Option<List<Result>> option) {
        List<FittedModel> fits = call.get(option).stream()
                .map(result -> FitOption.require(call, option, result))
                .toList();
        if (fits.size() < 2) {
            throw call.error(option, "compare needs two or more fits", "Write it as compare a, b.");
        }
        call.reads(fits.get(0).studies());
        Comparison comparison = Comparison.of(fits);
        int count = fits.size();
        Vector aic = Vector.generate(count, i -> comparison.criteria().get(i).aic(comparison.restricted()));
        List<String> models = fits.stream()
                .map(fit -> describe(fit) + fit.differenceFrom(fits))
                .toList();
        Table.Builder table = Table.of("Fit", "Parameters", "Log-likelihood", "AIC", "χ²", "df", "p");
        for (int i = 0; i < count; i++) {
            TestResult test = comparison.tests().get(i);
            boolean tested = !Double.isNaN(test.statistic());
            table.row(
                    Integer.toString(i + 1),
                    Cell.count(comparison.criteria().get(i).parameters()),
                    Cell.estimate(comparison.loglik(i), 2),
                    Cell.estimate(aic.get(i), 2),
                    tested ? Cell.estimate(test.statistic(), 2) : Cell.BLANK,
                    tested ? Cell.df(test.df()) : Cell.BLANK,
                    tested ? Cell.p(test.p()) : Cell.BLANK);
        }
        Result.Builder result = Result.of("compare")
                .field("models", models)
                .field(
                        "parameters",
                        Vector.generate(count, i -> comparison.criteria().get(i).parameters()))
                .field("loglik", Vector.generate(count, comparison::loglik))
                .field("aic", aic)
                .field("statistic", figure(comparison, TestResult::statistic))
                .field("df", figure(comparison, TestResult::df))
                .field("p", figure(comparison, TestResult::p))
                .title("Comparison of fits")
                .show(table);
        IntStream.range(0, count).forEach(i -> result.note("Fit " + (i + 1) + ": " + models.get(i) + "."));
        for (int i = 1; i < count; i++) {
            TestResult test = comparison.tests().get(i);
            if (Double.isNaN(test.statistic())) {
                result.note(
                        "Fits " + i + " and " + (i + 1)
                                + " have no ratio test, since neither is the other with fewer free parameters. The lower AIC is the better.");
            } else {
                result.finding(
                        "The comparison of fits " + i + " and " + (i + 1) + " gave " + FitWords.inPaper(test) + ".");
            }
        }
        comparison.notes().stream().distinct().forEach(result::note);
        return result.basis(FitWords.withClusters(
                        Basis.of(
                                "Compared by " + comparison.criteria().get(0).likelihood()
                                        + (comparison.restricted() ? ", with τ² by REML" : ""),
                                fits.get(0).studies()),
                        fits.get(count - 1)))
                .method(
                        "Fits were compared by Akaike's information criterion and, where nested, by likelihood ratio tests.")
                .build();
    }

    private static String describe(FittedModel fit) {
        return fit.model().description()
                + fit.moderation()
                        .map(moderated -> ", moderated by " + Words.list(moderated.terms()))
                        .orElse("");
    }

    private static Field figure(Comparison comparison, ToDoubleFunction<TestResult> figure) {
        List<TestResult> tests = comparison.tests();
        return tests.size() == 2
                ? new Field.Real(figure.applyAsDouble(tests.get(1)))
                : new Field.Numbers(Vector.generate(tests.size(), i -> figure.applyAsDouble(tests.get(i))));
    }
}

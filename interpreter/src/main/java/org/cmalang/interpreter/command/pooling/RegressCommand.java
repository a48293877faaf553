package org.cmalang.interpreter.command.pooling;

import static org.cmalang.interpreter.command.CommonOptions.LEVEL;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Formula;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Display;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.pooling.Coefficient;
import org.cmalang.stdlib.pooling.Pooled;
import org.cmalang.stdlib.regression.Regression;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.VariableNames;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/** {@code regress Math ~ Spatial + Verbal from=fit}. */
public final class RegressCommand implements Command {
    private static final Option<Formula> MODEL =
            Option.of("model", Types.FORMULA, "the outcome and its predictors").required();
    private static final Option<Result> FROM = Option.of(
            "from", Types.RESULT, "a result of mle or pool to take the matrix from, in place of the exact MLE");

    /** A pooled matrix, and the words that follow "Regression on". */
    private record Source(StudySet studies, CorrelationMatrix rho, Optional<Matrix> vcov, String description) {}

    @Override
    public Declaration declaration() {
        return Declaration.of(
                        "regress", Topic.POOLING, "Regresses one variable on others, from their pooled correlations.")
                .details(
                        "The coefficients are standardised, so there is no intercept. Their errors follow from those of "
                                + "the correlations: where studies differ, regress on a fit with effects=random.")
                .argument(MODEL)
                .options(FROM, LEVEL)
                .field("outcome, terms", "the names of the outcome and the predictors")
                .field("beta, se, vcov, p", "the coefficients, their standard errors and covariances, and p-values")
                .field("lower, upper, level", "their confidence intervals")
                .field("r2, r2_se", "the share of the outcome's variance that is explained, and its standard error")
                .basisFields()
                .example(
                        "variables Math, Spatial, Verbal",
                        "study A r=[.46,.31,.19] n=103",
                        "study B r=[.46,.55,.32] n=69",
                        "regress Math ~ Spatial + Verbal",
                        "let fit = pool gls effects=random",
                        "regress Math ~ Spatial + Verbal from=fit");
    }

    @Override
    public Result run(Invocation call) {
        Formula model = call.get(MODEL);
        double level = call.get(LEVEL);
        Source source = call.has(FROM) ? given(call) : exact(call);
        double df = degreesOfFreedom(call, model);
        Regression fit = call.blaming(
                MODEL,
                () -> Regression.of(
                        source.studies().variables(),
                        source.rho(),
                        source.vcov(),
                        df,
                        model.response(),
                        model.predictors(),
                        level));
        if (Double.isNaN(fit.r2Se())) {
            call.warn("the pooled matrix has no standard errors, so those of the regression are NA");
        }
        Coefficients coefficients = new Coefficients(fit.coefficients());
        return Result.of("regress")
                .field("outcome", fit.outcome())
                .field("terms", coefficients.terms())
                .field("beta", coefficients.each(Coefficient::estimate))
                .field("se", coefficients.each(Coefficient::se))
                .field("vcov", fit.vcov())
                .field("lower", coefficients.each(Coefficient::lower))
                .field("upper", coefficients.each(Coefficient::upper))
                .field("level", level)
                .field("p", coefficients.each(Coefficient::p))
                .field("r2", fit.r2())
                .field("r2_se", fit.r2Se())
                .title("Regression of " + fit.outcome())
                .show(coefficients.table("Predictor", "β", level))
                .note("R² = " + Cell.correlation(fit.r2()).text() + " (SE "
                        + Cell.correlation(fit.r2Se()).text() + ").")
                .basis(Basis.of(
                        "Standardised coefficients with delta-method errors, from " + source.description()
                                + (Double.isFinite(df) ? "; t with " + Words.number(df) + " df" : ""),
                        source.studies()))
                .method(
                        "Standardised regression coefficients were computed from the pooled matrix, with standard errors "
                                + "by the delta method (Becker, 1992).",
                        References.BECKER)
                .build();
    }

    /** Knapp-Hartung errors need their t distribution. That of the model's least reported correlation is the safe one. */
    private static double degreesOfFreedom(Invocation call, Formula model) {
        Optional<Pooled> pooled = call.find(FROM)
                .flatMap(from -> from.attachment(Pooled.class))
                .filter(found -> found.method().isKnappHartung());
        if (pooled.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        List<String> variables = pooled.get().studies().variables();
        int[] used = call.blaming(
                MODEL,
                () -> Stream.concat(Stream.of(model.response()), model.predictors().stream())
                        .mapToInt(name -> VariableNames.indexOf(name, variables))
                        .distinct()
                        .toArray());
        return Pairs.all(used.length).stream()
                .map(pair -> pooled.get()
                        .correlations()
                        .get(Pairs.index(used[pair.first()], used[pair.second()], variables.size())))
                .mapToDouble(correlation -> Math.max(1, correlation.q().df()))
                .min()
                .orElse(1);
    }

    private static Source exact(Invocation call) {
        StudySet studies = call.studies();
        Fit fit = Mle.fit(Likelihood.exact(studies));
        call.warn(fit.warnings());
        call.warn(fit.seWarnings());
        return new Source(studies, fit.rho(), fit.vcov(), "the exact maximum likelihood estimate");
    }

    private static Source given(Invocation call) {
        Result from = call.get(FROM);
        Optional<StudySet> studies = from.attachment(StudySet.class);
        if (studies.isEmpty() || !(field(from, "matrix") instanceof Field.Correlations matrix)) {
            throw call.error(
                    FROM,
                    "the result of " + from.command() + " holds no pooled matrix",
                    "Give that of mle or pool, as in let fit = pool gls effects=random.");
        }
        Optional<Matrix> vcov =
                field(from, "vcov") instanceof Field.Grid grid ? Optional.of(grid.value()) : Optional.empty();
        String name = from.display().get(0) instanceof Display.Title title ? " (" + title.text() + ")" : "";
        return new Source(studies.get(), matrix.value(), vcov, "the result of " + from.command() + name);
    }

    private static @Nullable Field field(Result result, String name) {
        return result.fields().has(name) ? result.fields().get(name) : null;
    }
}

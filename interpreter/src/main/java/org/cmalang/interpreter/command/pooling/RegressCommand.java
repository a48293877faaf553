package org.cmalang.interpreter.command.pooling;

import static org.cmalang.interpreter.command.CommonOptions.LEVEL;

import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Formula;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.fit.Assumptions;
import org.cmalang.interpreter.command.fit.Coefficients;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.pooling.Coefficient;
import org.cmalang.stdlib.regression.Regression;
import org.cmalang.stdlib.text.internal.Words;

/** {@code regress Math ~ Spatial + Verbal from=fit}. */
public final class RegressCommand implements Command {
    private static final Option<Formula> MODEL =
            Option.of("model", Types.FORMULA, "the outcome and its predictors").required();

    @Override
    public Declaration declaration() {
        return Declaration.of(
                        "regress", Topic.POOLING, "Regresses one variable on others, from their pooled correlations.")
                .details(
                        "The coefficients are standardised, so there is no intercept. Their errors follow from those of "
                                + "the correlations. Without from=, these are the exact estimate under a common effect.")
                .argument(MODEL)
                .options(FitOption.FROM, LEVEL)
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
        FittedModel source = FitOption.find(call).orElseGet(() -> exact(call));
        Regression fit = call.blaming(MODEL, () -> Regression.of(source, model.response(), model.predictors(), level));
        if (Double.isNaN(fit.r2Se())) {
            call.warn("the pooled matrix has no standard errors, so those of the regression are NA");
        }
        if (Regression.isTied(source, model.response(), model.predictors())) {
            call.warn(
                    "the model of this fit ties these correlations together, so the coefficients and their errors follow in part from that model; give a fit of a free matrix");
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
                .finding("The regression of " + fit.outcome() + " on " + Words.list(coefficients.terms())
                        + " gave R² = " + Cell.correlation(fit.r2(), 2).text() + ".")
                .basis(FitOption.basis(source)
                        .and("standardised coefficients with delta-method errors" + degreesOfFreedom(source, model)))
                .method(
                        "Standardised regression coefficients were computed from the pooled matrix, with standard errors "
                                + "by the delta method (Becker, 1992).",
                        References.BECKER)
                .build();
    }

    private static String degreesOfFreedom(FittedModel fit, Formula model) {
        double df = Regression.df(fit, model.response(), model.predictors());
        return Double.isFinite(df) ? "; t with " + Cell.df(df).text() + " df" : "";
    }

    private static FittedModel exact(Invocation call) {
        FittedModel fit = Mle.fit(Likelihood.exact(call.studies()));
        call.warn(fit.warnings());
        call.warn(fit.seWarnings());
        Assumptions.checkDefault(call, fit);
        return fit;
    }
}

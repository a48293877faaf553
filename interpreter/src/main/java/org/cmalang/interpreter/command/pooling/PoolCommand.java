package org.cmalang.interpreter.command.pooling;

import static org.cmalang.interpreter.command.CommonOptions.LEVEL;

import java.util.List;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.fit.Assumptions;
import org.cmalang.interpreter.command.fit.FitFields;
import org.cmalang.interpreter.command.fit.FitWords;
import org.cmalang.interpreter.command.fit.GroupReport;
import org.cmalang.interpreter.command.fit.ModelOptions;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.PointEstimate;
import org.cmalang.stdlib.order.IsotonicRegression;
import org.cmalang.stdlib.pooling.Pooled;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** {@code pool fisher effects=random moderators=[year]}. */
public final class PoolCommand implements Command {
    private static final String PAVA = "pava";
    private static final Option<String> ESTIMATOR = Option.of(
            "estimator", ModelOptions.estimators(List.of(), List.of(PAVA)), "how the correlations are averaged");
    private static final List<Option<?>> MODEL = List.of(
            ModelOptions.EFFECTS,
            ModelOptions.TAU,
            ModelOptions.BETWEEN,
            ModelOptions.AT,
            ModelOptions.SCALE,
            ModelOptions.SE,
            ModelOptions.TEST,
            ModelOptions.CLUSTER,
            ModelOptions.WITHIN,
            ModelOptions.MODERATORS,
            ModelOptions.BY,
            ModelOptions.INCOMPLETE,
            ModelOptions.CORRECT,
            ModelOptions.RESTRICTION,
            LEVEL);
    private static final Option<Hypothesis> WHERE = Option.where("for pava: the order that the estimate must have");

    @Override
    public Declaration declaration() {
        return Declaration.of("pool", Topic.POOLING, "Pools the correlations by a conventional estimator.")
                .details(
                        "mawa and jawa are the marginal and joint asymptotic weighted averages, and gls is Becker's "
                                + "generalised least squares. fisher, hunter_schmidt and olkin_pratt pool a correlation at a time. "
                                + "The last four also fit random effects. pava is the isotonic regression of the mean correlations.")
                .argument(ESTIMATOR)
                .options(MODEL)
                .options(WHERE)
                .fields(FitFields::declare)
                .fields(PooledResult::declare)
                .fields(GroupReport::declare)
                .example(
                        "study A r=.12 n=190 with year=1995",
                        "study B r=.45 n=85 with year=2012",
                        "study C r=.31 n=88 with year=2001",
                        "study D r=.52 n=124 with year=2008",
                        "pool fisher effects=random",
                        "pool fisher effects=random moderators=[year]");
    }

    @Override
    public void check(Invocation call) {
        if (call.get(ESTIMATOR).equals(PAVA)) {
            order(call);
        } else {
            pooling(call);
        }
    }

    @Override
    public Result run(Invocation call) {
        if (call.get(ESTIMATOR).equals(PAVA)) {
            return pava(call, order(call));
        }
        Pooled pooled = pooling(call).pool(ModelOptions.studies(call));
        call.warn(pooled.warnings());
        call.warn(pooled.moderation()
                .map(moderated -> moderated.coefficients().fallbackWarnings())
                .orElseGet(pooled::seWarnings));
        Assumptions.check(call, pooled);
        Result.Builder result = Result.of("pool");
        new PooledResult(pooled, result).add();
        PoolingWords words = new PoolingWords(pooled.method());
        result.method(words.sentence(), words.references());
        FitWords.addRobustMethod(result, pooled);
        GroupReport.add(call, pooled, result, call.get(LEVEL));
        return result.basis(FitWords.withClusters(Basis.of(words.basis(), pooled.studies()), pooled))
                .build();
    }

    private static Pooling pooling(Invocation call) {
        if (call.has(WHERE)) {
            throw call.error(
                    WHERE,
                    "where does not apply to " + call.get(ESTIMATOR),
                    "To fit a hypothesis, use mle where or pool pava where. To choose studies, use combine all where.");
        }
        return ModelOptions.pooling(call, ModelOptions.estimator(call.get(ESTIMATOR)))
                .level(call.get(LEVEL));
    }

    private static Hypothesis order(Invocation call) {
        call.refuse("to pava", MODEL.toArray(Option<?>[]::new));
        if (!call.has(WHERE)) {
            throw call.error(
                    ESTIMATOR, "pava needs an order to fit", "Give one, as in pool pava where rho(1,2) > rho(1,3).");
        }
        return call.get(WHERE);
    }

    private static Result pava(Invocation call, Hypothesis order) {
        StudySet studies = call.studies();
        IsotonicRegression fit = call.blaming(WHERE, () -> IsotonicRegression.of(studies, order));
        call.warn(fit.warnings());
        Vector rho = fit.rho().pairs();

        List<String> binding =
                fit.binding().stream().map(LinearConstraint::label).toList();
        Result.Builder result = Result.of("pool");
        PointEstimate model = new PointEstimate(
                "Isotonic regression, common effect",
                some -> IsotonicRegression.of(some, order).rho());
        FitFields.writePoint(result, model.of(studies, fit.rho()));
        return result.field("method", PAVA)
                .title("Isotonic regression")
                .show(Estimates.of(studies.variables()).rho("Estimate", rho).rho("Mean r", fit.mean()))
                .note((binding.isEmpty() ? "No inequality binds." : "Binding: " + Words.list(binding) + ".")
                        + " This estimator has no standard errors; mle where has them.")
                .basis(Basis.of("Isotonic regression of the N-weighted mean correlations", studies))
                .method(
                        "The order was imposed by isotonic regression of the mean correlations, weighted by sample size.")
                .build();
    }
}

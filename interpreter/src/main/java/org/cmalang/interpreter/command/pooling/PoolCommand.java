package org.cmalang.interpreter.command.pooling;

import static org.cmalang.interpreter.command.CommonOptions.LEVEL;
import static org.cmalang.interpreter.command.pooling.PoolingOptions.AT;
import static org.cmalang.interpreter.command.pooling.PoolingOptions.BETWEEN;
import static org.cmalang.interpreter.command.pooling.PoolingOptions.EFFECTS;
import static org.cmalang.interpreter.command.pooling.PoolingOptions.TAU;

import java.util.List;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.order.IsotonicRegression;
import org.cmalang.stdlib.pooling.Pooled;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** {@code pool fisher effects=random moderators=[year]}. */
public final class PoolCommand implements Command {
    private static final String PAVA = "pava";
    private static final Option<String> ESTIMATOR = Option.of(
            "estimator", PoolingOptions.estimators(List.of(), List.of(PAVA)), "how the correlations are averaged");
    private static final Option<String> TEST =
            Option.of("test", Types.choice("z", "knha"), "normal intervals and tests, or those of Knapp and Hartung");
    private static final Option<List<String>> MODERATORS = Option.of(
            "moderators",
            Types.NAMES.naming(Type.Names.ATTRIBUTES),
            "for fisher: attributes to regress on, numbers or categories");
    private static final Option<Hypothesis> WHERE = Option.where("for pava: the order that the estimate must have");

    @Override
    public Declaration declaration() {
        return Declaration.of("pool", Topic.POOLING, "Pools the correlations by a conventional estimator.")
                .details(
                        "mawa and jawa are the marginal and joint asymptotic weighted averages, and gls is Becker's "
                                + "generalised least squares. fisher, hunter_schmidt and olkin_pratt pool a correlation at a time. "
                                + "The last four also fit random effects. pava is the isotonic regression of the mean correlations.")
                .argument(ESTIMATOR)
                .options(EFFECTS, TAU, BETWEEN, AT, TEST, MODERATORS, LEVEL, WHERE)
                .field("rho, matrix", "the estimates, in pair order and as a matrix; with moderators, at their means")
                .field("se, vcov", "standard errors and covariances, on the scale of the correlations")
                .field("lower, upper, level", "the confidence intervals")
                .field("tau2", "the variances between studies; on the z scale for fisher, and NA under a common effect")
                .field("between", "with between=unstructured, the covariance matrix between studies")
                .field("prediction_lower, prediction_upper", "where the true correlations of a new study should lie")
                .field("i2", "for each correlation, the fraction of its variance that lies between studies")
                .field(
                        "q, q_df, q_p",
                        "the test of homogeneity; for a matrix pooled a correlation at a time, q is a sum and q_p is NA")
                .field("pair_q, pair_q_df, pair_q_p", "that test for each correlation alone")
                .field(
                        "terms, beta, beta_se",
                        "with moderators: the coefficients on the z scale, intercept first, a correlation after another")
                .field("beta_lower, beta_upper, beta_p", "their intervals and p-values")
                .field(
                        "moderators_statistic, moderators_df, moderators_p",
                        "for each correlation, the test of all moderators: chi-square, or F with test=knha")
                .field("r2", "for each correlation, the share of tau2 that the moderators explain")
                .field("method", "the estimator")
                .basisFields()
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
        Pooled pooled = pooling(call).pool(call.studies());
        call.warn(pooled.warnings());
        return new PooledResult(pooled).build();
    }

    private static Pooling pooling(Invocation call) {
        if (call.has(WHERE)) {
            throw call.error(
                    WHERE,
                    "where does not apply to " + call.get(ESTIMATOR),
                    "To fit a hypothesis, use mle where or pool pava where. To choose studies, use combine all where.");
        }
        Pooling pooling = PoolingOptions.read(call, PoolingOptions.estimator(call.get(ESTIMATOR)));
        pooling = PoolingOptions.apply(
                call, pooling, TEST, (plain, test) -> test.equals("z") ? plain : plain.knappHartung());
        pooling = PoolingOptions.apply(call, pooling, MODERATORS, Pooling::moderators);
        return pooling.level(call.get(LEVEL));
    }

    private static Hypothesis order(Invocation call) {
        call.refuse("to pava", EFFECTS, TAU, BETWEEN, AT, TEST, MODERATORS, LEVEL);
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
        Vector unknown = rho.map(r -> Double.NaN);
        List<String> binding =
                fit.binding().stream().map(LinearConstraint::label).toList();
        return Result.of("pool")
                .field("rho", rho)
                .field("matrix", fit.rho(), studies.variables())
                .field("se", unknown)
                .field("lower", unknown)
                .field("upper", unknown)
                .field("vcov", Double.NaN)
                .field("method", PAVA)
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

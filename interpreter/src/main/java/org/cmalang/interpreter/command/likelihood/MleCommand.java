package org.cmalang.interpreter.command.likelihood;

import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.pooling.RandomEffectsResult;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.text.internal.Words;

/** {@code mle}: chapters 3 and 4 of Song (2011), at any size. */
public final class MleCommand implements Command {
    private static final Option<String> SEARCH = Option.of(
            "search",
            Types.choice("auto", "grid", "gibbs"),
            "how the maximum is found; grid is the 1-5-2 search of Song (2011), gibbs the random search of Sakata and Sawae");
    private static final Option<Integer> DIGITS =
            Option.of("digits", Types.integer(1, 8), "decimals of search=grid").withDefault(3);

    @Override
    public Declaration declaration() {
        return Declaration.of("mle", Topic.LIKELIHOOD, "Pools the studies by maximum likelihood.")
                .details(
                        "Standard errors come from the observed information. The intervals are Wald's, formed on Fisher's z scale; interval gives profile likelihood ones, which are better in small samples.")
                .options(
                        LikelihoodOptions.LIKELIHOOD,
                        LikelihoodOptions.METHOD,
                        LikelihoodOptions.ORDER,
                        LikelihoodOptions.TOL,
                        LikelihoodOptions.POINTS,
                        CommonOptions.SEED,
                        SEARCH,
                        DIGITS,
                        RestrictedSearch.DRAWS,
                        RandomEffectsResult.EFFECTS,
                        CommonOptions.LEVEL,
                        RestrictedSearch.WHERE)
                .field("rho, matrix", "the estimate in pair order, and as a matrix with the variables' names")
                .field("se, vcov", "its standard errors and covariance matrix")
                .field("lower, upper", "its intervals")
                .field("loglik, likelihood, error, method", "as in loglik, at the estimate")
                .field("iterations", "the steps of the search")
                .field("binding", "with where, the inequalities that hold with equality")
                .field(
                        "sd_ratio, region",
                        "with where and the normal likelihood of one study, the fitted standard deviations over the sample's, and Corsten's region")
                .field("shortfall", "how far the log-likelihood of search=gibbs is below the maximum")
                .fields(RandomEffectsResult::declare)
                .basisFields()
                .example("study A r=[.46,.31,.19] n=103", "study B r=[.46,.55,.32] n=69", "mle");
    }

    @Override
    public void check(Invocation call) {
        RandomEffectsResult.check(call, declaration());
        LikelihoodOptions.integration(call);
        if (call.get(SEARCH).equals("gibbs")) {
            call.refuse("to search=gibbs, which gives no intervals", CommonOptions.LEVEL);
        } else {
            LikelihoodOptions.refuseIdleSeed(call);
            call.refuse("without search=gibbs", RestrictedSearch.DRAWS);
        }
        if (!call.get(SEARCH).equals("grid")) {
            call.refuse("without search=grid", DIGITS);
        } else {
            call.refuse("to search=grid", RestrictedSearch.WHERE);
        }
    }

    @Override
    public Result run(Invocation call) {
        if (RandomEffectsResult.isWanted(call)) {
            return RandomEffectsResult.of(call.studies(), call.get(CommonOptions.LEVEL));
        }
        Likelihood likelihood = LikelihoodOptions.readWithMethod(call);
        if (call.get(SEARCH).equals("gibbs")) {
            return new RestrictedSearch(call, likelihood).gibbs();
        }
        if (call.has(RestrictedSearch.WHERE)) {
            return new RestrictedSearch(call, likelihood).maximum();
        }
        boolean onGrid = call.get(SEARCH).equals("grid");
        Fit fit = onGrid ? Mle.onGrid(likelihood, call.get(DIGITS)) : Mle.fit(likelihood);
        Result.Builder result = Result.of("mle").title("Maximum likelihood estimate");
        FitReport.addEstimate(call, fit, result);
        String search = onGrid
                ? "best point of a grid with " + Words.count(call.get(DIGITS), "decimal", "decimals")
                : Words.count(fit.iterations(), "iteration", "iterations");
        return result.basis(
                        LikelihoodWords.basis(fit).error(fit.value().error()).and(search))
                .method(
                        "A common correlation matrix was estimated by maximising " + LikelihoodWords.inFull(likelihood)
                                + (onGrid ? " over a grid" : "")
                                + ", with standard errors from the observed information.",
                        References.SONG)
                .build();
    }
}

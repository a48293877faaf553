package org.cmalang.interpreter.command.likelihood;

import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.fit.FitFields;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.command.fit.FitWords;
import org.cmalang.interpreter.command.fit.GroupReport;
import org.cmalang.interpreter.command.fit.ModelOptions;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.likelihood.internal.LikelihoodFit;
import org.cmalang.stdlib.likelihood.internal.LikelihoodModel;
import org.cmalang.stdlib.study.StudySet;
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
                        "Under a common effect, standard errors come from the observed information. The intervals are Wald's, formed on Fisher's z scale; interval gives profile likelihood ones, which are better in small samples.")
                .details(
                        "With effects=random, each study's true matrix is inverse Wishart around the pooled one, and the errors are robust."
                                + " One correlation has a normal Fisher's z instead, with tau=ml and profile intervals.")
                .options(
                        ModelOptions.EFFECTS,
                        ModelOptions.TAU,
                        ModelOptions.BETWEEN,
                        ModelOptions.SE,
                        ModelOptions.CLUSTER,
                        ModelOptions.MODERATORS,
                        ModelOptions.BY,
                        ModelOptions.INCOMPLETE,
                        ModelOptions.CORRECT)
                .options(
                        LikelihoodOptions.LIKELIHOOD,
                        LikelihoodOptions.METHOD,
                        LikelihoodOptions.ORDER,
                        LikelihoodOptions.TOL,
                        LikelihoodOptions.POINTS,
                        CommonOptions.SEED,
                        SEARCH,
                        DIGITS,
                        GibbsReport.DRAWS,
                        CommonOptions.LEVEL,
                        GibbsReport.WHERE)
                .fields(FitFields::declare)
                .fields(LikelihoodWords::declare)
                .fields(MleReport::declare)
                .field("binding", "with where, the inequalities that hold with equality")
                .field(
                        "sd_ratio, region",
                        "with where and the normal likelihood of one study, the fitted standard deviations over the sample's, and Corsten's region")
                .field("shortfall", "how far the log-likelihood of search=gibbs is below the maximum")
                .fields(GroupReport::declare)
                .example("study A r=[.46,.31,.19] n=103", "study B r=[.46,.55,.32] n=69", "mle");
    }

    @Override
    public void check(Invocation call) {
        if (ModelOptions.isRandom(call)) {
            call.refuse("to effects=random", LikelihoodOptions.METHOD, SEARCH);
        }
        if (!call.get(SEARCH).equals("auto")) {
            call.refuse(
                    "to search=" + call.get(SEARCH),
                    ModelOptions.MODERATORS,
                    ModelOptions.BY,
                    ModelOptions.CORRECT,
                    ModelOptions.SE,
                    ModelOptions.CLUSTER);
        }
        ModelOptions.likelihood(call, LikelihoodOptions.integration(call), false);
        if (call.get(SEARCH).equals("gibbs")) {
            call.refuse("to search=gibbs, which gives no intervals", CommonOptions.LEVEL);
        } else {
            LikelihoodOptions.refuseIdleSeed(call);
            call.refuse("without search=gibbs", GibbsReport.DRAWS);
        }
        if (!call.get(SEARCH).equals("grid")) {
            call.refuse("without search=grid", DIGITS);
        } else {
            call.refuse("to search=grid", GibbsReport.WHERE);
        }
    }

    @Override
    public Result run(Invocation call) {
        StudySet studies = ModelOptions.studies(call);
        Hypothesis where = call.find(GibbsReport.WHERE).orElse(Hypothesis.UNRESTRICTED);
        call.blaming(GibbsReport.WHERE, () -> where.cases(studies.variables()));
        LikelihoodModel model = ModelOptions.likelihood(
                        call, LikelihoodOptions.integration(call), studies.pairCount() == 1)
                .with(where, ModelOptions.moderators(call));
        String under = call.has(GibbsReport.WHERE) ? " where " + HypothesisWords.brief(where) : "";
        if (call.get(SEARCH).equals("gibbs")) {
            return new GibbsReport(call, new Likelihood(studies, model.sampling()), where, under).gibbs();
        }
        boolean onGrid = call.get(SEARCH).equals("grid");
        LikelihoodFit fit = onGrid ? model.onGrid(studies, call.get(DIGITS)) : model.fit(studies);
        Result.Builder result = Result.of("mle")
                .title("Maximum likelihood estimate" + (model.variation().isPresent() ? ", random effects" : "")
                        + under);
        new MleReport(call, model, fit, result).add();
        if (call.has(GibbsReport.WHERE)) {
            HypothesisWords.describe(fit, result);
        }
        result.method(
                (model.variation().isPresent() ? "The" : "A common")
                        + " correlation matrix was estimated by maximising "
                        + LikelihoodWords.inFull(model.sampling().integration().isPresent())
                        + (onGrid ? " over a grid" : "") + under
                        + (model.moderators().isEmpty()
                                ? ""
                                : ", with Fisher's z of each correlation linear in " + Words.list(model.moderators()))
                        + (model.errors().robust() ? "." : ", with standard errors from the observed information."),
                References.SONG);
        VariationReport.addMethods(result, model);
        FitWords.addRobustMethod(result, fit);
        GroupReport.add(call, fit, result, call.get(CommonOptions.LEVEL));
        Basis basis = LikelihoodWords.withMethod(FitOption.basis(fit), call, fit.value())
                .error(fit.value().error());
        return result.basis(
                        onGrid
                                ? basis.and("best point of a grid with "
                                        + Words.count(call.get(DIGITS), "decimal", "decimals"))
                                : basis)
                .build();
    }
}

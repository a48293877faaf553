package org.cmalang.interpreter.command.sem;

import java.util.List;
import java.util.Optional;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.fit.Assumptions;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.command.fit.ModelOptions;
import org.cmalang.interpreter.command.likelihood.LikelihoodOptions;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.sem.internal.ModelSyntax;
import org.cmalang.stdlib.sem.internal.SemFit;
import org.cmalang.stdlib.sem.internal.SemModel;

/** {@code sem m effects=random}. */
public final class SemCommand implements Command {
    private static final Option<ModelSyntax> MODEL =
            Option.of("model", Types.MODEL, "the model, in lavaan's notation").required();
    private static final Option<List<String>> ON = Option.of(
            "on",
            Types.NAMES,
            "the labels of the parameters that the moderators act on; by default every path and loading");
    static final Option<List<String>> EQUAL = Option.of(
            "equal",
            Types.NAMES,
            "with by=: the labels or defined parameters to test for equality; by default all free parameters");

    private static final List<Option<?>> ONE_STAGE = List.of(
            ModelOptions.EFFECTS,
            ModelOptions.TAU,
            ModelOptions.BETWEEN.describedAs(
                    "how the true correlations vary: as an inverse Wishart matrix (the default), or each with its own variance under the normal approximation of pool gls"),
            ModelOptions.SE,
            ModelOptions.CLUSTER,
            ModelOptions.CORRECT,
            LikelihoodOptions.LIKELIHOOD,
            ModelOptions.MODERATORS,
            ON);

    @Override
    public Declaration declaration() {
        return Declaration.of("sem", Topic.POOLING, "Fits a path or factor model to the studies.")
                .details(
                        "Every variable, latent ones too, has variance 1, so all estimates are standardised. The model is fitted to the"
                                + " studies themselves, by the exact likelihood. With from=, it is fitted to that fit's matrix by weighted least squares.")
                .argument(MODEL)
                .options(ONE_STAGE)
                .options(FitOption.FROM, ModelOptions.BY, EQUAL, ModelOptions.INCOMPLETE, CommonOptions.LEVEL)
                .fields(SemFields::declare)
                .example(
                        "variables Sleep, Mood, Grades",
                        "study A r=[.35, .20, .41] n=190",
                        "study B r=[.22, .15, .30] n=85",
                        "let m = model { Mood ~ a*Sleep; Grades ~ b*Mood; indirect := a*b }",
                        "sem m");
    }

    @Override
    public void check(Invocation call) {
        if (call.has(FitOption.FROM)) {
            if (call.has(ModelOptions.MODERATORS)) {
                throw call.error(
                        ModelOptions.MODERATORS,
                        "moderators act on each study, and a second stage sees only the pooled matrix",
                        "Fit the model in one stage: leave out from=, and write effects=random.");
            }
            call.refuse("together with from=, whose studies are used", ModelOptions.INCOMPLETE);
        }
        FitOption.refuseBeside(call, ONE_STAGE.toArray(Option<?>[]::new));
        if (!call.has(ModelOptions.MODERATORS)) {
            call.refuse("without moderators=", ON);
        }
        if (!call.has(ModelOptions.BY)) {
            call.refuse("without by=", EQUAL);
        }
        oneStage(call);
    }

    private static SemModel.Estimation oneStage(Invocation call) {
        if (!call.find(ModelOptions.BETWEEN).equals(Optional.of("diagonal"))) {
            return new SemModel.ByLikelihood(ModelOptions.likelihood(call, LikelihoodOptions.integration(call), false)
                    .with(Hypothesis.UNRESTRICTED, List.of()));
        }
        call.refuse("to between=diagonal", LikelihoodOptions.LIKELIHOOD);
        return new SemModel.ByGls(ModelOptions.pooling(call, Estimator.GLS).withoutModerators());
    }

    @Override
    public Result run(Invocation call) {
        Optional<FittedModel> first = FitOption.find(call);
        SemModel model = new SemModel(
                call.get(MODEL),
                first.<SemModel.Estimation>map(fit -> new SemModel.InTwoStages(fit.model(), fit))
                        .orElseGet(() -> oneStage(call)),
                ModelOptions.moderators(call),
                call.find(ON).orElse(List.of()));
        SemFit fit = model.fit(first.map(FittedModel::studies).orElseGet(() -> ModelOptions.studies(call)));
        call.reads(fit.studies());
        call.warn(fit.warnings());
        call.warn(fit.seWarnings());
        if (first.isEmpty()) {
            Assumptions.check(call, fit);
        }
        return new SemReport(call, fit).build();
    }
}

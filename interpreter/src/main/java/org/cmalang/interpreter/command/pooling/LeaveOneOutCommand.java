package org.cmalang.interpreter.command.pooling;

import static org.cmalang.interpreter.command.pooling.PoolingOptions.AT;
import static org.cmalang.interpreter.command.pooling.PoolingOptions.BETWEEN;
import static org.cmalang.interpreter.command.pooling.PoolingOptions.EFFECTS;
import static org.cmalang.interpreter.command.pooling.PoolingOptions.TAU;

import java.util.List;
import java.util.function.Function;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.heterogeneity.Estimate;
import org.cmalang.stdlib.heterogeneity.LeaveOneOut;
import org.cmalang.stdlib.heterogeneity.RandomEffectsFit;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** {@code leave_one_out estimator=fisher effects=random}. */
public final class LeaveOneOutCommand implements Command {
    private static final Option<String> ESTIMATOR = Option.of(
            "estimator",
            PoolingOptions.estimators(List.of("mle", "normal"), List.of()),
            "the exact or normal maximum likelihood estimate, or an estimator of pool");

    /** An estimator, with its title and the heading of its variance between studies. */
    private record Refit(Function<StudySet, Estimate> estimator, String title, String tau2) {}

    @Override
    public Declaration declaration() {
        return Declaration.of("leave_one_out", Topic.POOLING, "Repeats an estimate without each study in turn.")
                .details(
                        "A study is marked as influential if leaving it out moves a correlation by more than one standard error.")
                .options(ESTIMATOR, EFFECTS, TAU, BETWEEN, AT)
                .field("studies", "the names of the studies, in the order of the rows")
                .field(
                        "rho, se, tau2",
                        "a row for each study left out, in pair order; tau2 is NA under a common effect")
                .field(
                        "shift",
                        "for each study, the largest change in a correlation, with its sign, in standard errors")
                .field("influential", "the names of the influential studies")
                .field("method", "the estimator")
                .basisFields()
                .example("study A r=.35 n=127", "study B r=.61 n=40", "study C r=.41 n=70", "leave_one_out");
    }

    @Override
    public void check(Invocation call) {
        refit(call);
    }

    @Override
    public Result run(Invocation call) {
        Refit refit = refit(call);
        StudySet studies = call.studies();
        LeaveOneOut all = LeaveOneOut.of(studies, refit.estimator());
        call.warn(all.warnings());
        List<LeaveOneOut.Omission> omissions = all.omissions();
        List<Estimate> estimates =
                omissions.stream().map(LeaveOneOut.Omission::estimate).toList();
        List<String> influential = omissions.stream()
                .filter(LeaveOneOut.Omission::isInfluential)
                .map(LeaveOneOut.Omission::study)
                .toList();
        return Result.of("leave_one_out")
                .field(
                        "studies",
                        omissions.stream().map(LeaveOneOut.Omission::study).toList())
                .field("rho", EstimateMatrix.of(estimates, Estimate::rho))
                .field("se", EstimateMatrix.of(estimates, Estimate::se))
                .field("tau2", EstimateMatrix.of(estimates, Estimate::tau2))
                .field(
                        "shift",
                        Vector.generate(omissions.size(), k -> omissions.get(k).shift()))
                .field("influential", influential)
                .field("method", call.get(ESTIMATOR))
                .title("Leaving out one study")
                .show(new OmissionTable(all, studies.pairLabels(), PoolingOptions.isRandom(call) ? refit.tau2() : "")
                        .build())
                .note("The shift is the "
                        + (studies.pairCount() == 1 ? "change in the estimate" : "largest change in a correlation")
                        + ", divided by its standard error from all the studies. "
                        + (influential.isEmpty()
                                ? "None is beyond 1."
                                : "Influential, with a shift beyond 1: " + Words.list(influential) + "."))
                .basis(Basis.of(refit.title(), studies))
                .method(
                        "The estimate was repeated without each study in turn, and a study was called influential if that "
                                + "moved a correlation by more than one standard error.")
                .build();
    }

    private static Refit refit(Invocation call) {
        String name = call.get(ESTIMATOR);
        if (!name.equals("mle") && !name.equals("normal")) {
            Pooling pooling = PoolingOptions.read(call, PoolingOptions.estimator(name));
            PoolingWords words = new PoolingWords(pooling);
            return new Refit(studies -> Estimate.of(pooling.pool(studies)), words.basis(), words.tau2());
        }
        call.refuse("to estimator=" + name, TAU, BETWEEN, AT);
        if (name.equals("normal")) {
            if (PoolingOptions.isRandom(call)) {
                throw call.error(
                        EFFECTS, "effects=random does not apply to estimator=normal", "Use estimator=fisher or gls.");
            }
            return new Refit(studies -> Estimate.of(Mle.fit(Likelihood.normal(studies))), "Normal likelihood", "");
        }
        return PoolingOptions.isRandom(call)
                ? new Refit(
                        studies -> Estimate.of(RandomEffectsFit.of(studies)),
                        "Exact likelihood with random effects",
                        "τ² (z scale)")
                : new Refit(studies -> Estimate.of(Mle.fit(Likelihood.exact(studies))), "Exact likelihood", "");
    }
}

package org.cmalang.interpreter.command.pooling;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.fit.Assumptions;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.command.fit.FitWords;
import org.cmalang.interpreter.command.fit.GroupReport;
import org.cmalang.interpreter.command.fit.ModelOptions;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.heterogeneity.Estimate;
import org.cmalang.stdlib.heterogeneity.LeaveOneOut;
import org.cmalang.stdlib.heterogeneity.internal.Influence;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Model;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** {@code leave_one_out from=fit}, or {@code leave_one_out estimator=fisher effects=random}. */
public final class LeaveOneOutCommand implements Command {
    private static final Option<String> ESTIMATOR = Option.of(
            "estimator",
            ModelOptions.estimators(List.of("mle", "normal"), List.of()),
            "without from=: the exact or normal maximum likelihood estimate, or an estimator of pool");

    @Override
    public Declaration declaration() {
        return Declaration.of("leave_one_out", Topic.POOLING, "Repeats a fit without each study in turn.")
                .details(
                        "A study is marked as influential if leaving it out moves an estimate by more than one standard error.")
                .options(
                        FitOption.FROM,
                        ESTIMATOR,
                        ModelOptions.EFFECTS,
                        ModelOptions.TAU,
                        ModelOptions.BETWEEN,
                        ModelOptions.AT)
                .field("studies", "the names of the studies, in the order of the rows")
                .field(
                        "rho, se, tau2",
                        "a row for each study left out, in pair order; tau2 is NA under a common effect")
                .field(
                        "parameters, estimate",
                        "for a fit of sem: the names of its parameters, and a row of them for each study left out")
                .field("shift", "for each study, the largest change in an estimate, with its sign, in standard errors")
                .field(
                        "residual",
                        "a row for each study: its studentised residuals, which compare it with the fit of the others")
                .field(
                        "cooks_distance",
                        "for each study, the squared Mahalanobis distance by which all the estimates move")
                .field("influential", "the names of the influential studies")
                .field("method", "the estimator, or with from= the fit's model")
                .basisFields()
                .example("study A r=.35 n=127", "study B r=.61 n=40", "study C r=.41 n=70", "leave_one_out");
    }

    @Override
    public void check(Invocation call) {
        FitOption.refuseBeside(
                call, ESTIMATOR, ModelOptions.EFFECTS, ModelOptions.TAU, ModelOptions.BETWEEN, ModelOptions.AT);
        model(call, false);
    }

    @Override
    public Result run(Invocation call) {
        FittedModel fit = FitOption.find(call).orElseGet(() -> fit(call));
        Influence influence = Influence.of(fit);
        call.warn(influence.parameters().warnings());
        List<LeaveOneOut.Omission> omissions = influence.parameters().omissions();
        List<String> influential = omissions.stream()
                .filter(LeaveOneOut.Omission::isInfluential)
                .map(LeaveOneOut.Omission::study)
                .toList();
        Result.Builder result = Result.of("leave_one_out")
                .field(
                        "studies",
                        omissions.stream().map(LeaveOneOut.Omission::study).toList())
                .field("rho", GroupReport.rows(influence.correlations(), Estimate::rho))
                .field("se", GroupReport.rows(influence.correlations(), Estimate::se))
                .field("tau2", GroupReport.rows(influence.correlations(), Estimate::tau2))
                .field(
                        "shift",
                        Vector.generate(omissions.size(), k -> omissions.get(k).shift()))
                .field("residual", GroupReport.rows(influence.residuals(), Function.identity()))
                .field("cooks_distance", influence.cooksDistances())
                .field("influential", influential)
                .field("method", call.has(FitOption.FROM) ? fit.model().description() : call.get(ESTIMATOR));
        List<String> names = fit.parameters().names();
        boolean ofCorrelations = names.equals(fit.implied().names());
        if (!ofCorrelations) {
            result.field("parameters", names)
                    .field(
                            "estimate",
                            GroupReport.rows(omissions, each -> each.estimate().rho()));
        }
        String tau2 = fit.heterogeneity()
                .filter(varying -> ofCorrelations)
                .map(FitWords::tau2Heading)
                .orElse("");
        String verdict = influential.isEmpty()
                ? "None is beyond 1."
                : "Influential, with a shift beyond 1: " + Words.list(influential) + ".";
        return result.title("Leaving out one study")
                .show(new OmissionTable(influence, names, tau2).build())
                .note("The shift is the "
                        + (names.size() == 1 ? "change in the estimate" : "largest change in an estimate")
                        + ", divided by its standard error from all the studies. " + verdict
                        + (fit.studies().pairCount() == 1
                                ? " The residual is studentised."
                                : " The residual is the study's largest, studentised."))
                .finding(
                        influential.isEmpty()
                                ? "Leaving out any one study moved no estimate by more than one standard error."
                                : "Leaving out " + Words.list(influential)
                                        + " moved an estimate by more than one standard error.")
                .basis(FitOption.basis(fit))
                .method(
                        "The fit was repeated without each study in turn, with studentised residuals and Cook's distances (Viechtbauer & Cheung, 2010).",
                        References.VIECHTBAUER_CHEUNG)
                .build();
    }

    private static FittedModel fit(Invocation call) {
        StudySet studies = call.studies();
        LeaveOneOut.requireSize(studies.size());
        Assumptions.checkIndependence(call, studies, "make a fit with cluster=%s, and give it as from=");
        return model(call, studies.pairCount() == 1).fit(studies);
    }

    private static Model model(Invocation call, boolean single) {
        String name = call.get(ESTIMATOR);
        if (!name.equals("mle") && !name.equals("normal")) {
            return ModelOptions.pooling(call, ModelOptions.estimator(name));
        }
        call.refuse("to estimator=" + name, ModelOptions.AT);
        return ModelOptions.likelihood(
                call, name.equals("mle") ? Optional.of(Integration.AUTO) : Optional.empty(), single);
    }
}

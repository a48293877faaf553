package org.cmalang.interpreter.command.likelihood;

import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.fit.FitFields;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.hypothesis.RestrictedMle;
import org.cmalang.stdlib.inference.internal.Inference;
import org.cmalang.stdlib.inference.internal.Restrictions;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.PointEstimate;

/** {@code slice rho(2,3) == .12}: section 4.6.4 of Song (2011). */
public final class SliceCommand implements Command {
    private static final Option<Hypothesis> AT = Option.of(
                    "at", Types.HYPOTHESIS, "the correlations to fix, such as rho(2,3) == .12")
            .required();

    @Override
    public Declaration declaration() {
        return Declaration.of("slice", Topic.LIKELIHOOD, "Finds the best matrix with some correlations fixed.")
                .argument(AT)
                .details(
                        "Without from=, it maximises the exact likelihood of a common effect. A fit whose tests are Wald's gives the nearest matrix in its own errors.")
                .options(FitOption.FROM, LikelihoodOptions.LIKELIHOOD)
                .field("rho, matrix", "the best point in pair order, and as a matrix")
                .fields(LikelihoodWords::declare)
                .field("drop", "how far loglik lies below the free maximum")
                .basisFields()
                .example("study A r=[.46,.31,.19] n=103", "slice rho(2,3) == .12");
    }

    @Override
    public void check(Invocation call) {
        FitOption.refuseBeside(call, LikelihoodOptions.LIKELIHOOD);
    }

    @Override
    public Result run(Invocation call) {
        Result.Builder result = Result.of("slice").title("Best point with " + call.get(AT));
        return (call.has(FitOption.FROM) ? ofFit(call, result) : ofCommonEffect(call, result)).build();
    }

    private static Result.Builder ofCommonEffect(Invocation call, Result.Builder result) {
        Likelihood likelihood = LikelihoodOptions.read(call);
        Fit fit = call.blaming(AT, () -> RestrictedMle.fit(likelihood, call.get(AT)));
        requireEqualities(call, fit.constraints().stream().allMatch(Constraints::isEquality));
        call.warn(fit.warnings());
        double drop = Math.max(0, LikelihoodOptions.fitCommonEffect(call).loglik() - fit.loglik());
        addPoint(result, fit, drop);
        return result.note(LikelihoodWords.addValue(result, likelihood.integration(), fit.value()) + ".")
                .note("That is " + Cell.estimate(drop).text() + " below the maximum.")
                .basis(LikelihoodWords.basis(likelihood).error(fit.value().error()))
                .method(
                        "With some correlations fixed, the others were chosen to maximise "
                                + LikelihoodWords.inFull(likelihood.isExact()) + ".",
                        References.SONG);
    }

    private static Result.Builder ofFit(Invocation call, Result.Builder result) {
        FittedModel fit = FitOption.get(call);
        Hypothesis at = call.get(AT);
        Restrictions best = call.blaming(AT, () -> Inference.of(fit).restrict(at));
        requireEqualities(call, !best.hasInequalities());
        PointEstimate model = new PointEstimate(
                fit.model().description(),
                some -> CorrelationMatrix.of(
                        Inference.of(fit.refit(some)).restrict(at).rho().toArray()));
        addPoint(result, model.of(fit.studies(), CorrelationMatrix.of(best.rho().toArray())), best.drop());
        return result.note((best.isByRatio()
                                ? "The log-likelihood there is "
                                : "By Wald's approximation, the log-likelihood there is ")
                        + Cell.estimate(best.drop()).text() + " below the maximum.")
                .basis(FitOption.basis(fit));
    }

    private static void addPoint(Result.Builder result, FittedModel point, double drop) {
        FitFields.writeMatrix(result, point);
        result.field("drop", drop)
                .show(Estimates.of(point.studies().variables())
                        .decimalsFor(point.studies().totalN())
                        .rho("Estimate", point.implied().estimates()));
    }

    private static void requireEqualities(Invocation call, boolean areEqualities) {
        if (!areEqualities) {
            throw call.error(
                    AT, "slice fixes correlations, so it takes no inequality", "Write == here, or use mle where.");
        }
    }
}

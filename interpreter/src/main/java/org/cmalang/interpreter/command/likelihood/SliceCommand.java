package org.cmalang.interpreter.command.likelihood;

import java.util.List;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.hypothesis.RestrictedMle;

/** {@code slice rho(2,3) == .12}: section 4.6.4 of Song (2011). */
public final class SliceCommand implements Command {
    private static final Option<Hypothesis> AT = Option.of(
                    "at", Types.HYPOTHESIS, "the correlations to fix, such as rho(2,3) == .12")
            .required();

    @Override
    public Declaration declaration() {
        return Declaration.of("slice", Topic.LIKELIHOOD, "Finds the best matrix with some correlations fixed.")
                .argument(AT)
                .options(LikelihoodOptions.LIKELIHOOD)
                .field("rho, matrix", "the best point in pair order, and as a matrix")
                .field("loglik, likelihood, error, method", "as in loglik, at that point")
                .field("drop", "how far loglik lies below the free maximum")
                .basisFields()
                .example("study A r=[.46,.31,.19] n=103", "slice rho(2,3) == .12");
    }

    @Override
    public Result run(Invocation call) {
        Likelihood likelihood = LikelihoodOptions.read(call);
        List<String> variables = likelihood.studies().variables();
        Hypothesis at = call.get(AT);
        Fit fit = call.blaming(AT, () -> RestrictedMle.fit(likelihood, at));
        if (!fit.constraints().stream().allMatch(Constraints::isEquality)) {
            throw call.error(
                    AT, "slice fixes correlations, so it takes no inequality", "Write == here, or use mle where.");
        }
        call.warn(fit.warnings());
        double drop = Math.max(0, Mle.fit(likelihood).loglik() - fit.loglik());
        Result.Builder result = Result.of("slice")
                .title("Best point with " + at)
                .field("rho", fit.rho().pairs())
                .field("matrix", fit.rho(), variables)
                .field("drop", drop)
                .show(Estimates.of(variables)
                        .decimalsFor(likelihood.studies().totalN())
                        .rho("Estimate", fit.rho().pairs()));
        LikelihoodWords.addValue(result, likelihood, fit.value());
        return result.note("That is " + Cell.estimate(drop).text() + " below the maximum.")
                .basis(LikelihoodWords.basis(fit).error(fit.value().error()))
                .method(
                        "With some correlations fixed, the others were chosen to maximise "
                                + LikelihoodWords.inFull(likelihood) + ".",
                        References.SONG)
                .build();
    }
}

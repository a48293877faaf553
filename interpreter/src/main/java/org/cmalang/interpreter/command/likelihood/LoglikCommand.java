package org.cmalang.interpreter.command.likelihood;

import java.util.List;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.density.internal.TermFamily;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.internal.SamplingModel;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.randomeffects.internal.Mixing;
import org.cmalang.stdlib.text.internal.VariableNames;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/** {@code loglik rho=[.4,.44,.22]}. */
public final class LoglikCommand implements Command {
    /** The correlations as given, with the names that the matrix of a result carries. */
    private record Given(CorrelationMatrix rho, List<String> variables) {}

    private static final Option<Given> RHO = Option.of(
                    "rho",
                    Type.of(Types.CORRELATIONS.description(), LoglikCommand::given),
                    "the population correlations")
            .required();

    private static final Option<Double> NU = Option.of(
            "nu",
            Types.POSITIVE,
            "lets each study's true matrix be inverse Wishart around rho, with these degrees of freedom");

    private static @Nullable Given given(Object value) {
        if (value instanceof Field.Correlations named) {
            return new Given(named.value(), named.variables());
        }
        CorrelationMatrix rho = Types.CORRELATIONS.read(value);
        return rho == null ? null : new Given(rho, List.of());
    }

    @Override
    public Declaration declaration() {
        return Declaration.of(
                        "loglik",
                        Topic.LIKELIHOOD,
                        "Evaluates the log-likelihood of the studies at given correlations.")
                .options(
                        RHO,
                        NU,
                        LikelihoodOptions.LIKELIHOOD,
                        LikelihoodOptions.METHOD,
                        LikelihoodOptions.ORDER,
                        LikelihoodOptions.TOL,
                        LikelihoodOptions.POINTS,
                        CommonOptions.SEED)
                .field("rho", "the correlations, in pair order")
                .fields(LikelihoodWords::declare)
                .basisFields()
                .example("study A r=[.46,.31,.19] n=103", "loglik rho=[.4,.44,.22]");
    }

    @Override
    public void check(Invocation call) {
        if (call.has(NU)) {
            call.refuse("together with nu=", LikelihoodOptions.LIKELIHOOD, LikelihoodOptions.METHOD);
            if (call.get(NU) < 1) {
                throw call.error(
                        NU,
                        "nu must be at least 1",
                        "At 1 the true correlations of a study are already all but -1 or 1.");
            }
        }
        LikelihoodOptions.integration(call);
        LikelihoodOptions.refuseIdleSeed(call);
    }

    @Override
    public Result run(Invocation call) {
        TermFamily family =
                call.find(NU).map(nu -> Mixing.WISHART.at(1 / Math.sqrt(nu))).orElse(TermFamily.COMMON);
        Likelihood likelihood = new Likelihood(
                call.studies(),
                SamplingModel.common(LikelihoodOptions.integration(call)).with(family));
        CorrelationMatrix rho = inOrder(call, likelihood.studies().variables());
        Likelihood.Value value = likelihood.at(rho);
        Result.Builder result = Result.of("loglik")
                .title("Likelihood at given correlations")
                .field("rho", rho.pairs())
                .show(Estimates.of(likelihood.studies().variables()).rho("Value", rho.pairs()));
        boolean plain = likelihood.isExact() && Math.abs(value.loglik()) < Math.log(1e6);
        result.note(LikelihoodWords.addValue(result, likelihood.integration(), value)
                + (plain ? " (likelihood " + Cell.number(value.likelihood(), 6).text() + ")." : "."));
        Basis basis = call.has(NU)
                ? Basis.of(
                        "Exact likelihood, random effects with ν = " + Words.number(call.get(NU)), likelihood.studies())
                : LikelihoodWords.basis(likelihood);
        return result.basis(LikelihoodWords.withMethod(basis, call, value).error(value.error()))
                .method(
                        "At chosen correlations we evaluated " + LikelihoodWords.inFull(likelihood.isExact()) + ".",
                        References.SONG)
                .build();
    }

    private static CorrelationMatrix inOrder(Invocation call, List<String> variables) {
        Given given = call.get(RHO);
        if (given.variables().isEmpty()) {
            return given.rho();
        }
        int[] places = new int[variables.size()];
        for (int i = 0; i < places.length; i++) {
            places[i] = VariableNames.indexOf(variables.get(i), given.variables());
            if (places[i] < 0) {
                throw call.error(
                        RHO,
                        "this matrix has no variable " + variables.get(i),
                        "Give one with the studies' variables, or a vector in pair order.");
            }
        }
        return given.rho().select(places);
    }
}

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
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.text.internal.VariableNames;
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
                        LikelihoodOptions.LIKELIHOOD,
                        LikelihoodOptions.METHOD,
                        LikelihoodOptions.ORDER,
                        LikelihoodOptions.TOL,
                        LikelihoodOptions.POINTS,
                        CommonOptions.SEED)
                .field("rho", "the correlations, in pair order")
                .field(
                        "loglik, likelihood",
                        "the log-likelihood, and its exponential or NA where a double cannot hold that")
                .field("error", "an estimate of the numerical error of loglik")
                .field("method", "the method asked for, or normal")
                .basisFields()
                .example("study A r=[.46,.31,.19] n=103", "loglik rho=[.4,.44,.22]");
    }

    @Override
    public void check(Invocation call) {
        LikelihoodOptions.integration(call);
        LikelihoodOptions.refuseIdleSeed(call);
    }

    @Override
    public Result run(Invocation call) {
        Likelihood likelihood = LikelihoodOptions.readWithMethod(call);
        CorrelationMatrix rho = inOrder(call, likelihood.studies().variables());
        Likelihood.Value value = likelihood.at(rho);
        Result.Builder result = Result.of("loglik")
                .title("Likelihood at given correlations")
                .field("rho", rho.pairs())
                .show(Estimates.of(likelihood.studies().variables()).rho("Value", rho.pairs()));
        LikelihoodWords.addValue(result, likelihood, value);
        return result.basis(LikelihoodWords.basis(likelihood, value).error(value.error()))
                .method(
                        "At chosen correlations we evaluated " + LikelihoodWords.inFull(likelihood) + ".",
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

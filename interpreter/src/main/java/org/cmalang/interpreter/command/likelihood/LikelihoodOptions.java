package org.cmalang.interpreter.command.likelihood;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.fit.Assumptions;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.model.FittedModel;

/** The options that choose a likelihood and how it is integrated. */
public final class LikelihoodOptions {
    private enum Method {
        AUTO,
        GL,
        ADAPTIVE,
        MC,
        SERIES,
        EP
    }

    public static final Option<String> LIKELIHOOD = Option.of(
            "likelihood",
            Types.choice("exact", "normal"),
            "the exact density of the correlations, or the normal likelihood with means and variances maximised out");
    static final Option<Method> METHOD =
            Option.of("method", Types.choice(Method.values()), "how the exact density is integrated");
    static final Option<Integer> ORDER =
            Option.of("order", Types.integer(2, 512), "nodes a dimension for method=gl; 128 for up to four variables");
    static final Option<Double> TOL = Option.of(
            "tol",
            Types.POSITIVE,
            "the error that method=adaptive allows in a log density; 1e-7 for up to three variables");
    static final Option<Integer> POINTS = Option.of(
                    "points", Types.integer(100, 100_000_000), "points a study for method=mc")
            .withDefault(20_000);

    private LikelihoodOptions() {}

    /** The likelihood of the selected studies, by the default method. */
    public static Likelihood read(Invocation call) {
        return call.get(LIKELIHOOD).equals("exact")
                ? Likelihood.exact(call.studies())
                : Likelihood.normal(call.studies());
    }

    /** The common effect that a command fits when it is given no {@code from=}, after the warnings that it calls for. */
    public static Fit fitCommonEffect(Invocation call) {
        Fit fit = Mle.fit(read(call));
        call.warn(fit.warnings());
        Assumptions.checkDefault(call, fit);
        return fit;
    }

    /** The fit that {@code from=} names, or else that common effect. */
    public static FittedModel givenOrCommonEffect(Invocation call) {
        return FitOption.find(call).orElseGet(() -> fitCommonEffect(call));
    }

    /** Nothing for the normal likelihood. It refuses the options of other methods, but leaves seed to the command. */
    public static Optional<Integration> integration(Invocation call) {
        if (call.get(LIKELIHOOD).equals("normal")) {
            call.refuse("to likelihood=normal, which has no integral", METHOD, ORDER, TOL, POINTS);
            return Optional.empty();
        }
        Method method = call.get(METHOD);
        requireMethod(call, ORDER, Method.GL);
        requireMethod(call, TOL, Method.ADAPTIVE);
        requireMethod(call, POINTS, Method.MC);
        return Optional.of(
                switch (method) {
                    case AUTO -> Integration.AUTO;
                    case GL ->
                        new Integration.GaussLegendre(
                                call.has(ORDER) ? OptionalInt.of(call.get(ORDER)) : OptionalInt.empty());
                    case ADAPTIVE ->
                        new Integration.Adaptive(
                                call.has(TOL) ? OptionalDouble.of(call.get(TOL)) : OptionalDouble.empty());
                    case MC -> new Integration.MonteCarlo(call.get(POINTS), call.get(CommonOptions.SEED));
                    case SERIES -> new Integration.Series();
                    case EP -> new Integration.ExpectationPropagation();
                });
    }

    /** For a command in which nothing else is random. */
    static void refuseIdleSeed(Invocation call) {
        requireMethod(call, CommonOptions.SEED, Method.MC);
    }

    private static void requireMethod(Invocation call, Option<?> option, Method owner) {
        Method method = call.get(METHOD);
        if (call.has(option) && method != owner) {
            throw call.error(
                    option,
                    option.name() + " does not apply to method=" + Types.word(method),
                    "Leave it out, or choose method=" + Types.word(owner) + ".");
        }
    }
}

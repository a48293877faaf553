package org.cmalang.interpreter.command.fit;

import java.util.Optional;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.model.FittedModel;

/** Reads {@code from=fit}. No other class takes a fit out of a result. */
public final class FitOption {
    public static final Option<Result> FROM =
            Option.of("from", Types.FIT, "a fit of mle, pool or sem, whose studies, model and errors are then used");

    private FitOption() {}

    /** The fit that {@code from=} names, if it was given. */
    public static Optional<FittedModel> find(Invocation call) {
        return call.has(FROM) ? Optional.of(get(call)) : Optional.empty();
    }

    /** The fit that {@code from=} names. Its studies count as those that the command has read. */
    public static FittedModel get(Invocation call) {
        FittedModel fit = require(call, FROM, call.get(FROM));
        call.reads(fit.studies());
        return fit;
    }

    /** The fit that a result holds, if any. */
    public static Optional<FittedModel> of(Result result) {
        return result.attachment(FittedModel.class);
    }

    /** The fit of a result that an option names, or an error at that option. */
    public static FittedModel require(Invocation call, Option<?> option, Result result) {
        return of(result)
                .orElseThrow(() -> call.error(
                        option,
                        "the result of " + result.command() + " is not a fit",
                        "Give that of mle, pool or sem, as in let fit = mle effects=random."));
    }

    /** Refuses options that choose a model, since the fit has its own. */
    public static void refuseBeside(Invocation call, Option<?>... options) {
        if (call.has(FROM)) {
            call.refuse("together with from=, whose fit has its own", options);
        }
    }

    /** The line that says what a result from this fit rests on. */
    public static Basis basis(FittedModel fit) {
        return FitWords.withClusters(Basis.of(fit.model().description(), fit.studies()), fit);
    }
}

package org.cmalang.interpreter.command.fit;

import java.util.Optional;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.inference.internal.GroupFits;
import org.cmalang.stdlib.model.FittedModel;

/** Reads {@code from=fit}. No other class takes a fit out of a result. */
public final class FitOption {
    public static final Option<Result> FROM =
            Option.of("from", Types.FIT, "a fit of mle, pool or sem, whose studies, model and errors are then used");

    /** The level of the intervals in the table of a fit. */
    record Level(double value) {}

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

    /** The fits in each group, if a fit was made with {@code by=}. */
    public static Optional<GroupFits> groups(Result result) {
        return result.attachment(GroupFits.class);
    }

    /** The level that was given, or else that of the table of {@code from=}, or else the default. */
    public static double level(Invocation call) {
        return call.find(FROM)
                .filter(result -> !call.has(CommonOptions.LEVEL))
                .flatMap(result -> result.attachment(Level.class))
                .map(Level::value)
                .orElseGet(() -> call.get(CommonOptions.LEVEL));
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

package org.cmalang.interpreter.command.bias;

import java.util.List;
import java.util.stream.Stream;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.command.fit.ModelOptions;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.bias.internal.BiasMethod;
import org.cmalang.stdlib.bias.internal.Reported;
import org.cmalang.stdlib.model.FittedModel;

/** {@code bias method=trim_fill}. */
public final class BiasCommand implements Command {
    static final String ALL = "all";
    static final Option<String> METHOD = Option.of(
            "method",
            Types.choice(
                    Stream.concat(Stream.of(ALL), Stream.of(BiasMethod.values()).map(Types::word))
                            .toArray(String[]::new)),
            "the test or adjustment");

    /** Also that of the filled studies in a funnel plot. */
    public static final Option<String> DIRECTION = Option.of(
                    "direction",
                    Types.choice("positive", "negative"),
                    "the sign of the correlations that publication favours; by default that of each pooled one")
            .withoutDefault();

    @Override
    public Declaration declaration() {
        return Declaration.of("bias", Topic.POOLING, "Looks for publication bias, and adjusts each correlation for it.")
                .details(
                        "The methods work on Fisher's z, and their estimates are shown as correlations. The unadjusted estimate is that"
                                + " of from=, or else of pool fisher effects=random. With method=all, the fields from rho to p are records keyed by method.")
                .options(
                        METHOD,
                        FitOption.FROM,
                        DIRECTION,
                        ModelOptions.CLUSTER,
                        ModelOptions.INCOMPLETE,
                        CommonOptions.LEVEL)
                .field("rho, lower, upper", "the adjusted estimates and their intervals, in pair order; NA for a test")
                .field(
                        "statistic, df",
                        "Egger's t, Kendall's tau, or the selection model's likelihood ratio. Like p, filled and weight, a number for one correlation and a vector for several")
                .field("p", "of that statistic; for trim_fill, pet and peese, of the adjusted estimate against 0")
                .field(
                        "filled, weight",
                        "the studies that trim and fill adds, and the selection model's relative chance that a study is published if it is not significant")
                .field("unadjusted, method, level", "the estimates without adjustment, and what was asked")
                .basisFields()
                .example(
                        "study A r=.12 n=390",
                        "study B r=.45 n=35",
                        "study C r=.31 n=68",
                        "study D r=.08 n=210",
                        "study E r=.26 n=90",
                        "bias");
    }

    @Override
    public void check(Invocation call) {
        FitOption.refuseBeside(call, ModelOptions.CLUSTER, ModelOptions.INCOMPLETE);
        if (!List.of(ALL, "trim_fill", "selection").contains(call.get(METHOD))) {
            call.refuse("to method=" + call.get(METHOD), DIRECTION);
        }
    }

    @Override
    public Result run(Invocation call) {
        FittedModel fit = FitOption.find(call).orElseGet(() -> {
            Reported.requireThree(call.studies().size(), "a test for publication bias");
            return ModelOptions.conventionalRandomEffects(call);
        });
        if (fit.moderation().isPresent() || fit.attenuation().isPresent()) {
            call.warn("the methods work on the correlations as they were reported, without this fit's "
                    + (fit.moderation().isPresent() ? "moderators" : "corrections"));
        }
        return new BiasReport(call, fit).build();
    }

    /** The sign that publication favours in one correlation of a fit. */
    public static int sign(Invocation call, FittedModel fit, int pair) {
        return call.find(DIRECTION)
                        .map(word -> word.equals("positive"))
                        .orElse(fit.implied().estimate(pair) >= 0)
                ? 1
                : -1;
    }
}

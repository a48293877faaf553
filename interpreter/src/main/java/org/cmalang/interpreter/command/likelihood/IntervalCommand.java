package org.cmalang.interpreter.command.likelihood;

import java.util.stream.IntStream;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.text.internal.Words;

/** {@code interval 95%}. */
public final class IntervalCommand implements Command {
    private static final Option<String> KIND = Option.of(
            "kind",
            Types.choice("profile", "wald"),
            "from the profile likelihood, or the estimate plus and minus a multiple of its standard error");

    @Override
    public Declaration declaration() {
        return Declaration.of("interval", Topic.LIKELIHOOD, "Gives a confidence interval for each pooled correlation.")
                .argument(CommonOptions.LEVEL)
                .options(KIND, LikelihoodOptions.LIKELIHOOD)
                .field("level, kind", "as asked")
                .field("rho, lower, upper", "the estimates and their limits, in pair order")
                .basisFields()
                .example("study A r=[.46,.31,.19] n=103", "interval 90%");
    }

    @Override
    public Result run(Invocation call) {
        Fit fit = Mle.fit(LikelihoodOptions.read(call));
        double level = call.get(CommonOptions.LEVEL);
        boolean profile = call.get(KIND).equals("profile");
        Intervals intervals = profile ? Intervals.profile(fit, level) : Intervals.wald(fit, level);
        call.warn(fit.warnings());
        if (!profile) {
            call.warn(fit.seWarnings());
            if (reachesPastOne(intervals)) {
                call.warn("a Wald interval reaches past -1 or 1; kind=profile stays inside");
            }
        }
        String name = profile ? "Profile likelihood intervals" : "Wald intervals";
        return Result.of("interval")
                .title(name)
                .field("level", level)
                .field("kind", call.get(KIND))
                .field("rho", fit.rho().pairs())
                .field("lower", intervals.lower())
                .field("upper", intervals.upper())
                .show(Estimates.of(fit.likelihood().studies().variables())
                        .rho("Estimate", fit.rho().pairs())
                        .interval(level, intervals.lower(), intervals.upper()))
                .basis(LikelihoodWords.basis(fit).error(fit.value().error()))
                .method(
                        name + " (" + Words.percent(level) + ") were taken from "
                                + LikelihoodWords.inFull(fit.likelihood()) + ".",
                        References.SONG)
                .build();
    }

    private static boolean reachesPastOne(Intervals intervals) {
        return IntStream.range(0, intervals.lower().size())
                .anyMatch(
                        i -> intervals.lower().get(i) < -1 || intervals.upper().get(i) > 1);
    }
}

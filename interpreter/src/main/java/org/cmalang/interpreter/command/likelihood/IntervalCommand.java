package org.cmalang.interpreter.command.likelihood;

import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.inference.internal.AdjustedIntervals;
import org.cmalang.stdlib.inference.internal.Inference;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.text.internal.Words;

/** {@code interval 95% from=fit}. */
public final class IntervalCommand implements Command {
    private static final Option<String> KIND = Option.of(
            "kind",
            Types.choice("profile", "wald", "adjusted"),
            "from the profile likelihood; the estimate plus and minus a multiple of its standard error; or, for small samples"
                    + " with a common effect, the profile with Bartlett's correction");
    private static final Option<Integer> REPS = Option.of(
                    "reps", Types.integer(10, 1_000_000), "replications of the bootstrap behind kind=adjusted")
            .withDefault(AdjustedIntervals.DEFAULT_REPS);

    @Override
    public Declaration declaration() {
        return Declaration.of("interval", Topic.LIKELIHOOD, "Gives a confidence interval for each estimate of a fit.")
                .details(
                        "Without from=, the fit is the exact estimate of a common effect. A fit that has no profile, such as one of pool or"
                                + " one with robust errors, gives its own intervals.")
                .argument(CommonOptions.LEVEL)
                .options(FitOption.FROM, KIND, LikelihoodOptions.LIKELIHOOD, REPS, CommonOptions.SEED)
                .field("level, kind", "as asked; the kind is wald for a fit's own intervals")
                .field("rho", "the correlations, in pair order")
                .field("parameters, estimate", "for a fit of sem, the names and values of its parameters")
                .field("lower, upper", "the limits of the correlations, or of those parameters")
                .field("bartlett", "with kind=adjusted, the factor on each chi-square quantile")
                .basisFields()
                .example("study A r=[.46,.31,.19] n=103", "interval 90%");
    }

    @Override
    public void check(Invocation call) {
        FitOption.refuseBeside(call, LikelihoodOptions.LIKELIHOOD);
        if (!call.get(KIND).equals("adjusted")) {
            call.refuse("without kind=adjusted", REPS, CommonOptions.SEED);
        }
    }

    @Override
    public Result run(Invocation call) {
        FittedModel fit = LikelihoodOptions.givenOrCommonEffect(call);
        Inference inference = Inference.of(fit);
        double level = call.get(CommonOptions.LEVEL);
        String kind = call.has(KIND) || inference.profiles() ? call.get(KIND) : "wald";
        if (!kind.equals("wald") && !inference.profiles()) {
            throw call.error(
                    KIND,
                    "this fit has no profile likelihood",
                    "Leave out kind=, or give a fit of mle or sem with se=model.");
        }
        Parameters estimates = fit.parameters();
        Result.Builder result = Result.of("interval")
                .field("level", level)
                .field("kind", kind)
                .field("rho", fit.implied().estimates());
        Basis basis = FitOption.basis(fit)
                .error(inference
                        .commonEffect()
                        .map(common -> common.value().error())
                        .orElse(0.0));
        Intervals limits = switch (kind) {
            case "adjusted" -> adjusted(call, inference, result, basis);
            case "wald" -> call.has(KIND) ? wald(call, fit, level) : Intervals.of(inference.intervals(level));
            default -> Intervals.of(inference.intervals(level));
        };
        if (kind.equals("wald")) {
            call.warn(fit.seWarnings());
        } else {
            warnOfMissingLimits(call, estimates, limits);
        }
        String name = switch (kind) {
            case "adjusted" -> "Profile likelihood intervals with Bartlett's correction";
            case "wald" ->
                call.has(KIND) || limits.each().equals(estimates.intervals(level))
                        ? "Wald intervals"
                        : "The fit's own intervals";
            default -> "Profile likelihood intervals";
        };
        result.field("lower", limits.lower()).field("upper", limits.upper()).title(name);
        if (estimates.names().equals(fit.implied().names())) {
            result.show(Estimates.of(fit.studies().variables())
                    .rho("Estimate", estimates.estimates())
                    .interval(level, limits.lower(), limits.upper()));
        } else {
            result.field("parameters", estimates.names())
                    .field("estimate", estimates.estimates())
                    .show(table(estimates, limits, level));
        }
        return result.basis(basis)
                .method(name + " (" + Words.percent(level) + ") were computed.")
                .build();
    }

    private static Intervals adjusted(Invocation call, Inference inference, Result.Builder result, Basis basis) {
        Fit common = inference
                .commonEffect()
                .orElseThrow(() -> call.error(
                        KIND,
                        "kind=adjusted is for a common effect without restrictions, moderators or corrections",
                        "Leave out kind=."));
        int reps = call.get(REPS);
        AdjustedIntervals adjusted =
                AdjustedIntervals.of(common, call.get(CommonOptions.LEVEL), reps, call.get(CommonOptions.SEED));
        if (adjusted.failed() > 0) {
            call.warn(
                    adjusted.failed() + " of " + reps + " bootstrap replications could not be fitted and are left out");
        }
        result.field("bartlett", adjusted.factors());
        basis.and(Words.grouped(reps) + " bootstrap replications").seed(call.get(CommonOptions.SEED));
        return adjusted.limits();
    }

    private static Intervals wald(Invocation call, FittedModel fit, double level) {
        Intervals limits = Intervals.wald(fit.parameters(), level);
        if (fit.parameters().scale(0) != Parameters.Scale.LINEAR
                && limits.each().stream().anyMatch(each -> each.lower() < -1 || each.upper() > 1)) {
            call.warn("a Wald interval reaches past -1 or 1; kind=profile stays inside");
        }
        return limits;
    }

    private static void warnOfMissingLimits(Invocation call, Parameters estimates, Intervals limits) {
        List<String> open = IntStream.range(0, estimates.size())
                .filter(i -> !Double.isNaN(estimates.estimate(i))
                        && Double.isNaN(limits.lower().get(i) + limits.upper().get(i)))
                .mapToObj(i -> estimates.names().get(i))
                .toList();
        if (!open.isEmpty()) {
            call.warn("a limit of " + Words.list(open)
                    + " is NA, since its profile does not fall far enough or could not be followed");
        }
    }

    private static Table.Builder table(Parameters estimates, Intervals limits, double level) {
        Table.Builder table = Table.of("Parameter", "Estimate", Words.percent(level) + " CI");
        List<String> names = estimates.names();
        for (int i = 0; i < names.size(); i++) {
            table.row(
                    names.get(i),
                    Cell.estimate(estimates.estimate(i)),
                    Cell.interval(
                            Cell.estimate(limits.lower().get(i)),
                            Cell.estimate(limits.upper().get(i))));
        }
        return table;
    }
}

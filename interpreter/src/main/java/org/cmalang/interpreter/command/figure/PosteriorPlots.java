package org.cmalang.interpreter.command.figure;

import static org.cmalang.interpreter.command.CommonOptions.LEVEL;
import static org.cmalang.interpreter.command.figure.PlotOptions.FROM;
import static org.cmalang.interpreter.command.figure.PlotOptions.MODEL;

import java.util.List;
import java.util.Optional;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.equicorrelation.CommonRho;
import org.cmalang.stdlib.equicorrelation.CommonVariance;
import org.cmalang.stdlib.equicorrelation.Group;
import org.cmalang.stdlib.figure.internal.Figure;
import org.cmalang.stdlib.figure.internal.PosteriorPlot;

/** Reads the options of the posterior plot. Without {@code from=}, it shows the latest posterior of the same studies. */
final class PosteriorPlots {
    private PosteriorPlots() {}

    static Figure posterior(Invocation call, Result.Builder result) {
        Object fit;
        if (call.has(FROM)) {
            call.refuse("together with from=, which has its own", MODEL);
            fit = posteriorOf(call.get(FROM))
                    .orElseThrow(() -> call.error(
                            FROM,
                            "this result of " + call.get(FROM).command() + " holds no posterior",
                            "Give one of equicorrelation, or leave out from=."));
        } else {
            fit = call.session()
                    .history()
                    .latest(found -> posteriorOf(found).filter(earlier -> suits(call, earlier)))
                    .orElseGet(() -> fitPosterior(call));
        }
        result.method(
                "The posteriors that are drawn are Viana's, with a uniform prior on each equicorrelation and 1/σ² on each variance.",
                References.VIANA);
        if (fit instanceof CommonVariance variance) {
            call.refuse("to model=common_variance, which marks no interval", LEVEL);
            call.warn(variance.warnings());
            return PosteriorPlot.of(variance);
        }
        call.warn(((CommonRho) fit).warnings());
        return PosteriorPlot.of((CommonRho) fit, call.get(LEVEL));
    }

    private static Optional<Object> posteriorOf(Result result) {
        return result.attachments().stream()
                .filter(fit -> fit instanceof CommonRho || fit instanceof CommonVariance)
                .findFirst();
    }

    private static boolean suits(Invocation call, Object fit) {
        List<Group> groups = fit instanceof CommonRho rho ? rho.groups() : ((CommonVariance) fit).groups();
        return groups.stream()
                        .map(Group::sample)
                        .toList()
                        .equals(groups(call).stream().map(Group::sample).toList())
                && (!call.has(MODEL) || call.get(MODEL).equals("common_rho") == fit instanceof CommonRho);
    }

    private static List<Group> groups(Invocation call) {
        return call.samples().stream()
                .map(sample -> Group.of(sample, Group.Divisor.N_MINUS_1))
                .toList();
    }

    private static Object fitPosterior(Invocation call) {
        List<Group> groups = groups(call);
        return call.get(MODEL).equals("common_rho") ? CommonRho.of(groups) : CommonVariance.of(groups);
    }
}

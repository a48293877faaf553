package org.cmalang.interpreter.command.figure;

import static org.cmalang.interpreter.command.CommonOptions.LEVEL;
import static org.cmalang.interpreter.command.CommonOptions.SEED;
import static org.cmalang.interpreter.command.figure.PlotOptions.AT;
import static org.cmalang.interpreter.command.figure.PlotOptions.DEPTH;
import static org.cmalang.interpreter.command.figure.PlotOptions.FROM;
import static org.cmalang.interpreter.command.figure.PlotOptions.HEIGHT;
import static org.cmalang.interpreter.command.figure.PlotOptions.KIND;
import static org.cmalang.interpreter.command.figure.PlotOptions.LEVELS;
import static org.cmalang.interpreter.command.figure.PlotOptions.RANGE;
import static org.cmalang.interpreter.command.figure.PlotOptions.SHOW;
import static org.cmalang.interpreter.command.figure.PlotOptions.SPLINE;
import static org.cmalang.interpreter.command.figure.PlotOptions.VIEW;
import static org.cmalang.interpreter.command.figure.PlotOptions.WHERE;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Studies;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.figure.internal.CurvePlot;
import org.cmalang.stdlib.figure.internal.DomainPlot;
import org.cmalang.stdlib.figure.internal.Figure;
import org.cmalang.stdlib.figure.internal.RegionPlot;
import org.cmalang.stdlib.figure.internal.ShownLikelihood;
import org.cmalang.stdlib.figure.internal.SlicePlot;
import org.cmalang.stdlib.figure.internal.StripPlot;
import org.cmalang.stdlib.figure.internal.View;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.region.Region;
import org.cmalang.stdlib.study.StudySet;

/** Reads the options of the figures that show the likelihood itself. */
final class LikelihoodPlots {
    private LikelihoodPlots() {}

    /** The fit of {@code from=}, or else a common effect. */
    static FittedModel fit(Invocation call, Result.Builder result) {
        return FitOption.find(call).orElseGet(() -> commonEffect(call, result));
    }

    static Fit commonEffect(Invocation call, Result.Builder result) {
        result.method(
                "Figures of a common effect rest on the exact density of the sample correlations under normality (Song, 2011).",
                References.SONG);
        Fit fit = Mle.fit(Likelihood.exact(call.studies()));
        call.warn(fit.warnings());
        return fit;
    }

    static Figure likelihood(Invocation call, Result.Builder result) {
        return curves(
                call,
                result,
                call.get(HEIGHT).equals("density") ? CurvePlot.Height.DENSITY : CurvePlot.Height.RELATIVE);
    }

    static Figure loglik(Invocation call, Result.Builder result) {
        return curves(call, result, CurvePlot.Height.LOG);
    }

    private static Figure curves(Invocation call, Result.Builder result, CurvePlot.Height height) {
        CurvePlot.Show show = show(call, CurvePlot.Show.values());
        if (show == CurvePlot.Show.STUDIES) {
            call.refuse("to show=studies, which marks no interval and shows no fit", LEVEL, FROM);
        }
        ShownLikelihood likelihood = new ShownLikelihood(fit(call, result));
        CurvePlot plot = new CurvePlot(likelihood, height)
                .pairs(PlotOptions.pairs(call, likelihood.studies()))
                .show(show)
                .level(FitOption.level(call));
        call.blaming(DEPTH, () -> plot.depth(call.get(DEPTH)));
        call.find(RANGE).ifPresent(plot::range);
        if (call.find(SPLINE).orElse(call.has(SplineCommand.KNOTS) || call.has(SplineCommand.SCALE))) {
            if (likelihood.own().isEmpty()) {
                throw call.error(
                        FROM,
                        "a spline approximates a likelihood, and this fit has none of its own",
                        "Give a fit of mle, or leave out the spline.");
            }
            plot.spline(SplineCommand.fitting(call));
            SplineCommand.addMethod(result, call.get(SplineCommand.SCALE));
        } else {
            call.refuse("to spline=false", SplineCommand.KNOTS, SplineCommand.SCALE);
        }
        return plot.draw();
    }

    /** Curves and regions accept different values of {@code show=}. */
    private static <E extends Enum<E>> E show(Invocation call, E[] choices) {
        Type<E> type = Types.choice(choices);
        return Optional.ofNullable(type.read(call.get(SHOW)))
                .orElseThrow(() -> call.error(
                        SHOW,
                        "show=" + call.get(SHOW) + " does not apply to this figure",
                        "Choose " + type.description() + "."));
    }

    static Figure strip(Invocation call, Result.Builder result) {
        FittedModel fit = fit(call, result);
        result.method("Likelihood strips follow the density strips of Jackson (2008).", References.JACKSON);
        return StripPlot.of(new ShownLikelihood(fit), PlotOptions.pairs(call, fit.studies()));
    }

    static Figure region(Invocation call, Result.Builder result) {
        if (call.has(LEVELS)) {
            call.refuse("together with levels=", LEVEL);
        }
        RegionPlot.Show show = show(call, RegionPlot.Show.values());
        Vector levels =
                call.has(LEVEL) ? Vector.of(call.get(LEVEL)) : call.find(LEVELS).orElse(Vector.of(0.3, 0.7, 0.95));
        ShownLikelihood likelihood = new ShownLikelihood(fit(call, result));
        RegionPlot plot = new RegionPlot(
                likelihood, PlotOptions.pairs(call, likelihood.studies()), levels, call.get(KIND), call.get(SEED));
        if (!plot.hasSolid(show)) {
            call.refuse("to a flat region", VIEW);
        }
        List<Region> regions = plot.regions();
        result.field(
                        "levels",
                        Vector.generate(regions.size(), i -> regions.get(i).level()))
                .field(
                        "cutoff",
                        Vector.generate(regions.size(), i -> regions.get(i).cutoff()))
                .field(
                        "error",
                        Vector.generate(regions.size(), i -> regions.get(i).error()));
        if (call.get(KIND) == Region.Kind.MASS) {
            result.method(
                    "The regions that are drawn are highest likelihood regions (Hyndman, 1996).", References.HYNDMAN);
        } else {
            result.method("The regions that are drawn are likelihood-ratio regions, with chi-square cutoffs.");
        }
        return likelihood.named(plot.draw(show, PlotOptions.view(call)));
    }

    static Figure contour(Invocation call, Result.Builder result) {
        if (call.find(AT).filter(values -> values.size() > 1).isEmpty()) {
            call.refuse("to a single contour plot, which is flat", VIEW);
        }
        return slices(call, result, SlicePlot::contours);
    }

    static Figure surface(Invocation call, Result.Builder result) {
        return slices(call, result, SlicePlot::surfaces);
    }

    private static Figure slices(Invocation call, Result.Builder result, BiFunction<SlicePlot, View, Figure> drawing) {
        ShownLikelihood shown = new ShownLikelihood(fit(call, result));
        StudySet studies = shown.studies();
        List<Integer> pairs = PlotOptions.pairs(call, studies);
        Likelihood likelihood = shown.joint(call.get(LEVEL)).likelihood();
        SlicePlot plot;
        if (call.has(AT)) {
            call.refuse("together with at=", WHERE);
            plot = SlicePlot.along(likelihood, pairs, call.get(AT));
        } else {
            List<List<LinearConstraint>> cases = call.blaming(
                    WHERE,
                    () -> call.find(WHERE).orElse(Hypothesis.UNRESTRICTED).cases(studies.variables()));
            plot = new SlicePlot(likelihood, pairs, cases);
        }
        plot.peaks().forEach(peak -> call.warn(peak.warnings()));
        return shown.named(drawing.apply(plot, PlotOptions.view(call)));
    }

    static Figure domain(Invocation call, Result.Builder result) {
        Studies studies = call.session().studies();
        List<String> kept = studies.selection().variables();
        return DomainPlot.of(kept.isEmpty() ? studies.variables() : kept, PlotOptions.view(call));
    }
}

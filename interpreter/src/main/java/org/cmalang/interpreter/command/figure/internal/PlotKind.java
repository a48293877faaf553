package org.cmalang.interpreter.command.figure.internal;

import static org.cmalang.interpreter.command.figure.internal.PlotOptions.AT;
import static org.cmalang.interpreter.command.figure.internal.PlotOptions.DEPTH;
import static org.cmalang.interpreter.command.figure.internal.PlotOptions.EFFECTS;
import static org.cmalang.interpreter.command.figure.internal.PlotOptions.FROM;
import static org.cmalang.interpreter.command.figure.internal.PlotOptions.HEIGHT;
import static org.cmalang.interpreter.command.figure.internal.PlotOptions.KIND;
import static org.cmalang.interpreter.command.figure.internal.PlotOptions.LEVELS;
import static org.cmalang.interpreter.command.figure.internal.PlotOptions.MODEL;
import static org.cmalang.interpreter.command.figure.internal.PlotOptions.PAIRS;
import static org.cmalang.interpreter.command.figure.internal.PlotOptions.RANGE;
import static org.cmalang.interpreter.command.figure.internal.PlotOptions.SHOW;
import static org.cmalang.interpreter.command.figure.internal.PlotOptions.SPLINE;
import static org.cmalang.interpreter.command.figure.internal.PlotOptions.VIEW;
import static org.cmalang.interpreter.command.figure.internal.PlotOptions.WHERE;
import static org.cmalang.interpreter.command.figure.internal.SplineCommand.KNOTS;
import static org.cmalang.interpreter.command.figure.internal.SplineCommand.SCALE;
import static org.cmalang.interpreter.command.internal.CommonOptions.LEVEL;
import static org.cmalang.interpreter.command.internal.CommonOptions.SEED;

import java.util.List;
import java.util.function.BiFunction;
import org.cmalang.interpreter.command.internal.Invocation;
import org.cmalang.interpreter.command.internal.Option;
import org.cmalang.interpreter.result.internal.Result;
import org.cmalang.stdlib.figure.internal.Figure;

/**
 * A figure that {@code plot} draws.
 *
 * @param drawing makes the figure, and adds to the result what it found on the way
 * @param options those that apply to it
 */
record PlotKind(String word, BiFunction<Invocation, Result.Builder, Figure> drawing, List<Option<?>> options) {
    static final List<PlotKind> ALL = List.of(
            new PlotKind(
                    "likelihood",
                    LikelihoodPlots::likelihood,
                    List.of(LEVEL, PAIRS, SHOW, HEIGHT, RANGE, SPLINE, KNOTS, SCALE)),
            new PlotKind(
                    "loglik", LikelihoodPlots::loglik, List.of(LEVEL, PAIRS, SHOW, DEPTH, RANGE, SPLINE, KNOTS, SCALE)),
            new PlotKind("strip", LikelihoodPlots::strip, List.of(PAIRS)),
            new PlotKind("forest", EstimatePlots::forest, List.of(LEVEL, PAIRS, EFFECTS, FROM)),
            new PlotKind("funnel", EstimatePlots::funnel, List.of(LEVEL, PAIRS)),
            new PlotKind("region", LikelihoodPlots::region, List.of(LEVEL, LEVELS, KIND, SEED, PAIRS, SHOW, VIEW)),
            new PlotKind("contour", LikelihoodPlots::contour, List.of(PAIRS, AT, WHERE, VIEW)),
            new PlotKind("surface", LikelihoodPlots::surface, List.of(PAIRS, AT, WHERE, VIEW)),
            new PlotKind("domain", LikelihoodPlots::domain, List.of(VIEW)),
            new PlotKind("matrix", EstimatePlots::matrix, List.of(FROM)),
            new PlotKind("posterior", EstimatePlots::posterior, List.of(LEVEL, MODEL, FROM)));
}

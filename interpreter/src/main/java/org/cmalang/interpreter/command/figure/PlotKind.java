package org.cmalang.interpreter.command.figure;

import static org.cmalang.interpreter.command.CommonOptions.LEVEL;
import static org.cmalang.interpreter.command.CommonOptions.SEED;
import static org.cmalang.interpreter.command.figure.PlotOptions.AT;
import static org.cmalang.interpreter.command.figure.PlotOptions.BY;
import static org.cmalang.interpreter.command.figure.PlotOptions.COLUMNS;
import static org.cmalang.interpreter.command.figure.PlotOptions.CONTOURS;
import static org.cmalang.interpreter.command.figure.PlotOptions.DEPTH;
import static org.cmalang.interpreter.command.figure.PlotOptions.DESCENDING;
import static org.cmalang.interpreter.command.figure.PlotOptions.EFFECTS;
import static org.cmalang.interpreter.command.figure.PlotOptions.FILLED;
import static org.cmalang.interpreter.command.figure.PlotOptions.FROM;
import static org.cmalang.interpreter.command.figure.PlotOptions.HEIGHT;
import static org.cmalang.interpreter.command.figure.PlotOptions.KIND;
import static org.cmalang.interpreter.command.figure.PlotOptions.LEVELS;
import static org.cmalang.interpreter.command.figure.PlotOptions.MODEL;
import static org.cmalang.interpreter.command.figure.PlotOptions.MODERATOR;
import static org.cmalang.interpreter.command.figure.PlotOptions.PAIRS;
import static org.cmalang.interpreter.command.figure.PlotOptions.RANGE;
import static org.cmalang.interpreter.command.figure.PlotOptions.SHOW;
import static org.cmalang.interpreter.command.figure.PlotOptions.SORT;
import static org.cmalang.interpreter.command.figure.PlotOptions.SPLINE;
import static org.cmalang.interpreter.command.figure.PlotOptions.VIEW;
import static org.cmalang.interpreter.command.figure.PlotOptions.WHERE;
import static org.cmalang.interpreter.command.figure.SplineCommand.KNOTS;
import static org.cmalang.interpreter.command.figure.SplineCommand.SCALE;

import java.util.List;
import java.util.function.BiFunction;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.bias.BiasCommand;
import org.cmalang.interpreter.result.Result;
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
                    List.of(LEVEL, PAIRS, SHOW, HEIGHT, RANGE, SPLINE, KNOTS, SCALE, FROM)),
            new PlotKind(
                    "loglik",
                    LikelihoodPlots::loglik,
                    List.of(LEVEL, PAIRS, SHOW, DEPTH, RANGE, SPLINE, KNOTS, SCALE, FROM)),
            new PlotKind("strip", LikelihoodPlots::strip, List.of(PAIRS, FROM)),
            new PlotKind(
                    "forest",
                    ForestPlots::forest,
                    List.of(LEVEL, PAIRS, EFFECTS, FROM, COLUMNS, SORT, DESCENDING, BY, RANGE)),
            new PlotKind("summary", ForestPlots::summary, List.of(LEVEL, PAIRS, FROM, SORT, DESCENDING, RANGE)),
            new PlotKind("bubble", EstimatePlots::bubble, List.of(LEVEL, PAIRS, FROM, MODERATOR)),
            new PlotKind(
                    "funnel",
                    EstimatePlots::funnel,
                    List.of(LEVEL, PAIRS, FROM, CONTOURS, FILLED, BiasCommand.DIRECTION)),
            new PlotKind(
                    "region", LikelihoodPlots::region, List.of(LEVEL, LEVELS, KIND, SEED, PAIRS, SHOW, VIEW, FROM)),
            new PlotKind("contour", LikelihoodPlots::contour, List.of(PAIRS, AT, WHERE, VIEW, FROM)),
            new PlotKind("surface", LikelihoodPlots::surface, List.of(PAIRS, AT, WHERE, VIEW, FROM)),
            new PlotKind("domain", LikelihoodPlots::domain, List.of(VIEW)),
            new PlotKind("model", EstimatePlots::model, List.of(LEVEL, FROM)),
            new PlotKind("matrix", EstimatePlots::matrix, List.of(FROM)),
            new PlotKind("posterior", PosteriorPlots::posterior, List.of(LEVEL, MODEL, FROM)));
}

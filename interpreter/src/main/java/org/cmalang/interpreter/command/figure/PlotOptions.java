package org.cmalang.interpreter.command.figure;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.cmalang.interpreter.command.FileTypes;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.value.Values;
import org.cmalang.stdlib.figure.chart.internal.ChartAxis;
import org.cmalang.stdlib.figure.internal.CurvePlot;
import org.cmalang.stdlib.figure.internal.Figure;
import org.cmalang.stdlib.figure.internal.View;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.hypothesis.Term;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.region.Region;
import org.cmalang.stdlib.study.StudySet;
import org.jspecify.annotations.Nullable;

/** The options of {@code plot}. {@link PlotKind} says which apply to which figure. */
final class PlotOptions {
    static final Option<Path> FILE = Option.of(
            "file",
            FileTypes.endingIn(".svg", ".pdf", ".png"),
            "where to write the figure; without it, the figure is drawn in the terminal");
    static final Option<Integer> DPI = Option.of(
                    "dpi", Types.integer(Figure.LEAST_DPI, Figure.MOST_DPI), "the resolution of a PNG file")
            .withDefault(300);
    static final Option<List<Term>> PAIRS = Option.of(
            "pairs",
            Type.of("a list of correlations such as [rho(1,2), rho(1,3)]", PlotOptions::terms),
            "the correlations to show; the fit still uses all");
    static final Option<String> SHOW = Option.of(
            "show",
            Types.choice("all", "studies", "combined", "solid", "projections"),
            "which curves to draw (studies, combined), or which panels of a region (solid, projections)");
    static final Option<String> HEIGHT = Option.of(
            "height", Types.choice("relative", "density"), "whether each likelihood has a peak of 1 or an area of 1");
    static final Option<ChartAxis> RANGE = Option.of(
            "range",
            two("two correlations such as [0, .8]")
                    .map("two correlations such as [0, .8]", ends -> ChartAxis.between(ends.get(0), ends.get(1))),
            "the ends of the horizontal axis of curves and forests");
    static final Option<List<String>> COLUMNS = Option.of(
            "columns",
            Types.NAMES.naming(Type.Names.ATTRIBUTES),
            "attributes that a forest plot shows beside the studies' names");
    static final Option<String> SORT = Option.of(
            "sort", Types.NAME, "what the rows of a forest are sorted by: r, n, weight, name or an attribute");
    static final Option<Boolean> DESCENDING = Option.of(
                    "descending", Types.BOOLEAN, "whether the rows of a forest are in the reverse order")
            .withDefault(false);
    static final Option<String> BY = Option.of(
            "by",
            Types.NAME.naming(Type.Names.ATTRIBUTES),
            "the attribute whose groups get their own diamonds in a forest plot");
    static final Option<String> MODERATOR = Option.of(
            "moderator",
            Types.NAME.naming(Type.Names.ATTRIBUTES),
            "the horizontal axis of a bubble plot; by default the fit's first numeric moderator");
    static final Option<Boolean> CONTOURS = Option.of(
                    "contours",
                    Types.BOOLEAN,
                    "whether a funnel plot shades the regions in which a study is not significant")
            .withDefault(false);
    static final Option<Boolean> FILLED = Option.of(
                    "filled", Types.BOOLEAN, "whether a funnel plot adds the studies of trim and fill")
            .withDefault(false);
    static final Option<Double> DEPTH = Option.of(
                    "depth", Types.POSITIVE, "how far below its maximum a log-likelihood is drawn")
            .withDefault(CurvePlot.DEFAULT_DEPTH);
    static final Option<Boolean> SPLINE =
            Option.of("spline", Types.BOOLEAN, "whether to add the B-spline to curves; knots= and scale= imply it");
    static final Option<String> EFFECTS = Option.of(
            "effects",
            Types.choice("random", "common"),
            "whether a forest plot without from= has the random-effects estimate and prediction interval");
    static final Option<Vector> LEVELS =
            Option.of("levels", Types.NUMBERS, "the levels of nested regions; by default 30%, 70% and 95%");
    static final Option<Region.Kind> KIND = Option.of(
            "kind", Types.choice(Region.Kind.values()), "how the cutoffs of regions are chosen, as in region");
    static final Option<View> VIEW = Option.of(
            "view",
            two("an azimuth and an elevation such as [35, 22]")
                    .map(
                            "an azimuth and an elevation such as [35, 22]",
                            angles -> new View(angles.get(0), angles.get(1))),
            "from where a figure with three axes is seen, in degrees; by default [35, 22]");
    static final Option<Vector> AT =
            Option.of("at", Types.NUMBERS, "values of the third correlation, each of which gives a contour or surface");
    static final Option<Hypothesis> WHERE =
            Option.where("where a contour or surface fixes other correlations; by default at the maximum");
    static final Option<Result> FROM = Option.of(
            "from", Types.RESULT, "the fit or other result to show; without it most figures show a common effect");
    static final Option<String> MODEL = Option.of(
            "model", Types.choice("common_rho", "common_variance"), "the model of a posterior, as in equicorrelation");

    private PlotOptions() {}

    private static Type<Vector> two(String description) {
        return Types.NUMBERS.map(description, numbers -> numbers.size() == 2 ? numbers : null);
    }

    private static @Nullable List<Term> terms(Object value) {
        List<Object> elements = Objects.requireNonNullElse(Values.asElements(value), List.of(value));
        return !elements.isEmpty() && elements.stream().allMatch(Term.class::isInstance)
                ? elements.stream().map(Term.class::cast).toList()
                : null;
    }

    /** The places of {@code pairs=} in pair order, or none if it was not given. */
    static List<Integer> pairs(Invocation call, StudySet studies) {
        List<Term> terms = call.find(PAIRS).orElse(List.of());
        return call.blaming(
                PAIRS,
                () -> terms.stream()
                        .map(term -> term.pairIn(studies.variables()))
                        .toList());
    }

    static View view(Invocation call) {
        return call.find(VIEW).orElse(View.DEFAULT);
    }
}

package org.cmalang.stdlib.figure.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.Drawing;
import org.cmalang.stdlib.figure.canvas.internal.LabelText;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;
import org.cmalang.stdlib.figure.chart.internal.Chart3d;
import org.cmalang.stdlib.figure.chart.internal.ChartAxis;
import org.cmalang.stdlib.figure.chart.internal.ChartPanel;
import org.cmalang.stdlib.figure.chart.internal.PanelGrid;
import org.cmalang.stdlib.figure.chart.internal.Series;
import org.cmalang.stdlib.figure.shape.internal.JointProfile;
import org.cmalang.stdlib.figure.shape.internal.Outlines;
import org.cmalang.stdlib.figure.shape.internal.SurfaceMesh;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.region.Region;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** Nested likelihood regions, in space and projected on each two correlations: figures 12 to 17 of Song (2011). */
public final class RegionPlot {
    /** Which panels are drawn. */
    public enum Show {
        ALL,
        SOLID,
        PROJECTIONS
    }

    private static final int MOST_PAIRS = 6;
    private static final int MOST_LEVELS = 6;

    private final Fit fit;
    private final List<Integer> pairs;
    private final List<Region> regions;
    private final double[] cutoffs;
    private final Region.Kind kind;
    private final long seed;

    /**
     * Computes the regions of all the correlations.
     *
     * @param asked two to six correlations to project them on; by default the first three, in the order of their variables
     */
    public RegionPlot(ShownLikelihood likelihood, List<Integer> asked, Vector levels, Region.Kind kind, long seed) {
        this.kind = kind;
        this.seed = seed;
        pairs = choose(likelihood.studies(), asked);
        if (levels.size() == 0 || levels.size() > MOST_LEVELS) {
            throw new AnalysisException(
                    "a plot has 1 to " + MOST_LEVELS + " levels, not " + levels.size(),
                    "Choose a few, such as 30%, 70% and 95%.");
        }
        double[] rising = Arrays.stream(levels.toArray()).sorted().distinct().toArray();
        List<Fit> fits = Arrays.stream(rising).mapToObj(likelihood::joint).toList();
        fit = fits.get(fits.size() - 1);
        regions = IntStream.range(0, rising.length)
                .mapToObj(i -> Region.of(fits.get(i), rising[i], kind, seed))
                .toList();
        // With an F distribution each level has a normal likelihood of its own width. All are drawn on the widest.
        cutoffs = IntStream.range(0, rising.length)
                .mapToDouble(i -> regions.get(i).cutoff()
                        * (likelihood.own().isPresent()
                                ? 1
                                : Math.pow(
                                        fits.get(i).se().get(pairs.get(0))
                                                / fit.se().get(pairs.get(0)),
                                        2)))
                .toArray();
    }

    private static List<Integer> choose(StudySet studies, List<Integer> asked) {
        List<Integer> pairs = ShownPairs.chosen(studies, asked);
        ShownPairs.requireAtLeast(2, pairs, "a region plot");
        if (asked.size() > MOST_PAIRS) {
            throw new AnalysisException(
                    "a region is projected on at most " + MOST_PAIRS + " correlations, not " + asked.size(),
                    "List fewer, or use " + Setting.PLOT.with("loglik") + " for a profile of each.");
        }
        List<Pairs.Pair> all = Pairs.all(studies.variableCount());
        return asked.isEmpty()
                ? pairs.stream()
                        .sorted(Comparator.comparingInt(pair -> all.get(pair).second()))
                        .limit(3)
                        .toList()
                : pairs;
    }

    /** From the innermost to the outermost. */
    public List<Region> regions() {
        return regions;
    }

    /** Whether the figure would have a panel with three axes. */
    public boolean hasSolid(Show show) {
        return show != Show.PROJECTIONS && pairs.size() >= 3;
    }

    public Figure draw(Show show, View view) {
        if (show == Show.SOLID && pairs.size() < 3) {
            throw new AnalysisException(
                    "a solid needs three correlations, and there are only 2",
                    "Leave out " + Setting.SOLID + " to draw the flat region.");
        }
        List<ChartPanel> panels = new ArrayList<>();
        for (Pairs.Pair two : Pairs.all(pairs.size())) {
            panels.add(projection(List.of(pairs.get(two.first()), pairs.get(two.second()))));
        }
        PanelGrid grid = new PanelGrid(panels, "Likelihood region");
        boolean solid = hasSolid(show);
        double size = panels.size() == 1 ? 360 : 250;
        List<Canvas> drawings = new ArrayList<>();
        if (solid) {
            drawings.add(solid(
                    view,
                    show == Show.SOLID ? 420 : size + 30,
                    List.of(panels.get(0), panels.get(1), panels.get(pairs.size() - 1))));
        }
        drawings.addAll(show == Show.SOLID ? List.of() : grid.drawPanels(size, size));
        Drawing drawing = show == Show.SOLID ? () -> grid.withLegend(drawings) : grid.showing(drawings);
        return Figure.of(caption(solid, show == Show.SOLID ? 3 : 2), drawing)
                .warning(regions.stream()
                        .flatMap(region -> region.warnings().stream())
                        .distinct()
                        .toList());
    }

    private ChartPanel projection(List<Integer> two) {
        JointProfile profile = new JointProfile(fit, two);
        boolean few = fit.likelihood().studies().pairCount() <= MOST_PAIRS;
        List<List<Point>> rings = Outlines.rings(profile.rays(cutoffs), few ? 64 : 24);
        List<Series> series = new ArrayList<>();
        for (int k = rings.size() - 1; k >= 0; k--) {
            series.add(Series.area(
                    Words.percent(regions.get(k).level()), Style.fill(colour(k)).outlined(edge(k), 1), rings.get(k)));
        }
        series.add(Series.dots(
                "Maximum",
                Style.fill(Palette.WHITE).outlined(Palette.BLACK, 1),
                List.of(new Point(estimate(two.get(0)), estimate(two.get(1))))));
        List<Point> outermost = rings.get(rings.size() - 1);
        return new ChartPanel("", axis(two.get(0), outermost, Point::x), axis(two.get(1), outermost, Point::y), series);
    }

    /** The first three correlations in space. {@code shadows} are their projections, in pair order. */
    private Canvas solid(View view, double size, List<ChartPanel> shadows) {
        List<ChartAxis> axes = Stream.of(
                        shadows.get(0).x(), shadows.get(0).y(), shadows.get(1).y())
                .map(axis -> axis.widened(0.12))
                .toList();
        Chart3d chart = view.of(axes, size);
        for (int wall = 0; wall < 3; wall++) {
            drawShadow(chart, wall, shadows.get(2 - wall).series().get(0).points());
        }
        List<SurfaceMesh> meshes = new JointProfile(fit, pairs.subList(0, 3)).meshes(cutoffs);
        Predicate<List<double[]>> visible = facet -> chart.facing(facet) > 0;
        int outermost = meshes.size() - 1;
        for (int k = outermost; k >= 0; k--) {
            chart.canvas()
                    .path(
                            chart.project(meshes.get(k).border(visible)),
                            true,
                            Style.fill(colour(k)).translucent(0.88).outlined(edge(k), 0.9));
        }
        chart.canvas()
                .path(
                        chart.project(meshes.get(outermost).wires(6, visible)),
                        false,
                        Style.stroke(edge(outermost), 0.45));
        chart.canvas()
                .dot(
                        chart.project(estimate(pairs.get(0)), estimate(pairs.get(1)), estimate(pairs.get(2))),
                        3,
                        Style.fill(Palette.WHITE).outlined(Palette.BLACK, 1));
        return chart.canvas();
    }

    private static void drawShadow(Chart3d chart, int wall, List<Point> ring) {
        double at = chart.wall(wall);
        List<Point> shadow = ring.stream()
                .map(point -> chart.project(
                        wall == 0 ? at : point.x(),
                        wall == 0 ? point.x() : wall == 1 ? at : point.y(),
                        wall == 2 ? at : point.y()))
                .toList();
        chart.canvas().polygon(shadow, Style.fill(Palette.LIGHT_GREY).translucent(0.3));
    }

    private ChartAxis axis(int pair, List<Point> ring, ToDoubleFunction<Point> coordinate) {
        return ChartAxis.ofCorrelations(
                ShownPairs.name(fit.likelihood().studies().variables(), pair),
                ring.stream().mapToDouble(coordinate));
    }

    private double estimate(int pair) {
        return fit.rho().pairs().get(pair);
    }

    private String colour(int level) {
        return Palette.sequential(regions.size() == 1 ? 0.4 : 0.8 - 0.55 * level / (regions.size() - 1));
    }

    private String edge(int level) {
        return Palette.blend(colour(level), Palette.BLACK, 0.45);
    }

    private String caption(boolean solid, int fewestAxes) {
        StudySet studies = fit.likelihood().studies();
        int reported = studies.coverage().reportedPairs().length;
        return "The "
                + Words.list(regions.stream()
                        .map(region -> Words.percent(region.level()))
                        .toList())
                + (kind == Region.Kind.MASS ? " highest likelihood " : " likelihood-ratio ")
                + (regions.size() == 1 ? "region" : "regions")
                + " of " + reported + " correlations (" + ShownPairs.source(studies)
                + "), where the log-likelihood is within "
                + Words.list(Arrays.stream(cutoffs)
                        .mapToObj(cutoff -> LabelText.decimal(cutoff, 2))
                        .toList()) + " of its maximum"
                + (kind == Region.Kind.MASS
                        ? " (standard errors up to "
                                + Words.significant(
                                        regions.stream()
                                                .mapToDouble(Region::error)
                                                .max()
                                                .orElseThrow(),
                                        1) + ", seed " + seed + ")."
                        : ".")
                + (reported > pairs.size() ? " Only " + pairs.size() + " of the correlations are shown." : "")
                + (reported > fewestAxes
                        ? " The correlations that a panel does not show are maximised out, which projects the region."
                        : "")
                + (solid ? " The shadows on the walls are those of the outermost region." : "");
    }
}

package org.cmalang.stdlib.figure.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.equicorrelation.CommonRho;
import org.cmalang.stdlib.equicorrelation.CommonVariance;
import org.cmalang.stdlib.equicorrelation.Group;
import org.cmalang.stdlib.equicorrelation.Posterior;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;
import org.cmalang.stdlib.figure.chart.internal.ChartAxis;
import org.cmalang.stdlib.figure.chart.internal.ChartPanel;
import org.cmalang.stdlib.figure.chart.internal.PanelGrid;
import org.cmalang.stdlib.figure.chart.internal.Series;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.text.internal.Words;

/** The posterior densities of equicorrelations: Viana's figures 1 and 2. */
public final class PosteriorPlot {
    private static final int POINTS = 120;
    private static final double TAIL = 1e-4;

    /** The axis leaves out this much of each tail, which for a small group is very long. */
    private static final double HIDDEN_TAIL = 2e-3;

    private static final int MOST_GROUPS = 200;

    private PosteriorPlot() {}

    /** The common equicorrelation with its equal-tailed interval, over each group's own posterior. */
    public static Figure of(CommonRho fit, double level) {
        Posterior combined = fit.posterior();
        Interval interval = combined.equalTailed(level);
        List<Point> inside = new ArrayList<>(List.of(new Point(interval.upper(), 0), new Point(interval.lower(), 0)));
        inside.addAll(trace(combined, (1 - level) / 2));
        List<Series> series = new ArrayList<>(
                List.of(Series.area(Words.percent(level) + " interval", Style.fill(Palette.GRID), inside)));
        List<Group> groups = fit.groups();
        boolean showsGroups = groups.size() > 1 && groups.size() <= MOST_GROUPS;
        List<Posterior> shown = new ArrayList<>(
                showsGroups
                        ? groups.stream()
                                .map(group -> CommonRho.of(List.of(group)).posterior())
                                .toList()
                        : List.of());
        series.addAll(curves(groups, shown));
        series.add(Series.line(
                groups.size() == 1 ? groups.get(0).sample().name() : "Combined",
                Style.stroke(Palette.BLACK, 2.4),
                trace(combined, TAIL)));
        shown.add(combined);
        return figure(
                "Posterior density of the common equicorrelation (" + source(groups)
                        + "), with its equal-tailed interval."
                        + (showsGroups ? " The thin curves are the posteriors of the groups alone." : ""),
                List.of(panel("", shown, series)));
    }

    /** Each group's marginal posterior, beside the cross-sections of the joint one. */
    public static Figure of(CommonVariance fit) {
        List<Group> groups = fit.groups();
        if (groups.size() > MOST_GROUPS) {
            throw new AnalysisException(
                    groups.size() + " groups are more than the " + MOST_GROUPS + " that one figure holds",
                    "Choose some with " + Setting.STUDY_SELECTION + ".");
        }
        List<Posterior> sections =
                IntStream.range(0, groups.size()).mapToObj(fit::crossSection).toList();
        return figure(
                "Posterior densities of the equicorrelations under a common variance (" + source(groups)
                        + "). A cross-section is the joint "
                        + "posterior with the other groups' equicorrelations at their posterior means, scaled to an area of 1.",
                List.of(
                        panel("Marginal posteriors", fit.marginals(), curves(groups, fit.marginals())),
                        panel("Cross-sections", sections, curves(groups, sections))));
    }

    private static Figure figure(String caption, List<ChartPanel> panels) {
        PanelGrid grid = new PanelGrid(panels, "");
        return Figure.of(caption, grid);
    }

    private static List<Series> curves(List<Group> groups, List<Posterior> posteriors) {
        return IntStream.range(0, posteriors.size())
                .mapToObj(i -> Series.oneOf(
                        i, groups.size(), groups.get(i).sample().name(), "Each group", trace(posteriors.get(i), TAIL)))
                .toList();
    }

    private static ChartPanel panel(String title, List<Posterior> posteriors, List<Series> series) {
        ChartAxis x = ChartAxis.ofCorrelations(
                "Equicorrelation",
                posteriors.stream()
                        .flatMapToDouble(
                                one -> DoubleStream.of(one.quantile(HIDDEN_TAIL), one.quantile(1 - HIDDEN_TAIL))));
        return new ChartPanel(title, x, ChartAxis.upTo("Posterior density", series), series);
    }

    /** Quantiles are added to an even grid, which alone could step over a sharp peak. */
    private static List<Point> trace(Posterior posterior, double tail) {
        Execution.checkpoint();
        double from = posterior.quantile(tail);
        double to = posterior.quantile(1 - tail);
        return IntStream.rangeClosed(0, POINTS)
                .mapToDouble(i -> (double) i / POINTS)
                .flatMap(share ->
                        DoubleStream.of(from + share * (to - from), posterior.quantile(tail + share * (1 - 2 * tail))))
                .sorted()
                .mapToObj(rho -> new Point(rho, posterior.density(rho)))
                .filter(point -> Double.isFinite(point.y()))
                .toList();
    }

    private static String source(List<Group> groups) {
        return Words.count(groups.size(), "group", "groups") + ", N = "
                + Words.grouped(
                        groups.stream().mapToLong(group -> group.sample().n()).sum());
    }
}

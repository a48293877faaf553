package org.cmalang.stdlib.figure.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.design.internal.Attributes;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;
import org.cmalang.stdlib.figure.chart.internal.ChartAxis;
import org.cmalang.stdlib.figure.chart.internal.ChartPanel;
import org.cmalang.stdlib.figure.chart.internal.PanelGrid;
import org.cmalang.stdlib.figure.chart.internal.Series;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Moderation;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** Each study's correlation against a numeric moderator, with the fitted line of a meta-regression and its intervals. */
public final class BubblePlot {
    private static final int POINTS = 41;
    private static final double LARGEST_RADIUS = 11;
    private static final double SMALLEST_RADIUS = 1.5;

    /** The axis reaches beyond the studies by this share of their range. */
    private static final double PADDING = 0.05;

    private final FittedModel fit;
    private final double level;
    private final Vector values;
    private final ChartAxis horizontal;
    private final List<Parameters> fitted;

    private BubblePlot(FittedModel fit, Moderation moderation, String moderator, double level) {
        this.fit = fit;
        this.level = level;
        List<Attribute> attributes = Attributes.of(fit.studies().studies(), moderator);
        values = Vector.generate(attributes.size(), k -> ((Attribute.Numeric) attributes.get(k)).value());
        DoubleSummaryStatistics range = DoubleStream.of(values.toArray()).summaryStatistics();
        double padding = PADDING * (range.getMax() - range.getMin());
        horizontal = new ChartAxis(moderator, range.getMin() - padding, range.getMax() + padding);
        fitted = IntStream.range(0, POINTS)
                .mapToObj(i -> moderation.at(Map.of(moderator, new Attribute.Numeric(x(i)))))
                .toList();
    }

    /** The attributes of a fit's moderators that are numbers and are not taken as categories. */
    public static List<String> numericModerators(FittedModel fit) {
        return fit.moderation().stream()
                .flatMap(moderation -> moderation.terms().stream())
                .flatMap(term -> Stream.of(term.split("\\*")))
                .map(String::strip)
                .filter(name -> !name.startsWith("factor("))
                .distinct()
                .filter(name -> Attributes.of(fit.studies().studies(), name).stream()
                        .allMatch(Attribute.Numeric.class::isInstance))
                .toList();
    }

    /** The moderator is one of the fit's {@link #numericModerators}. The panels share both axes. */
    public static Figure of(FittedModel fit, String moderator, List<Integer> asked, double level) {
        Moderation moderation = fit.moderation().orElseThrow();
        BubblePlot plot = new BubblePlot(fit, moderation, moderator, level);
        List<Integer> pairs = ShownPairs.panels(fit.studies(), asked);
        List<List<Series>> series = pairs.stream().map(plot::series).toList();
        ChartAxis vertical = ChartAxis.ofCorrelations(
                        "Correlation",
                        series.stream()
                                .flatMap(List::stream)
                                .flatMap(one -> one.points().stream())
                                .mapToDouble(Point::y))
                .widened(PADDING);
        List<ChartPanel> panels = IntStream.range(0, pairs.size())
                .mapToObj(i -> new ChartPanel(
                        ShownPairs.title(fit.studies(), pairs.get(i)), plot.horizontal, vertical, series.get(i)))
                .toList();
        return Figure.of(
                        "The correlations against " + moderator + " (" + ShownPairs.source(fit.studies())
                                + "). Circles are the studies"
                                + (fit.attenuation().isPresent() ? " before correction" : "")
                                + ", and their areas the weights. The line is the meta-regression"
                                + (moderation.terms().size() > 1 ? ", with the other moderators at their means." : "."),
                        new PanelGrid(panels, ""))
                .ofModel(fit.model());
    }

    private double x(int point) {
        return horizontal.from() + (horizontal.to() - horizontal.from()) * point / (POINTS - 1);
    }

    private List<Series> series(int pair) {
        Execution.checkpoint();
        List<Interval> band = fitted.stream()
                .map(at -> at.select(new int[] {pair}).intervals(level).get(0))
                .toList();
        List<Point> outline = new ArrayList<>(line(i -> band.get(i).lower()));
        Collections.reverse(outline);
        outline.addAll(line(i -> band.get(i).upper()));
        List<Series> series = new ArrayList<>(
                List.of(Series.area(Words.percent(level) + " confidence interval", Style.fill(Palette.GRID), outline)));
        fit.heterogeneity().ifPresent(varying -> {
            List<Interval> limits = fitted.stream()
                    .map(at -> varying.prediction(at, pair, level))
                    .toList();
            Style style = Style.stroke(Palette.VERMILION, 1.1).dashed();
            series.add(Series.line(
                    Words.percent(level) + " prediction interval",
                    style,
                    line(i -> limits.get(i).lower())));
            series.add(Series.line("", style, line(i -> limits.get(i).upper())));
        });
        series.add(bubbles(pair));
        series.add(Series.line(
                "Regression",
                Style.stroke(Palette.BLACK, 1.6),
                line(i -> fitted.get(i).estimate(pair))));
        return series;
    }

    private List<Point> line(IntToDoubleFunction height) {
        return IntStream.range(0, POINTS)
                .mapToObj(i -> new Point(x(i), height.applyAsDouble(i)))
                .filter(point -> !Double.isNaN(point.y()))
                .toList();
    }

    /** The largest first, so that none is hidden. */
    private Series bubbles(int pair) {
        StudySet studies = fit.studies();
        Vector weights = fit.shares(pair);
        List<Integer> shown = IntStream.range(0, studies.size())
                .filter(k -> !Double.isNaN(studies.correlations(k)[pair]))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -weights.get(k)))
                .toList();
        // Many studies need smaller circles.
        double largest = Math.min(LARGEST_RADIUS, 4 * LARGEST_RADIUS / Math.sqrt(shown.size()) + SMALLEST_RADIUS);
        return Series.bubbles(
                "Study",
                Style.fill(Palette.BLUE).translucent(0.35).outlined(Palette.BLUE, 0.8),
                shown.stream()
                        .map(k -> new Point(values.get(k), studies.correlations(k)[pair]))
                        .toList(),
                shown.stream()
                        .map(k -> Math.max(
                                SMALLEST_RADIUS,
                                largest * Math.sqrt(Math.max(0, weights.get(k) / weights.get(shown.get(0))))))
                        .toList());
    }
}

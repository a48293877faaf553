package org.cmalang.stdlib.figure.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.bias.internal.Reported;
import org.cmalang.stdlib.bias.internal.TrimAndFill;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;
import org.cmalang.stdlib.figure.chart.internal.ChartAxis;
import org.cmalang.stdlib.figure.chart.internal.ChartPanel;
import org.cmalang.stdlib.figure.chart.internal.PanelGrid;
import org.cmalang.stdlib.figure.chart.internal.Series;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Model;
import org.cmalang.stdlib.pooling.EggerTest;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.PairLabels;
import org.cmalang.stdlib.text.internal.Words;

/** Each study's correlation against its precision, around a fit's estimate, with Egger's test for a small-study effect. */
public final class FunnelPlot {
    /** The model at whose estimate the funnel is centred if no fit is given. */
    public static final Model DEFAULT_MODEL = Pooling.by(Estimator.FISHER);

    private static final int POINTS = 40;

    /** The part of the plot in which a study's two-sided p is above a bound. */
    private record Contour(String name, double level, String colour) {}

    /** From the outside in, as Peters et al. (2008) draw them. */
    private static final List<Contour> CONTOURS = List.of(
            new Contour(".01 < p < .05", .99, Palette.GRID),
            new Contour(".05 < p < .10", .95, Palette.LIGHT_GREY),
            new Contour("p > .10", .90, Palette.BACKGROUND));

    private final FittedModel fit;
    private final StudySet studies;
    private final double level;
    private final List<Integer> pairs;
    private final List<Optional<EggerTest>> tests = new ArrayList<>();
    private final Map<String, List<String>> untested = new LinkedHashMap<>();
    private final Map<Integer, TrimAndFill> filled = new HashMap<>();
    private boolean hasContours;

    /** The funnel holds this share of the studies if they have one correlation in common. */
    public FunnelPlot(FittedModel fit, List<Integer> asked, double level) {
        this.fit = fit;
        this.level = level;
        studies = fit.studies();
        pairs = ShownPairs.panels(studies, asked);
        requireComparable();
        for (int pair : pairs) {
            try {
                tests.add(Optional.of(EggerTest.of(studies, pair)));
            } catch (AnalysisException impossible) {
                tests.add(Optional.empty());
                noteUntested(pair, impossible);
            }
        }
    }

    private void noteUntested(int pair, AnalysisException reason) {
        untested.computeIfAbsent(reason.problem(), problem -> new ArrayList<>())
                .add(PairLabels.of(studies.variables()).get(pair));
    }

    private void requireComparable() {
        if (studies.size() == 1) {
            throw new AnalysisException(
                    "a funnel plot compares studies, and there is only one", "Add studies, or draw its likelihood.");
        }
        if (fit.attenuation().isPresent()) {
            throw new AnalysisException(
                    "a funnel plot shows the correlations as they were observed, and this fit corrects them",
                    "Give a fit without a correction.");
        }
        studies.studies().stream().filter(study -> study.n() <= 3).findFirst().ifPresent(study -> {
            throw new AnalysisException(
                    "a funnel plot needs n of at least 4, and study " + study.name() + " has " + study.n(),
                    "Leave that study out.");
        });
    }

    /** Shades the regions in which a study would not be significant, in place of the funnel. */
    public FunnelPlot withContours(boolean shown) {
        hasContours = shown;
        return this;
    }

    /**
     * Adds the studies that trim and fill finds missing, in each panel that has enough studies for it.
     *
     * @param sign for each correlation, the sign that publication favours
     */
    public void fill(IntUnaryOperator sign) {
        for (int pair : pairs) {
            try {
                filled.put(pair, TrimAndFill.of(Reported.of(studies, pair, "trim and fill"), sign.applyAsInt(pair)));
            } catch (AnalysisException impossible) {
                noteUntested(pair, impossible);
            }
        }
    }

    /** The number of studies that are filled in for a correlation; NaN if that was not done. */
    public double filled(int pair) {
        return filled.containsKey(pair) ? filled.get(pair).filled() : Double.NaN;
    }

    /** The correlations that have a panel. */
    public List<Integer> pairs() {
        return pairs;
    }

    /** One for each panel. Where it is empty, the figure's warnings say why. */
    public List<Optional<EggerTest>> tests() {
        return List.copyOf(tests);
    }

    /** The panels share both axes. */
    public Figure figure() {
        double bottom = 1.08
                * pairs.stream()
                        .flatMap(pair -> dots(pair).stream())
                        .mapToDouble(Point::y)
                        .max()
                        .orElseThrow();
        List<List<Series>> series = IntStream.range(0, pairs.size())
                .mapToObj(i -> series(pairs.get(i), tests.get(i), bottom))
                .toList();
        ChartAxis x = ChartAxis.ofCorrelations(
                "Correlation",
                series.stream()
                        .flatMap(List::stream)
                        .filter(one -> !one.style().isDashed())
                        .flatMap(one -> one.points().stream())
                        .mapToDouble(Point::x));
        ChartAxis y = new ChartAxis("Standard error of Fisher's z", bottom, 0);
        List<ChartPanel> panels = IntStream.range(0, pairs.size())
                .mapToObj(i -> new ChartPanel(ShownPairs.title(studies, pairs.get(i)), x, y, series.get(i)))
                .toList();
        return Figure.of(caption(), new PanelGrid(panels, ""))
                .ofModel(fit.model())
                .warning(untested.entrySet().stream()
                        .map(entry -> entry.getKey() + ", so it is NA for " + Words.list(entry.getValue()))
                        .toList());
    }

    private String caption() {
        return "Funnel plot (" + ShownPairs.source(studies) + "). "
                + (hasContours
                        ? "The shading gives the two-sided p-value that a study would have; outside it, p < .01."
                        : "If the studies share one correlation, about " + Words.percent(level)
                                + " of them fall in the funnel.")
                + " The black line is the pooled estimate"
                + (fit.moderation().isPresent() ? " at the means of the moderators." : ".")
                + (tests.stream().anyMatch(Optional::isPresent)
                        ? " The dashed line is Egger's regression, which is vertical if there is no small-study effect."
                        : "")
                + (filled.isEmpty() ? "" : onFilled());
    }

    private String onFilled() {
        int count = filled.values().stream().mapToInt(TrimAndFill::filled).sum();
        return count == 0
                ? " Trim and fill finds no study missing."
                : " Trim and fill adds " + Words.count(count, "study", "studies")
                        + " (open circles); the blue line is the random-effects estimate with them.";
    }

    private List<Point> dots(int pair) {
        return IntStream.range(0, studies.size())
                .mapToObj(k -> new Point(
                        studies.correlations(k)[pair],
                        1 / Math.sqrt(studies.study(k).n() - 3)))
                .filter(dot -> !Double.isNaN(dot.x()))
                .toList();
    }

    private List<Series> series(int pair, Optional<EggerTest> test, double bottom) {
        double z = FisherZ.of(fit.implied().estimate(pair));
        List<Series> series = new ArrayList<>();
        if (hasContours) {
            CONTOURS.forEach(contour -> series.add(
                    Series.area(contour.name(), Style.fill(contour.colour()), funnel(0, contour.level(), bottom))));
        } else {
            series.add(
                    Series.area(Words.percent(level) + " funnel", Style.fill(Palette.GRID), funnel(z, level, bottom)));
        }
        series.add(Series.line(
                "",
                Style.stroke(Palette.LIGHT_GREY, 0.8),
                hasContours ? funnel(0, .95, bottom) : funnel(z, level, bottom)));
        series.add(Series.line(
                fit.heterogeneity().isPresent() ? "Random effects" : "Common effect",
                Style.stroke(Palette.BLACK, 1),
                line(z, 0, bottom)));
        test.ifPresent(egger -> series.add(Series.line(
                "Egger's regression",
                Style.stroke(Palette.VERMILION, 1.6).dashed(),
                line(egger.limit(), egger.bias(), bottom))));
        series.add(Series.dots(
                "Study", Style.fill(Palette.BLUE).translucent(0.85).outlined(Palette.WHITE, 0.6), dots(pair)));
        TrimAndFill added = filled.get(pair);
        if (added != null && added.filled() > 0) {
            series.add(Series.line(
                    "With filled studies",
                    Style.stroke(Palette.BLUE, 1.6),
                    line(added.adjusted().scaled(0), 0, bottom)));
            series.add(Series.dots(
                    "Filled study",
                    Style.fill(Palette.WHITE).outlined(Palette.BLUE, 1.1),
                    IntStream.range(0, added.filled())
                            .mapToObj(i -> new Point(
                                    Math.tanh(added.z().get(i)),
                                    Math.sqrt(added.v().get(i))))
                            .toList()));
        }
        return series;
    }

    private static List<Point> funnel(double z, double level, double bottom) {
        List<Point> funnel = new ArrayList<>(line(z, -Distributions.normalCritical(level), bottom));
        Collections.reverse(funnel);
        funnel.addAll(line(z, Distributions.normalCritical(level), bottom));
        return funnel;
    }

    /** A straight line on the z scale, which bends on the scale of correlations. */
    private static List<Point> line(double z, double slope, double bottom) {
        return IntStream.rangeClosed(0, POINTS)
                .mapToDouble(i -> bottom * i / POINTS)
                .mapToObj(se -> new Point(Math.tanh(z + slope * se), se))
                .toList();
    }
}

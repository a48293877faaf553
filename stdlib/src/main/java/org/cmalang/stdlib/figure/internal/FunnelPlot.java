package org.cmalang.stdlib.figure.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;
import org.cmalang.stdlib.figure.chart.internal.ChartAxis;
import org.cmalang.stdlib.figure.chart.internal.ChartPanel;
import org.cmalang.stdlib.figure.chart.internal.PanelGrid;
import org.cmalang.stdlib.figure.chart.internal.Series;
import org.cmalang.stdlib.pooling.EggerTest;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooled;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** Each study's correlation against its precision, with Egger's test for a small-study effect. */
public final class FunnelPlot {
    private static final int POINTS = 40;

    private final List<Integer> pairs;
    private final List<Optional<EggerTest>> tests = new ArrayList<>();
    private final Figure figure;

    /** The funnel holds this share of the studies if they have one correlation in common. */
    public FunnelPlot(StudySet studies, List<Integer> asked, double level) {
        pairs = ShownPairs.panels(studies, asked);
        if (studies.size() == 1) {
            throw new AnalysisException(
                    "a funnel plot compares studies, and there is only one", "Add studies, or use plot likelihood.");
        }
        Pooled pooled = Pooling.by(Estimator.FISHER).level(level).pool(studies);
        List<ChartPanel> panels = new ArrayList<>();
        Map<String, List<String>> untested = new LinkedHashMap<>();
        for (int pair : pairs) {
            try {
                tests.add(Optional.of(EggerTest.of(studies, pair)));
            } catch (AnalysisException impossible) {
                tests.add(Optional.empty());
                untested.computeIfAbsent(impossible.problem(), problem -> new ArrayList<>())
                        .add(ShownPairs.name(studies.variables(), pair));
            }
            panels.add(panel(studies, pair, pooled.correlations().get(pair).rho(), level, tests.get(tests.size() - 1)));
        }
        PanelGrid grid = new PanelGrid(panels, "");
        figure = Figure.of(
                        "Funnel plot (" + ShownPairs.source(studies)
                                + "). If the studies share one correlation, about " + Words.percent(level)
                                + " of them fall in the funnel around the estimate from Fisher's z."
                                + (tests.stream().anyMatch(Optional::isPresent)
                                        ? " The dashed line is Egger's regression, which is vertical if there is no small-study effect."
                                        : ""),
                        grid)
                .warning(untested.entrySet().stream()
                        .map(entry -> entry.getKey() + ", so it is NA for " + Words.list(entry.getValue()))
                        .toList());
    }

    public Figure figure() {
        return figure;
    }

    /** The correlations that have a panel. */
    public List<Integer> pairs() {
        return pairs;
    }

    /** One for each panel. Where it is empty, the figure's warnings say why. */
    public List<Optional<EggerTest>> tests() {
        return List.copyOf(tests);
    }

    private static ChartPanel panel(StudySet studies, int pair, double centre, double level, Optional<EggerTest> test) {
        List<Point> dots = IntStream.range(0, studies.size())
                .mapToObj(k -> new Point(
                        studies.correlations(k)[pair],
                        1 / Math.sqrt(studies.study(k).n() - 3)))
                .filter(dot -> !Double.isNaN(dot.x()))
                .toList();
        double bottom = 1.08 * dots.stream().mapToDouble(Point::y).max().orElseThrow();
        double z = FisherZ.of(centre);
        List<Point> funnel = new ArrayList<>(ray(z, -Distributions.normalCritical(level), bottom));
        Collections.reverse(funnel);
        funnel.addAll(ray(z, Distributions.normalCritical(level), bottom));
        List<Series> series = new ArrayList<>(List.of(
                Series.area(Words.percent(level) + " funnel", Style.fill(Palette.GRID), funnel),
                Series.line("", Style.stroke(Palette.LIGHT_GREY, 0.8), funnel),
                Series.line("Common effect", Style.stroke(Palette.BLACK, 1), ray(z, 0, bottom))));
        test.ifPresent(egger -> series.add(Series.line(
                "Egger's regression",
                Style.stroke(Palette.VERMILION, 1.6).dashed(),
                ray(egger.limit(), egger.bias(), bottom))));
        series.add(
                Series.dots("Study", Style.fill(Palette.BLUE).translucent(0.85).outlined(Palette.WHITE, 0.6), dots));
        ChartAxis x = ChartAxis.ofCorrelations(
                "Correlation", Stream.concat(funnel.stream(), dots.stream()).mapToDouble(Point::x));
        return new ChartPanel(
                ShownPairs.title(studies, pair), x, new ChartAxis("Standard error of Fisher's z", bottom, 0), series);
    }

    /** A straight line on the z scale, which bends on the scale of correlations. */
    private static List<Point> ray(double z, double slope, double bottom) {
        return IntStream.rangeClosed(0, POINTS)
                .mapToDouble(i -> bottom * i / POINTS)
                .mapToObj(se -> new Point(Math.tanh(z + slope * se), se))
                .toList();
    }
}

package org.cmalang.stdlib.figure.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;
import org.cmalang.stdlib.figure.chart.internal.ChartAxis;
import org.cmalang.stdlib.figure.chart.internal.ChartPanel;
import org.cmalang.stdlib.figure.chart.internal.PanelGrid;
import org.cmalang.stdlib.figure.chart.internal.Series;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.spline.internal.LikelihoodCurve;
import org.cmalang.stdlib.spline.internal.LikelihoodSpline;
import org.cmalang.stdlib.spline.internal.SplineFitting;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** The likelihood or log-likelihood of each study and of their combination: figures 1 to 7 of Song (2011). */
public final class CurvePlot {
    /** What is drawn upwards. */
    public enum Height {
        /** The likelihood as a share of its maximum. */
        RELATIVE("Relative likelihood"),
        /** The likelihood scaled to an area of 1, so that a more precise curve stands higher. */
        DENSITY("Likelihood, scaled to area 1"),
        /** The log-likelihood less its maximum. */
        LOG("Relative log-likelihood");

        private final String title;

        Height(String title) {
            this.title = title;
        }
    }

    /** Whose curves are drawn. */
    public enum Show {
        ALL,
        STUDIES,
        COMBINED
    }

    /** At this drop a likelihood is 0.03% of its maximum. */
    public static final double DEFAULT_DEPTH = 8;

    private static final double MOST_DEPTH = 1000;
    private static final int POINTS = 161;

    /** The axis of a likelihood spans what is above 1% of a maximum. */
    private static final double VISIBLE_ROOT = 3.1;

    private final ShownLikelihood likelihood;
    private final StudySet studies;
    private final Height height;
    private List<Integer> pairs = List.of();
    private Show show = Show.ALL;
    private double level = 0.95;
    private double depth = DEFAULT_DEPTH;
    private Optional<ChartAxis> range = Optional.empty();
    private Optional<SplineFitting> spline = Optional.empty();

    /** The other methods set options, and return this. */
    public CurvePlot(ShownLikelihood likelihood, Height height) {
        this.likelihood = likelihood;
        this.height = height;
        studies = likelihood.studies();
    }

    public CurvePlot pairs(List<Integer> indices) {
        pairs = List.copyOf(indices);
        return this;
    }

    public CurvePlot show(Show whose) {
        show = whose;
        return this;
    }

    /** The level of the likelihood-ratio interval that is marked on the combination. */
    public CurvePlot level(double confidence) {
        Distributions.requireLevel(confidence);
        level = confidence;
        return this;
    }

    /** How far below their maxima the curves are followed. */
    public CurvePlot depth(double drop) {
        if (!(drop >= 1 && drop <= MOST_DEPTH)) {
            throw new AnalysisException("the depth is out of range", "Choose a drop in log-likelihood from 1 to 1000.");
        }
        depth = drop;
        return this;
    }

    public CurvePlot range(ChartAxis horizontal) {
        range = Optional.of(horizontal);
        return this;
    }

    /** Adds the spline of the combination, or of each study if only the studies are shown. The fit must have its own likelihood. */
    public CurvePlot spline(SplineFitting fitting) {
        spline = Optional.of(fitting);
        return this;
    }

    public Figure draw() {
        List<Integer> shown = ShownPairs.panels(studies, pairs);
        List<LikelihoodCurve> combined = show == Show.STUDIES ? List.of() : likelihood.curves(shown, reach());
        List<ChartPanel> panels = new ArrayList<>();
        for (int i = 0; i < shown.size(); i++) {
            panels.add(panel(shown.get(i), combined.isEmpty() ? Optional.empty() : Optional.of(combined.get(i))));
        }
        if (panels.stream().noneMatch(CurvePlot::showsACurve)) {
            throw new AnalysisException("no curve reaches into this range", "Widen it, or give none.");
        }
        PanelGrid grid = new PanelGrid(panels, "");
        Figure figure = Figure.of(caption(), grid);
        return show == Show.STUDIES ? figure : likelihood.named(figure);
    }

    private static boolean showsACurve(ChartPanel panel) {
        return panel.series().stream()
                .anyMatch(series -> series.points().stream()
                                .anyMatch(point -> point.x() >= panel.x().from())
                        && series.points().stream()
                                .anyMatch(point -> point.x() <= panel.x().to()));
    }

    private double reach() {
        return Math.max(depth, Math.pow(Distributions.normalCritical(level), 2) / 2);
    }

    private ChartPanel panel(int pair, Optional<LikelihoodCurve> combined) {
        List<Series> series = new ArrayList<>();
        List<LikelihoodCurve> curves = new ArrayList<>();
        combined.ifPresent(curve -> series.add(interval(curve)));
        boolean showsStudies = show == Show.STUDIES || (show == Show.ALL && studies.size() > 1);
        for (int k = 0; showsStudies && k < studies.size(); k++) {
            double r = studies.correlations(k)[pair];
            if (!Double.isNaN(r)) {
                LikelihoodCurve curve =
                        LikelihoodCurve.ofSample(r, studies.study(k).n(), depth);
                curves.add(curve);
                series.add(Series.oneOf(
                        k, studies.size(), studies.study(k).name(), "Each study", trace(curve, curve::drop)));
                int study = k;
                spline.filter(fitting -> combined.isEmpty())
                        .ifPresent(fitting -> series.add(approximation(
                                fitting, Mle.fit(Likelihood.exact(studies.keepStudies(j -> j == study))), curve)));
            }
        }
        combined.ifPresent(curve -> {
            curves.add(curve);
            series.add(Series.line(
                    studies.size() == 1 ? studies.study(0).name() : "Combined",
                    Style.stroke(Palette.BLACK, 2.4),
                    trace(curve, curve::drop)));
            spline.ifPresent(fitting ->
                    series.add(approximation(fitting, likelihood.own().orElseThrow(), curve)));
        });
        double root = height == Height.LOG ? Math.sqrt(2 * depth) : VISIBLE_ROOT;
        ChartAxis x = range.orElseGet(() -> ChartAxis.ofCorrelations(
                "Correlation",
                curves.stream().flatMapToDouble(curve -> DoubleStream.of(curve.atRoot(-root), curve.atRoot(root)))));

        ChartAxis y = height == Height.LOG
                ? new ChartAxis(height.title, -depth, 0.03 * depth)
                : ChartAxis.upTo(height.title, series);
        return new ChartPanel(ShownPairs.title(studies, pair), x, y, series);
    }

    private Series interval(LikelihoodCurve curve) {
        double critical = Distributions.normalCritical(level);
        DoubleUnaryOperator upwards = heightOf(curve);
        double floor = height == Height.LOG ? -reach() : 0;
        List<Point> outline = new ArrayList<>(
                List.of(new Point(curve.atRoot(critical), floor), new Point(curve.atRoot(-critical), floor)));
        for (double rho : curve.spread(critical, POINTS / 2)) {
            outline.add(new Point(rho, upwards.applyAsDouble(curve.drop(rho))));
        }
        return Series.area(Words.percent(level) + " interval", Style.fill(Palette.GRID), outline);
    }

    private Series approximation(SplineFitting fitting, Fit exact, LikelihoodCurve curve) {
        LikelihoodSpline fitted = fitting.fit(exact);
        return Series.line(
                "B-spline",
                Style.stroke(Palette.VERMILION, 1.8).dashed(),
                trace(curve, rho -> exact.loglik() - fitted.loglik(rho)));
    }

    private List<Point> trace(LikelihoodCurve curve, DoubleUnaryOperator drop) {
        DoubleUnaryOperator upwards = heightOf(curve);
        return Arrays.stream(curve.spread(Math.sqrt(2 * depth), POINTS))
                .mapToObj(rho -> new Point(rho, upwards.applyAsDouble(drop.applyAsDouble(rho))))
                .filter(point -> !Double.isNaN(point.y()))
                .toList();
    }

    /** Turns a drop into a height. */
    private DoubleUnaryOperator heightOf(LikelihoodCurve curve) {
        if (height == Height.LOG) {
            return drop -> -drop;
        }
        double area = height == Height.DENSITY ? area(curve) : 1;
        return drop -> Math.exp(-drop) / area;
    }

    private double area(LikelihoodCurve curve) {
        double[] rho = curve.spread(Math.sqrt(2 * depth), POINTS);
        return IntStream.range(1, POINTS - 1)
                .mapToDouble(i -> Math.exp(-curve.drop(rho[i])) * (rho[i + 1] - rho[i - 1]) / 2)
                .sum();
    }

    private String caption() {
        boolean matrices = studies.coverage().reportedPairs().length > 1;
        String whose = studies.size() == 1
                ? studies.study(0).name()
                : switch (show) {
                    case ALL -> "each study and of their combination";
                    case STUDIES -> "each study";
                    case COMBINED -> "the combined studies";
                };
        return (height == Height.LOG ? "Log-likelihood of " : "Likelihood of ") + whose + " ("
                + ShownPairs.source(studies) + ")."
                + (show != Show.COMBINED && (studies.size() > 1 || show == Show.STUDIES)
                        ? " A study's curve is from the exact density of its one correlation."
                        : "")
                + (matrices && show != Show.STUDIES
                        ? " The bold curve is the profile, with the other correlations maximised out."
                        : "")
                + spline.map(fitting -> " The dashed line is the least-squares cubic B-spline.")
                        .orElse("");
    }
}

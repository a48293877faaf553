package org.cmalang.stdlib.figure.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.figure.canvas.internal.Box;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.LabelText;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;
import org.cmalang.stdlib.figure.chart.internal.RowChart;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.heterogeneity.RandomEffectsFit;
import org.cmalang.stdlib.pooling.Pooled;
import org.cmalang.stdlib.pooling.PooledCorrelation;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** Each study's correlation with the interval of its exact likelihood, over the combined estimates. */
public final class ForestPlot {
    private enum Glyph {
        SQUARE('■', '─'),
        DIAMOND('◆', '═'),
        OPEN_DIAMOND('◇', '═'),
        BAR('╌', '╌');

        private final char centre;
        private final char line;

        Glyph(char centre, char line) {
            this.centre = centre;
            this.line = line;
        }
    }

    private ForestPlot() {}

    /** The fit must be of the exact likelihood, without constraints. */
    public static Figure of(Fit fit, List<Integer> pairs, double level) {
        return rows(fit, pairs, level).figure(heading(level), caption(fit, level));
    }

    /** Adds a conventional estimate of the same studies, whose level all the intervals take, and its prediction interval. */
    public static Figure of(Fit fit, List<Integer> pairs, Pooled pooled) {
        Pooling method = pooled.method();
        EstimateRows rows = rows(fit, pairs, method.level());
        IntFunction<PooledCorrelation> estimate =
                column -> pooled.correlations().get(rows.pairs.get(column));
        boolean random = method.tau().isPresent();
        rows.rows.add(new RowChart.Row(
                random ? "Random effects" : "Pooled",
                "",
                true,
                rows.byColumn(column -> Optional.of(estimate.apply(column))
                        .filter(one -> !random || !Double.isNaN(one.tau2()))
                        .map(one -> new Interval(
                                Glyph.OPEN_DIAMOND, one.rho(), one.lower(), one.upper(), 0, rows.decimals)))));
        rows.rows.add(new RowChart.Row(
                "Prediction interval",
                "",
                true,
                rows.byColumn(column -> Optional.of(estimate.apply(column))
                        .filter(one -> !Double.isNaN(one.predictionLower()))
                        .map(one -> new Interval(
                                Glyph.BAR,
                                one.rho(),
                                one.predictionLower(),
                                one.predictionUpper(),
                                0,
                                rows.decimals)))));
        return rows.figure(
                heading(method.level()),
                caption(fit, method.level()) + " The open diamond is the estimate from " + describe(method)
                        + (random ? ", and the bar below it the prediction interval for a new study." : "."));
    }

    /** Adds the exact random-effects fit of studies of one correlation, and its prediction interval. */
    public static Figure of(Fit fit, RandomEffectsFit random, double level) {
        EstimateRows rows = rows(fit, List.of(0), level);
        for (Glyph glyph : List.of(Glyph.OPEN_DIAMOND, Glyph.BAR)) {
            boolean predicts = glyph == Glyph.BAR;
            var limits = predicts ? random.predictionInterval(level) : random.rhoInterval(level);
            Interval mark = new Interval(glyph, random.rho(), limits.lower(), limits.upper(), 0, rows.decimals);
            rows.rows.add(new RowChart.Row(
                    predicts ? "Prediction interval" : "Random effects",
                    "",
                    true,
                    rows.byColumn(column -> Optional.of(mark))));
        }
        return rows.figure(
                heading(level),
                caption(fit, level)
                        + " The open diamond is the maximum likelihood estimate with random effects, and the bar below it the prediction interval for a new study.");
    }

    /** An estimator with its options, as the caption names it. */
    public static String describe(Pooling method) {
        return method.estimator().description()
                + method.tau()
                        .map(tau ->
                                " with random effects by " + (tau == Pooling.Tau.REML ? "REML" : "DerSimonian-Laird"))
                        .orElse("")
                + (method.isKnappHartung() ? " and the Knapp-Hartung interval" : "");
    }

    private static EstimateRows rows(Fit fit, List<Integer> pairs, double level) {
        Distributions.requireLevel(level);
        double critical = Distributions.normalCritical(level);
        double largest = fit.likelihood().studies().studies().stream()
                .mapToInt(Study::n)
                .max()
                .orElseThrow();
        return new EstimateRows(
                fit,
                pairs,
                Math.max(2, critical * critical / 2),
                (curve, r, n, isCombined, decimals) -> new Interval(
                        isCombined ? Glyph.DIAMOND : Glyph.SQUARE,
                        r,
                        curve.atRoot(-critical),
                        curve.atRoot(critical),
                        n / largest,
                        decimals));
    }

    private static String heading(double level) {
        return "r [" + Words.percent(level) + " CI]";
    }

    private static String caption(Fit fit, double level) {
        StudySet studies = fit.likelihood().studies();
        return "Forest plot (" + ShownPairs.source(studies) + ")."
                + " Squares are the sample correlations, larger for larger N, with " + Words.percent(level)
                + " likelihood-ratio intervals from their exact density."
                + " The filled diamond is the maximum likelihood estimate"
                + (studies.size() == 1 ? "" : " of a common correlation") + " with its " + Words.percent(level)
                + " profile interval.";
    }

    /** {@code weight} is the study's size as a share of the largest. */
    private record Interval(Glyph glyph, double estimate, double lower, double upper, double weight, int decimals)
            implements RowChart.Mark {
        @Override
        public String text() {
            return (glyph == Glyph.BAR ? "" : LabelText.correlation(estimate, decimals) + " ") + "["
                    + LabelText.correlation(lower, decimals) + ", " + LabelText.correlation(upper, decimals) + "]";
        }

        @Override
        public void draw(Canvas canvas, DoubleUnaryOperator across, double y) {
            Point left = new Point(across.applyAsDouble(lower), y);
            Point right = new Point(across.applyAsDouble(upper), y);
            double x = across.applyAsDouble(estimate);
            List<Point> diamond = List.of(left, new Point(x, y - 6), right, new Point(x, y + 6));
            switch (glyph) {
                case SQUARE -> {
                    double half = Math.max(1.5, 5 * Math.sqrt(weight));
                    canvas.polygon(Box.around(new Point(x, y), half, half).corners(), Style.fill(Palette.DARK_GREY));
                    canvas.line(Style.stroke(Palette.BLACK, 1.1), left, right);
                }
                case DIAMOND -> canvas.polygon(diamond, Style.fill(Palette.BLUE).outlined(Palette.BLUE, 1));
                case OPEN_DIAMOND ->
                    canvas.polygon(diamond, Style.fill(Palette.WHITE).outlined(Palette.VERMILION, 1.4));
                case BAR ->
                    canvas.polygon(
                            new Box(left.x(), y - 1.5, right.x(), y + 1.5).corners(),
                            Style.fill(Palette.VERMILION).outlined(Palette.VERMILION, 0.5));
            }
        }

        @Override
        public char inTerminal(double from, double to) {
            return from <= estimate && estimate < to ? glyph.centre : lower < to && from < upper ? glyph.line : ' ';
        }
    }
}

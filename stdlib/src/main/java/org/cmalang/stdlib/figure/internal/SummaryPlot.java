package org.cmalang.stdlib.figure.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.chart.internal.ChartAxis;
import org.cmalang.stdlib.figure.chart.internal.ChartRow;
import org.cmalang.stdlib.figure.chart.internal.IntervalMark;
import org.cmalang.stdlib.figure.chart.internal.IntervalMark.Symbol;
import org.cmalang.stdlib.figure.chart.internal.RowChart;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.text.internal.PairLabels;
import org.cmalang.stdlib.text.internal.Words;

/** A forest plot of a matrix, with the pooled estimate of one correlation in each row. */
public final class SummaryPlot {
    private final double level;
    private final boolean isRandom;
    private final EstimateTexts texts;

    private SummaryPlot(double level, boolean isRandom, EstimateTexts texts) {
        this.level = level;
        this.isRandom = isRandom;
        this.texts = texts;
    }

    /** The only key that the options may sort by is r. */
    public static Figure of(FittedModel fit, ForestOptions options) {
        ShownFit shown = new ShownFit(fit, options.level());
        SummaryPlot plot = new SummaryPlot(options.level(), fit.heterogeneity().isPresent(), shown.texts());
        List<Integer> pairs = new ArrayList<>(ShownPairs.chosen(fit.studies(), options.pairs()));
        options.sort().ifPresent(key -> pairs.sort(Comparator.comparingDouble(shown::rho)));
        if (options.isDescending()) {
            Collections.reverse(pairs);
        }
        List<String> labels = PairLabels.of(fit.studies().variables());
        Coverage coverage = fit.studies().coverage();
        List<ChartRow> rows = pairs.stream()
                .map(pair -> plot.row(labels.get(pair), shown, coverage, pair))
                .toList();
        return Figure.of(
                        "The pooled correlations (" + ShownPairs.source(fit.studies()) + "). " + plot.key()
                                + shown.explanation(),
                        RowChart.of(
                                plot.columns("Correlation"),
                                List.of(new RowChart.Panel("", rows, Double.NaN)),
                                options.range()))
                .ofModel(fit.model());
    }

    private String key() {
        return "Diamonds are the estimates with their " + Words.percent(level) + " intervals"
                + (isRandom ? ", and bars are the prediction intervals for a new study." : ".");
    }

    private List<RowChart.Column> columns(String first) {
        List<RowChart.Column> columns = new ArrayList<>(List.of(
                new RowChart.Column(first, RowChart.Kind.TEXT_BEFORE),
                new RowChart.Column("k", RowChart.Kind.NUMBER_BEFORE),
                new RowChart.Column("N", RowChart.Kind.NUMBER_BEFORE)));
        Stream.of("r", Words.percent(level) + " CI", "Prediction", "τ", "I²")
                .limit(isRandom ? 5 : 2)
                .forEach(heading -> columns.add(new RowChart.Column(heading, RowChart.Kind.NUMBER_AFTER)));
        return columns;
    }

    private ChartRow row(String name, ShownFit shown, Coverage coverage, int pair) {
        Interval interval = shown.intervals.get(pair);
        List<String> cells = new ArrayList<>(List.of(
                name,
                Words.grouped(coverage.studies(pair)),
                Words.grouped(coverage.subjects(pair)),
                texts.estimate(shown.rho(pair)),
                texts.interval(interval)));
        if (isRandom) {
            cells.addAll(
                    List.of(shown.prediction(pair).map(texts::interval).orElse("NA"), shown.tau(pair), shown.i2(pair)));
        }
        IntervalMark diamond = IntervalMark.of(Symbol.DIAMOND, shown.rho(pair), interval);
        ChartRow.Mark mark = shown.prediction(pair)
                .<ChartRow.Mark>map(
                        limits -> new Overlay(IntervalMark.of(Symbol.BAR, shown.rho(pair), limits), diamond))
                .orElse(diamond);
        return new ChartRow.Entry(cells, mark, ChartRow.Emphasis.NONE);
    }

    /** One mark on top of another. */
    private record Overlay(ChartRow.Mark below, ChartRow.Mark above) implements ChartRow.Mark {
        @Override
        public double lower() {
            return Math.min(below.lower(), above.lower());
        }

        @Override
        public double upper() {
            return Math.max(below.upper(), above.upper());
        }

        @Override
        public void draw(Canvas canvas, ChartAxis axis, double width, double y) {
            below.draw(canvas, axis, width, y);
            above.draw(canvas, axis, width, y);
        }

        @Override
        public char inTerminal(double from, double to) {
            char top = above.inTerminal(from, to);
            return top == ' ' ? below.inTerminal(from, to) : top;
        }
    }
}

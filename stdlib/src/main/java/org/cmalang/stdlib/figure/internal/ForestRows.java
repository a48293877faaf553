package org.cmalang.stdlib.figure.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.figure.chart.internal.ChartRow;
import org.cmalang.stdlib.figure.chart.internal.IntervalMark;
import org.cmalang.stdlib.figure.chart.internal.IntervalMark.Symbol;
import org.cmalang.stdlib.figure.chart.internal.RowChart;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** Makes the rows of a forest plot: studies, diamonds and prediction intervals, each with its figures. */
final class ForestRows {
    /** The interval of one sample correlation. */
    @FunctionalInterface
    interface StudyInterval {
        Interval of(double r, int n);
    }

    private final StudySet studies;
    private final ForestOptions options;
    private final LabelColumns columns;
    private final StudyOrder order;
    private final boolean isClustered;
    private final boolean showsWeights;
    private final EstimateTexts texts;

    /** For each correlation that is shown, the intervals by the studies' indices. */
    private final Map<Integer, Map<Integer, Interval>> intervals = new LinkedHashMap<>();

    /** The fit gives the studies and their clusters. */
    ForestRows(
            FittedModel fit,
            EstimateTexts digits,
            ForestOptions options,
            StudyInterval interval,
            boolean showsWeights) {
        this.options = options;
        this.showsWeights = showsWeights;
        studies = fit.studies();
        columns = new LabelColumns(studies, options.columns());
        isClustered = fit.model().clusterAttribute().isPresent();
        order = new StudyOrder(studies, options, fit.model().clusterAttribute());
        ShownPairs.panels(studies, options.pairs()).forEach(pair -> intervals.put(pair, new HashMap<>()));
        for (int k = 0; k < studies.size(); k++) {
            Execution.checkpoint();
            double[] r = studies.correlations(k);
            for (Map.Entry<Integer, Map<Integer, Interval>> pair : intervals.entrySet()) {
                if (!Double.isNaN(r[pair.getKey()])) {
                    pair.getValue()
                            .put(
                                    k,
                                    interval.of(
                                            r[pair.getKey()], studies.study(k).n()));
                }
            }
        }
        texts = digits.beside(intervals.values().stream().flatMap(own -> own.values().stream()));
    }

    /** The chart with these rows for each correlation, and a dashed line at this one's estimate. */
    RowChart chart(IntFunction<List<ChartRow>> rows, IntToDoubleFunction reference) {
        List<String> headings = List.of("r", Words.percent(options.level()) + " CI", "Weight");
        return RowChart.of(
                columns.and(shown(headings)),
                intervals.keySet().stream()
                        .map(pair -> new RowChart.Panel(
                                ShownPairs.title(studies, pair), rows.apply(pair), reference.applyAsDouble(pair)))
                        .toList(),
                options.range());
    }

    List<Integer> everyStudy() {
        return IntStream.range(0, studies.size()).boxed().toList();
    }

    /** The rows of those members that report a correlation. Every second cluster is shaded. */
    List<ChartRow> studies(List<Integer> members, int pair, Vector weights) {
        double largest = DoubleStream.of(weights.toArray()).max().orElseThrow();
        List<ChartRow> rows = new ArrayList<>();
        boolean isShaded = false;
        for (List<Integer> cluster : order.clustersOf(members, pair, weights)) {
            for (int k : cluster) {
                double r = studies.correlations(k)[pair];
                Interval interval = Objects.requireNonNull(
                        Objects.requireNonNull(intervals.get(pair)).get(k));
                rows.add(new ChartRow.Entry(
                        columns.ofStudy(
                                k,
                                shown(List.of(
                                        texts.estimate(r),
                                        texts.interval(interval),
                                        EstimateTexts.percent(weights.get(k))))),
                        new IntervalMark(
                                Symbol.SQUARE,
                                r,
                                interval.lower(),
                                interval.upper(),
                                Math.max(0, weights.get(k) / largest)),
                        isShaded ? ChartRow.Emphasis.SHADED : ChartRow.Emphasis.NONE));
            }
            isShaded = isClustered && !isShaded;
        }
        return rows;
    }

    /** An estimate from some studies, which have this share of the weight. */
    ChartRow diamond(
            String name, Symbol symbol, StudySet from, int pair, double rho, Interval interval, double weight) {
        List<String> figures = List.of(texts.estimate(rho), texts.interval(interval), EstimateTexts.percent(weight));
        return new ChartRow.Entry(
                columns.ofSummary(name, Words.grouped(from.coverage().subjects(pair)), shown(figures)),
                IntervalMark.of(symbol, rho, interval),
                ChartRow.Emphasis.BOLD);
    }

    ChartRow diamond(String name, Symbol symbol, ShownFit shown, int pair, double weight) {
        return diamond(name, symbol, shown.fit.studies(), pair, shown.rho(pair), shown.intervals.get(pair), weight);
    }

    Optional<ChartRow> prediction(ShownFit shown, int pair) {
        return shown.prediction(pair)
                .map(interval -> new ChartRow.Entry(
                        columns.ofSummary("Prediction interval", "", shown(List.of("", texts.interval(interval), ""))),
                        IntervalMark.of(Symbol.BAR, shown.rho(pair), interval),
                        ChartRow.Emphasis.NONE));
    }

    /** The estimate, the interval, and perhaps the weight. */
    private List<String> shown(List<String> figures) {
        return showsWeights ? figures : figures.subList(0, 2);
    }
}

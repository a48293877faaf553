package org.cmalang.stdlib.figure.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.figure.chart.internal.ChartAxis;
import org.cmalang.stdlib.figure.chart.internal.ChartRow;
import org.cmalang.stdlib.figure.chart.internal.IntervalMark;
import org.cmalang.stdlib.figure.chart.internal.IntervalMark.Symbol;
import org.cmalang.stdlib.figure.chart.internal.RowChart;
import org.cmalang.stdlib.heterogeneity.internal.Cumulative;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** The forest of a cumulative analysis: each row is the estimate from one study and all those above it. */
public final class CumulativePlot {
    private final Cumulative cumulative;
    private final StudySet studies;
    private final LabelColumns columns;
    private final EstimateTexts texts;

    private CumulativePlot(Cumulative cumulative) {
        this.cumulative = cumulative;
        studies = cumulative.fit().studies();
        columns = new LabelColumns(studies, List.of(cumulative.attribute()));
        texts = EstimateTexts.of(List.of())
                .beside(cumulative.steps().stream().flatMap(step -> step.limits().each().stream()));
    }

    public static Figure of(Cumulative cumulative, List<Integer> asked, Optional<ChartAxis> range) {
        CumulativePlot plot = new CumulativePlot(cumulative);
        String level = Words.percent(cumulative.level());
        RowChart chart = RowChart.of(
                plot.columns.and(List.of("Total N", "r", level + " CI")),
                ShownPairs.panels(plot.studies, asked).stream().map(plot::panel).toList(),
                range);
        return Figure.of(
                        "Cumulative forest plot (" + ShownPairs.source(plot.studies) + "), in order of "
                                + (cumulative.attribute().equals("n") ? "falling sample size" : cumulative.attribute())
                                + ". Each row is the estimate from that study and all those above it, with its " + level
                                + " interval. The dashed line is the estimate from them all.",
                        chart)
                .ofModel(cumulative.fit().model());
    }

    /** A study that does not report the correlation gets no row. */
    private RowChart.Panel panel(int pair) {
        List<ChartRow> rows = new ArrayList<>();
        long subjects = 0;
        for (Cumulative.Step step : cumulative.steps()) {
            int k = studies.studies().indexOf(step.added());
            if (!Double.isNaN(studies.correlations(k)[pair])) {
                subjects += step.added().n();
                double rho = step.estimate().rho().get(pair);
                Interval interval = new Interval(
                        step.limits().lower().get(pair), step.limits().upper().get(pair));
                rows.add(new ChartRow.Entry(
                        columns.ofStudy(
                                k, List.of(Words.grouped(subjects), texts.estimate(rho), texts.interval(interval))),
                        IntervalMark.of(Symbol.DIAMOND, rho, interval),
                        ChartRow.Emphasis.NONE));
            }
        }
        return new RowChart.Panel(
                ShownPairs.title(studies, pair),
                rows,
                cumulative.fit().implied().estimate(pair));
    }
}

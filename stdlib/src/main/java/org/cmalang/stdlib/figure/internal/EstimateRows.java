package org.cmalang.stdlib.figure.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cmalang.stdlib.figure.chart.internal.RowChart;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.spline.internal.LikelihoodCurve;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** The rows that forest and strip plots share: each study, and their combination by the exact likelihood. */
final class EstimateRows {
    /** Makes the mark of one study's correlation, or of the combination, whose {@code r} is its estimate. */
    @FunctionalInterface
    interface Marks {
        RowChart.Mark of(LikelihoodCurve curve, double r, long n, boolean isCombined, int decimals);
    }

    final List<Integer> pairs;
    final List<RowChart.Row> rows = new ArrayList<>();

    /** As many as the narrowest combined interval deserves. */
    final int decimals;

    private final StudySet studies;

    EstimateRows(Fit fit, List<Integer> asked, double depth, Marks marks) {
        studies = fit.likelihood().studies();
        pairs = ShownPairs.panels(studies, asked);
        List<LikelihoodCurve> combined = LikelihoodCurve.ofProfiles(fit, pairs, depth);
        decimals = combined.stream()
                .mapToInt(curve -> ShownPairs.decimals(curve.atRoot(-2), curve.atRoot(2)))
                .max()
                .orElseThrow();
        Coverage coverage = studies.coverage();
        boolean oneTotal = pairs.stream().map(coverage::subjects).distinct().count() == 1;

        for (int k = 0; k < studies.size(); k++) {
            Study study = studies.study(k);
            double[] r = studies.correlations(k);
            rows.add(new RowChart.Row(study.name(), Words.grouped(study.n()), false, byColumn(column -> {
                double own = r[pairs.get(column)];
                return Double.isNaN(own)
                        ? Optional.empty()
                        : Optional.of(marks.of(
                                LikelihoodCurve.ofSample(own, study.n(), depth), own, study.n(), false, decimals));
            })));
        }
        rows.add(new RowChart.Row(
                studies.size() == 1 ? "Estimate" : "Combined",
                oneTotal ? Words.grouped(coverage.subjects(pairs.get(0))) : "",
                true,
                byColumn(column -> Optional.of(marks.of(
                        combined.get(column), combined.get(column).peak(), studies.totalN(), true, decimals)))));
    }

    Map<Integer, RowChart.Mark> byColumn(IntFunction<Optional<RowChart.Mark>> mark) {
        Map<Integer, RowChart.Mark> marks = new HashMap<>();
        IntStream.range(0, pairs.size())
                .forEach(column -> mark.apply(column).ifPresent(present -> marks.put(column, present)));
        return marks;
    }

    Figure figure(String textHeading, String caption) {
        RowChart chart = new RowChart(
                pairs.stream().map(pair -> ShownPairs.title(studies, pair)).toList(), textHeading, rows);
        return Figure.of(caption, chart);
    }
}

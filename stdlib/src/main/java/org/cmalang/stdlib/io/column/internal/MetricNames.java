package org.cmalang.stdlib.io.column.internal;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.builder.internal.Guess;
import org.cmalang.stdlib.io.heading.internal.CorrelationHeading;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.study.internal.Metric;
import org.cmalang.stdlib.text.internal.Words;

/** Coding sheets often keep all effect sizes in one column, and say in another which kind each is. */
final class MetricNames {
    private static final Set<String> PEARSON = CellText.wordSet(
            "r cor corr correlation pearson pearsonr pearsonsr pearsoncorrelation zeroorder bivariate");
    private static final Set<String> PARTIAL = CellText.wordSet("partial partialr partialcorrelation pcor");

    /** Correlations of other kinds, which are not converted. */
    private static final Set<String> OTHER_CORRELATIONS =
            CellText.wordSet("spearman spearmansrho spearmanrho rho rs phi pointbiserial rpb");

    private static final Set<String> UNCONVERTIBLE = CellText.wordSet("or oddsratio beta β kendall kendallstau tau");
    private static final Set<String> HEADINGS = CellText.wordSet("metric type statistic stat measure");

    private MetricNames() {}

    /** The metric that a cell names. */
    static Optional<Metric> of(String text) {
        String key = CellText.squash(text);
        return PEARSON.contains(key) || isUnlikePearson(text) ? Optional.of(Metric.R) : CorrelationHeading.metric(text);
    }

    static boolean isUnlikePearson(String text) {
        return isPartial(text) || OTHER_CORRELATIONS.contains(CellText.squash(text));
    }

    static boolean isPartial(String text) {
        return PARTIAL.contains(CellText.squash(text));
    }

    /** Warns of a column that names other metrics than the one in which all rows are read. */
    static void warnOfOthers(Guess guess, Metric used, boolean plainHeading) {
        Header header = guess.header();
        Settings settings = guess.load().settings;
        for (int column : header.where(header::holdsText)) {
            Set<String> texts = header.distinct(column);
            texts.remove(header.heading(column));
            List<String> others = texts.stream()
                    .filter(text -> namesAnother(text, used, settings))
                    .toList();
            // In any other column, "d" may be a dissertation.
            boolean namesUsed = texts.stream()
                    .anyMatch(
                            text -> !text.equals("R") && !isUnlikePearson(text) && of(text).equals(Optional.of(used)));
            boolean ofMetrics = !plainHeading
                    && others.size() == texts.size()
                    && !Collections.disjoint(CellText.words(header.heading(column)), HEADINGS);
            if (!others.isEmpty() && (namesUsed || ofMetrics)) {
                guess.warn(
                        "all rows are read as " + (used == Metric.R ? "Pearson correlations" : used.description()),
                        header.list(List.of(column)) + " calls some "
                                + Words.list(
                                        others.stream().map(CellText::quote).toList()),
                        others.stream().allMatch(MetricNames::isPartial)
                                ? "name the column that counts their controls with " + Setting.CONTROLS
                                : "convert each row with " + guess.choice(Setting.METRIC, column)
                                        + ", or confirm it with " + Setting.METRIC.with(used.keyword()));
            }
        }
    }

    private static boolean namesAnother(String text, Metric used, Settings settings) {
        if (isPartial(text)) {
            return settings.controls == null;
        }
        return settings.metric == null
                && (isUnlikePearson(text)
                        || UNCONVERTIBLE.contains(CellText.squash(text))
                        || of(text).filter(metric -> metric != used).isPresent());
    }
}

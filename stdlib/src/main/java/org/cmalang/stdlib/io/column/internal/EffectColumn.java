package org.cmalang.stdlib.io.column.internal;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.builder.internal.Guess;
import org.cmalang.stdlib.io.heading.internal.Candidates;
import org.cmalang.stdlib.io.heading.internal.CorrelationHeading;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.heading.internal.VarianceColumn;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.study.internal.Metric;

/** The one column of values in the long and single layouts, and their metric unless a column gives it by row. */
record EffectColumn(int column, Metric metric) {
    /** The rounding of two printed values, of which one is a function of the other. */
    private static final double ROUNDING = 0.0101;

    private static final Set<String> SIGN_HEADINGS = CellText.wordSet("sign direction valence");
    private static final Set<String> NEGATIVE = CellText.wordSet("- − -1 −1 neg negative inverse");

    static EffectColumn choose(Guess guess, StudyColumns columns) {
        Settings settings = guess.load().settings;
        Candidates candidates = columns.correlations();
        int first = candidates.first();
        boolean one = candidates.best().size() == 1;
        Metric metric = settings.metric != null || !one
                ? settings.fixedMetric().orElse(Metric.R)
                : metric(guess, columns, first);
        // The choice of another metric has had its own message.
        int column = one && metric != Metric.R && settings.metric == null
                ? first
                : guess.column(candidates, "the correlations", Setting.CORRELATION_COLUMN);
        metric = settings.metric == null && !one ? metric(guess, columns, column) : metric;
        if (settings.metricColumn().isEmpty()) {
            MetricNames.warnOfOthers(
                    guess, metric, CorrelationHeading.isPlain(columns.header().heading(column)));
        }
        warnOfSeparateSigns(guess, column);
        return new EffectColumn(column, metric);
    }

    /** By the heading, and by what other columns show. */
    private static Metric metric(Guess guess, StudyColumns columns, int column) {
        Header header = columns.header();
        String heading = header.heading(column);
        Optional<Metric> named = CorrelationHeading.metric(heading);
        if (CorrelationHeading.isPlain(heading) || hasTransform(header, column, false)) {
            return Metric.R;
        }
        boolean mayBeZ =
                named.isPresent() ? named.get() == Metric.Z : !CorrelationHeading.mentionsCorrelations(heading);
        boolean showsZ = mayBeZ
                && (hasTransform(header, column, true)
                        || VarianceColumn.find(header).stream()
                                .anyMatch(variances -> variances.showsFishersZ(
                                        column, columns.sizes().first())));
        Settings settings = guess.load().settings;
        if (named.isEmpty() && !showsZ) {
            CorrelationHeading.otherContent(heading).ifPresent(content -> doubtOtherContent(guess, column, content));
            return Metric.R;
        }
        Metric metric = named.orElse(Metric.Z);
        String setting = Setting.METRIC.with(metric.keyword());
        if (CorrelationHeading.isLetterOnly(heading) && !showsZ && settings.r == null) {
            throw guess.refuse(
                    "no column holds correlations, but " + heading + " may hold " + metric.description(),
                    "If it does, add " + setting + " to convert them.");
        }
        if (metric != Metric.Z && heading.length() == 1 && Character.isUpperCase(heading.charAt(0))) {
            // A capital letter is more often the name of a variable.
            doubtOtherContent(guess, column, metric.description());
            return Metric.R;
        }
        boolean agreed = named.isPresent()
                && metric == Metric.Z
                && (showsZ || CellText.squash(heading).contains("fisher"));
        if (!agreed) {
            guess.warn(
                    "the column " + heading + " is taken to hold " + metric.description()
                            + (showsZ ? ", as the other columns show," : "") + " and is converted to r",
                    "",
                    "confirm it with " + setting + ", or read it unchanged with "
                            + Setting.METRIC.with(Metric.R.keyword()));
        }
        return metric;
    }

    private static void doubtOtherContent(Guess guess, int column, String content) {
        Settings settings = guess.load().settings;
        String heading = CellText.quote(guess.header().heading(column));
        if (settings.r == null) {
            throw guess.refuse(
                    heading + " stands for " + content + ", and no column holds plain correlations",
                    "Add a column r, or say what this one holds with " + Setting.METRIC + ".");
        }
        guess.warn(
                "the column " + heading + " is read as correlations",
                "its heading suggests " + content,
                "say what it holds with " + Setting.METRIC);
    }

    /** Whether another column shows this one to be Fisher's z, by holding its r; or to be r, by holding its z. */
    private static boolean hasTransform(Header header, int column, boolean isZ) {
        Cells cells = header.cells();
        List<Integer> rows = header.sample(column);
        return !header.where(other -> {
                    boolean differs = false;
                    for (int row : rows) {
                        double z = cells.statistic(row, isZ ? column : other);
                        double r = cells.statistic(row, isZ ? other : column);
                        if (Math.abs(Math.tanh(z) - r) > ROUNDING) {
                            return false;
                        }
                        differs |= Math.abs(z - r) > 2 * ROUNDING;
                    }
                    return differs;
                })
                .isEmpty();
    }

    private static void warnOfSeparateSigns(Guess guess, int column) {
        Header header = guess.header();
        List<Integer> rows = header.sample(column);
        if (rows.stream().anyMatch(row -> header.cells().statistic(row, column) < 0)) {
            return;
        }
        for (int signs :
                header.where(other -> !Collections.disjoint(CellText.words(header.heading(other)), SIGN_HEADINGS))) {
            if (rows.stream()
                    .anyMatch(row ->
                            NEGATIVE.contains(header.sheet().text(row, signs).toLowerCase(Locale.ROOT)))) {
                guess.warn(
                        "all values of " + header.list(List.of(column)) + " are read as positive",
                        header.list(List.of(signs)) + " calls some negative",
                        "give those a minus sign, or add " + guess.choice(Setting.IGNORE, signs));
            }
        }
    }
}

package org.cmalang.stdlib.io.column.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.builder.internal.FileVariables;
import org.cmalang.stdlib.io.builder.internal.Guess;
import org.cmalang.stdlib.io.builder.internal.LayoutReader;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.builder.internal.StudyBuilder;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.heading.internal.PairColumns;
import org.cmalang.stdlib.io.settings.internal.LayoutKind;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.study.internal.Metric;

/** A row for each study and a column for each pair, perhaps with an N for each pair and an SD for each variable. */
public record WideLayout(StudyColumns columns, PairColumns pairs) implements LayoutReader {
    /** {@code size} is the column of the pair's own N, or -1. */
    private record Pair(int first, int second, int column, int size) {}

    @Override
    public LayoutKind layout() {
        return LayoutKind.WIDE;
    }

    @Override
    public boolean isCertain() {
        return pairs.areCertain();
    }

    /** Whether there is an N for the pairs. */
    public boolean hasSizesByPair() {
        return companion(keys(), "n", pairs.columns().get(0).name().stem()) >= 0;
    }

    @Override
    public void readInto(SheetLoad load) {
        Header header = columns.header();
        Guess guess = new Guess(load, header);
        load.useHeadings(header.headings());
        pairs.requireUnambiguous();
        List<Pair> all = pairs(load.variables);
        List<Integer> values = all.stream().map(Pair::column).toList();
        List<Integer> kept = all.stream()
                .filter(pair -> pair.first >= 0 && pair.second >= 0)
                .map(Pair::column)
                .toList();
        Metric metric = load.settings.fixedMetric().orElse(Metric.R);
        RowEffects effects = new RowEffects(guess, columns.sizes(), metric, hasSizesByPair());
        int n = effects.sizeColumn();
        Map<Integer, Integer> deviations = companions("sd", load.variables);
        Map<Integer, Integer> variances = metric == Metric.COV ? companions("var", load.variables) : Map.of();

        List<Integer> used = new ArrayList<>(List.of(columns.labelUnlessAttribute(), n));
        used.addAll(values);
        used.addAll(deviations.values());
        used.addAll(variances.values());
        all.forEach(pair -> used.add(pair.size));
        ArtefactColumns artefacts = new ArtefactColumns(guess, List.of(), used);
        List<String> phrases = new ArrayList<>(effects.describe(kept));
        phrases.add(
                deviations.isEmpty()
                        ? ""
                        : "standard deviations from " + header.list(List.copyOf(deviations.values())));
        columns.describe(load, phrases, artefacts.describe());
        warnOfDoubts(
                guess,
                kept,
                Stream.concat(used.stream(), artefacts.columns().stream()).toList());
        if (load.settings.metricColumn().isEmpty()) {
            MetricNames.warnOfOthers(guess, metric, true);
        }

        DataRows data = new DataRows(load, header, values, n);
        List<StudyRows> studies = data.oneStudyEach(columns.label());
        AttributeColumns attributes = new AttributeColumns(load, header, used, studies, artefacts.columns());
        for (StudyRows rows : studies) {
            StudyBuilder study = rows.start(load);
            for (int row : rows.rows()) {
                if (data.fitsHeadings(study, row)) {
                    study.size(row, n);
                    all.forEach(pair -> effects.read(study, pair.first, pair.second, row, pair.column, pair.size));
                    deviations.forEach((variable, column) -> study.statistics.deviation(variable, row, column));
                    variances.forEach((variable, column) -> study.statistics.variance(variable, row, column));
                    artefacts.read(study, row);
                }
            }
            attributes.read(study, rows.rows());
            study.finish();
        }
    }

    private void warnOfDoubts(Guess guess, List<Integer> kept, List<Integer> used) {
        Header header = columns.header();
        String variables = Setting.EXPECTED_VARIABLES.with();
        List<Integer> doubtful = pairs.doubtful().stream()
                .filter(column -> !used.contains(column))
                .toList();
        if (!doubtful.isEmpty() && !guess.load().variables.keepsOnlySome()) {
            guess.warn(
                    header.list(doubtful)
                            + (doubtful.size() == 1 ? " is read as an attribute" : " are read as attributes"),
                    "may hold correlations",
                    "if so, declare all the variables with " + variables);
        }
        List<Integer> unconfirmed =
                pairs.unconfirmed().stream().filter(kept::contains).toList();
        if (!unconfirmed.isEmpty()) {
            guess.warn(
                    header.list(unconfirmed) + (unconfirmed.size() == 1 ? " is" : " are") + " read as correlations",
                    "may hold other statistics",
                    "confirm the variables with " + variables + ", or leave columns out with " + Setting.IGNORE);
        }
        List<Integer> hidden = kept.stream().filter(header.sheet()::isHidden).toList();
        if (!hidden.isEmpty()) {
            guess.warn(
                    "hidden columns are read like the others",
                    "",
                    "leave them out with " + guess.choice(Setting.IGNORE, hidden));
        }
    }

    private List<Pair> pairs(FileVariables variables) {
        List<String> names = new ArrayList<>();
        for (PairColumns.Column column : pairs.columns()) {
            names.add(column.split().first());
            names.add(column.split().second());
        }
        ToIntFunction<String> index = variables.register(names);
        Map<String, Integer> keys = keys();
        List<Pair> all = new ArrayList<>();
        for (PairColumns.Column column : pairs.columns()) {
            all.add(new Pair(
                    index.applyAsInt(column.split().first()),
                    index.applyAsInt(column.split().second()),
                    column.index(),
                    companion(keys, "n", column.name().stem())));
        }
        return all;
    }

    /** For each variable that has one, its column such as {@code sd_Math}. */
    private Map<Integer, Integer> companions(String statistic, FileVariables variables) {
        Map<String, Integer> keys = keys();
        Map<Integer, Integer> byVariable = new TreeMap<>();
        for (int variable = 0; variable < Math.max(variables.named(), variables.unnamed()); variable++) {
            int column = companion(keys, statistic, variables.name(variable));
            if (column >= 0) {
                byVariable.put(variable, column);
            }
        }
        return byVariable;
    }

    /** The columns that are not pairs, by the letters and digits of their headings. */
    private Map<String, Integer> keys() {
        Map<String, Integer> keys = new HashMap<>();
        for (int column = 0; column < columns.header().size(); column++) {
            keys.putIfAbsent(CellText.squash(columns.header().heading(column)), column);
        }
        for (PairColumns.Column column : pairs.columns()) {
            keys.remove(CellText.squash(column.name().text()), column.index());
        }
        return keys;
    }

    /** The column such as {@code n_Math_Verbal} or {@code Math_sd}, or -1. */
    private static int companion(Map<String, Integer> keys, String statistic, String subject) {
        String key = CellText.squash(subject);
        return keys.getOrDefault(statistic + key, keys.getOrDefault(key + statistic, -1));
    }
}

package org.cmalang.stdlib.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.cmalang.stdlib.io.sheet.internal.CellText;

/** A row for each study and a column for each pair, perhaps with an N for each pair and an SD for each variable. */
record WideLayout(Columns columns, PairColumns pairs) implements Reading {
    /** {@code size} is the column of the pair's own N, or -1. */
    private record Pair(int first, int second, int column, int size) {}

    @Override
    public Layout layout() {
        return Layout.WIDE;
    }

    /** Whether there is an N for the studies or for their pairs. */
    boolean hasSizes() {
        return !columns.sizes().isEmpty()
                || companion(keys(), "n", pairs.columns().get(0).name().stem()) >= 0;
    }

    @Override
    public void readInto(Intake intake) {
        Header header = columns.header();
        pairs.requireUnambiguous();
        List<Pair> all = pairs(intake.variables);
        List<Integer> values = all.stream().map(Pair::column).toList();
        int n = columns.sizes().isEmpty() && intake.options.n == null && hasSizes() ? -1 : columns.size(intake);
        Map<Integer, Integer> deviations = deviationColumns(all, intake.variables);
        columns.describe(
                intake,
                "correlations from " + header.list(values)
                        + (deviations.isEmpty()
                                ? ""
                                : "; standard deviations from " + header.list(List.copyOf(deviations.values()))));
        if (!pairs.doubtful().isEmpty()) {
            intake.warn(
                    header.list(pairs.doubtful())
                            + " may hold correlations, but only declared variables would make that clear; for now it is an attribute");
        }
        List<Integer> used = new ArrayList<>(List.of(columns.label(), n));
        used.addAll(values);
        used.addAll(deviations.values());
        all.forEach(pair -> used.add(pair.size));

        DataRows data = new DataRows(intake, header, values, n);
        List<StudyRows> studies = data.oneStudyEach(columns.label());
        AttributeColumns attributes = new AttributeColumns(intake, header, used, studies);
        for (StudyRows study : studies) {
            int row = study.first();
            Draft draft = intake.draft(study);
            if (data.fitsHeadings(draft, row)) {
                draft.size(row, n);
                for (Pair pair : all) {
                    if (draft.correlation(pair.first, pair.second, row, pair.column)) {
                        draft.size(row, pair.size);
                    }
                }
                deviations.forEach((variable, column) -> draft.deviation(variable, row, column));
                attributes.read(draft, study.rows());
            }
            draft.finish();
        }
    }

    private List<Pair> pairs(Variables variables) {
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

    private Map<Integer, Integer> deviationColumns(List<Pair> all, Variables variables) {
        Map<String, Integer> keys = keys();
        Map<Integer, Integer> byVariable = new TreeMap<>();
        for (Pair pair : all) {
            for (int variable : new int[] {pair.first, pair.second}) {
                int column = companion(keys, "sd", variables.name(variable));
                if (column >= 0) {
                    byVariable.put(variable, column);
                }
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

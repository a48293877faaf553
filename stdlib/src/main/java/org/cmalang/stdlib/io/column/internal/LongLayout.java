package org.cmalang.stdlib.io.column.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.builder.internal.FileVariables;
import org.cmalang.stdlib.io.builder.internal.Guess;
import org.cmalang.stdlib.io.builder.internal.LayoutReader;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.builder.internal.StudyBuilder;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.settings.internal.LayoutKind;
import org.cmalang.stdlib.io.settings.internal.Settings;

/**
 * A row for each pair of variables in each study.
 *
 * @param variables the two columns that name the variables, or the one that names both
 * @param guessed whether they were found by their content alone
 */
record LongLayout(StudyColumns columns, List<Integer> variables, boolean guessed) implements LayoutReader {
    /** The rows that become one study, and all the rows of their label. */
    private record Part(StudyRows own, StudyRows whole) {}

    @Override
    public LayoutKind layout() {
        return LayoutKind.LONG;
    }

    @Override
    public boolean isCertain() {
        return true;
    }

    @Override
    public boolean needsConversion() {
        return columns.namesOtherMetric();
    }

    @Override
    public void readInto(SheetLoad load) {
        Header header = columns.header();
        Guess guess = new Guess(load, header);
        load.useHeadings(header.headings());
        EffectColumn r = EffectColumn.choose(guess, columns);
        RowEffects effects = new RowEffects(guess, columns.sizes(), r.metric(), false);
        if (guessed) {
            guess.warn(
                    "the variables are taken from " + header.list(variables),
                    "the rows may all be of one pair",
                    "confirm it with " + guess.choice(Setting.PAIR_COLUMNS, variables) + ", or choose "
                            + Setting.LAYOUT.with(LayoutKind.SINGLE.keyword()));
        }
        int n = effects.sizeColumn();
        DataRows data = new DataRows(load, header, List.of(r.column()), n);
        int last = variables.get(variables.size() - 1);
        int[] rows = data.withoutTotals(
                columns.label(), row -> load.sheet.isEmpty(row, last) || load.sheet.isEmpty(row, r.column()));
        RowPairs pairs = new RowPairs(load, variables, rows);
        List<Integer> deviations = deviationColumns(header);
        int label =
                load.settings.repeats == Settings.Repeats.SEPARATE ? columns.labelUnlessAttribute() : columns.label();
        List<Integer> used = new ArrayList<>(List.of(label, r.column(), n));
        used.addAll(deviations);
        used.addAll(variables);
        List<String> sides =
                variables.size() == 2 ? variables.stream().map(header::heading).toList() : List.of("", "");
        ArtefactColumns artefacts = new ArtefactColumns(guess, sides, used);
        List<String> phrases = new ArrayList<>(effects.describe(List.of(r.column())));
        phrases.add(1, "variables from " + header.list(variables));
        columns.describe(load, phrases, artefacts.describe());

        List<StudyRows> labelled = StudyRows.byLabel(load, header, rows, columns.label(), load.settings.study == null);
        List<Part> parts = load.settings.repeats == Settings.Repeats.SEPARATE
                ? separate(load, labelled, pairs, r.column())
                : labelled.stream().map(whole -> new Part(whole, whole)).toList();
        load.expectStudies(parts.size());
        AttributeColumns attributes = new AttributeColumns(load, header, used, labelled, artefacts.columns());
        for (Part part : parts) {
            StudyBuilder study = part.own.start(load);
            for (int row : part.own.rows()) {
                int first = pairs.first(row);
                int second = pairs.second(row);
                if (data.fitsHeadings(study, row)
                        && namesBoth(study, pairs, row, r.column(), load)
                        && effects.read(study, first, second, row, r.column(), n)) {
                    study.statistics.deviation(first, row, deviations.get(0));
                    study.statistics.deviation(second, row, deviations.get(1));
                    artefacts.read(study, row, first, second);
                }
            }
            // The N may stand only in a row whose correlation is a gap, or in the first row of the label.
            for (int i = 0; i < part.whole.rows().length && !study.hasSize() && !study.hasFaults(); i++) {
                study.size(part.whole.rows()[i], n);
            }
            if (part.own.first() != part.whole.first() && load.sheet.isEmpty(part.own.first(), columns.label())) {
                attributes.read(study, new int[] {part.whole.first()});
            }
            attributes.read(study, part.own.rows());
            study.finish();
        }
    }

    /** The columns with the standard deviations of a row's two variables, or -1 twice. */
    static List<Integer> deviationColumns(Header header) {
        return Stream.of(List.of("sd1", "sd2"), List.of("sdx", "sdy"))
                .map(headings -> headings.stream().map(header::column).toList())
                .filter(found -> !found.contains(-1))
                .findFirst()
                .orElse(List.of(-1, -1));
    }

    private boolean namesBoth(StudyBuilder study, RowPairs pairs, int row, int values, SheetLoad load) {
        int first = pairs.first(row);
        int second = pairs.second(row);
        boolean kept = first != FileVariables.LEFT_OUT && second != FileVariables.LEFT_OUT;
        if (kept && (first == RowPairs.BLANK || second == RowPairs.BLANK) && !load.cells.isGap(row, values)) {
            int column = variables.get(first == RowPairs.BLANK ? 0 : variables.size() - 1);
            study.faultInCell(
                    row, column, "the row does not name both variables of its correlation", "Fill in the names.");
        }
        return first >= 0 && second >= 0;
    }

    /** Each value of a pair that has several becomes a study. The other pairs of the label stay together. */
    private static List<Part> separate(SheetLoad load, List<StudyRows> labelled, RowPairs pairs, int values) {
        List<Part> parts = new ArrayList<>();
        for (StudyRows whole : labelled) {
            Map<Integer, List<Integer>> rowsByPair = new HashMap<>();
            for (int row : whole.rows()) {
                if (pairs.first(row) >= 0
                        && pairs.second(row) >= 0
                        && pairs.first(row) != pairs.second(row)
                        && !load.cells.isGap(row, values)) {
                    rowsByPair
                            .computeIfAbsent(
                                    FileVariables.pairKey(pairs.first(row), pairs.second(row)),
                                    pair -> new ArrayList<>())
                            .add(row);
                }
            }
            int pairCount = rowsByPair.size();
            rowsByPair.values().removeIf(rows -> rows.size() == 1 || areMirrored(load, pairs, rows, values));
            Set<Integer> repeated =
                    rowsByPair.values().stream().flatMap(List::stream).collect(Collectors.toCollection(TreeSet::new));
            int[] rest = Arrays.stream(whole.rows())
                    .filter(row -> !repeated.contains(row))
                    .toArray();
            if (repeated.isEmpty() || pairCount > rowsByPair.size()) {
                parts.add(new Part(new StudyRows(whole.name(), whole.label(), rest), whole));
            }
            repeated.forEach(row ->
                    parts.add(new Part(new StudyRows(whole.name(), whole.label(), new int[] {row}), whole)));
        }
        List<String> names =
                StudyNames.unique(parts.stream().map(part -> part.own.name()).toList());
        return IntStream.range(0, parts.size())
                .mapToObj(k -> new Part(
                        new StudyRows(
                                names.get(k),
                                parts.get(k).own.label(),
                                parts.get(k).own.rows()),
                        parts.get(k).whole))
                .toList();
    }

    /** r(A,B) and r(B,A) with one value are the two halves of a matrix, and not two effects. */
    private static boolean areMirrored(SheetLoad load, RowPairs pairs, List<Integer> rows, int values) {
        return rows.size() == 2
                && pairs.first(rows.get(0)) != pairs.first(rows.get(1))
                && load.sheet.text(rows.get(0), values).equals(load.sheet.text(rows.get(1), values));
    }
}

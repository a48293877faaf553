package org.cmalang.stdlib.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.PairName.Split;
import org.cmalang.stdlib.study.Study;

/**
 * A row for each pair of variables in each study.
 *
 * @param variables the two columns that name the variables, or the one that names both
 * @param guessed whether they were found by their content alone
 */
record LongLayout(Columns columns, List<Integer> variables, boolean guessed) implements Reading {
    /** Letter case allows a variable several spellings, but not this many on average. */
    private static final int MOST_SPELLINGS = 10;

    @Override
    public Layout layout() {
        return Layout.LONG;
    }

    @Override
    public void readInto(Intake intake) {
        Header header = columns.header();
        int r = columns.correlation(intake);
        int n = columns.size(intake);
        int[] deviations = deviationColumns();
        columns.describe(
                intake, "variables from " + header.list(variables) + "; correlations from " + header.list(List.of(r)));
        if (guessed) {
            intake.warn("the columns " + header.list(variables)
                    + " are taken to name the variables; if they do not, add layout=single");
        }
        DataRows data = new DataRows(intake, header, List.of(r), n);
        int last = variables.get(variables.size() - 1);
        int[] rows = data.withoutTotals(columns.label(), row -> intake.sheet.isEmpty(row, last));
        int[][] pairs = pairsByRow(intake, rows);
        List<StudyRows> studies =
                StudyRows.byLabel(intake, header, rows, columns.label(), intake.options.study == null);
        intake.expectStudies(studies.size());
        List<Integer> used = new ArrayList<>(List.of(columns.label(), r, n, deviations[0], deviations[1]));
        used.addAll(variables);
        AttributeColumns attributes = new AttributeColumns(intake, header, used, studies);
        for (StudyRows study : studies) {
            Draft draft = intake.draft(study);
            for (int row : study.rows()) {
                if (data.fitsHeadings(draft, row)) {
                    readRow(intake, draft, row, pairs[0][row], pairs[1][row], r, n, deviations);
                }
            }
            // The N may stand only in a row whose correlation is a gap.
            for (int i = 0; i < study.rows().length && !draft.hasSize() && !draft.hasFaults(); i++) {
                draft.size(study.rows()[i], n);
            }
            attributes.read(draft, study.rows());
            draft.finish();
        }
    }

    private void readRow(Intake intake, Draft draft, int row, int first, int second, int r, int n, int[] deviations) {
        if (first >= 0 && second >= 0) {
            if (draft.correlation(first, second, row, r)) {
                draft.size(row, n);
                draft.deviation(first, row, deviations[0]);
                draft.deviation(second, row, deviations[1]);
            }
        } else if (!intake.cells.isGap(row, r)) {
            draft.fault(
                    row,
                    variables.get(first < 0 ? 0 : variables.size() - 1),
                    "the row does not name both variables of its correlation",
                    "Fill in the names.");
        }
    }

    /** The first and the second variable of each row of the sheet, or -1. */
    private int[][] pairsByRow(Intake intake, int[] rows) {
        Map<String, Split> splits = variables.size() == 1 ? splits(intake, rows) : Map.of();
        Set<String> names = new LinkedHashSet<>();
        for (int row : rows) {
            names.add(name(intake, row, 0, splits));
            names.add(name(intake, row, 1, splits));
            intake.variables.requireLimit(names.size() / MOST_SPELLINGS);
        }
        names.remove("");
        ToIntFunction<String> index = intake.variables.register(names);
        int[][] pairs = new int[2][intake.sheet.rows()];
        for (int row : rows) {
            Execution.checkpoint();
            for (int side = 0; side < 2; side++) {
                String name = name(intake, row, side, splits);
                pairs[side][row] = name.isEmpty() ? -1 : index.applyAsInt(name);
            }
        }
        return pairs;
    }

    /** "NA" is a name here: it is the usual one for negative affect. */
    private String name(Intake intake, int row, int side, Map<String, Split> splits) {
        if (variables.size() == 2) {
            return intake.sheet.text(row, variables.get(side));
        }
        Split split = splits.get(intake.sheet.text(row, variables.get(0)));
        return split == null ? "" : side == 0 ? split.first() : split.second();
    }

    private Map<String, Split> splits(Intake intake, int[] rows) {
        Set<String> expected = PairNames.keys(intake.options.expected);
        Map<String, PairName> names = new LinkedHashMap<>();
        for (int row : rows) {
            names.computeIfAbsent(intake.sheet.text(row, variables.get(0)), text -> PairName.of(text, expected));
            intake.variables.requireLimit(names.size() / Study.MAX_VARIABLES);
        }
        PairNames resolver = new PairNames(List.copyOf(names.values()), expected);
        Map<String, Split> splits = new HashMap<>();
        for (PairName name : names.values()) {
            if (!name.splits().isEmpty()) {
                splits.put(name.text(), resolver.only(name, intake.sheet.name()));
            }
        }
        return splits;
    }

    private int[] deviationColumns() {
        Header header = columns.header();
        int[] numbered = {header.column("sd1"), header.column("sd2")};
        int[] lettered = {header.column("sdx"), header.column("sdy")};
        return numbered[0] >= 0 && numbered[1] >= 0
                ? numbered
                : lettered[0] >= 0 && lettered[1] >= 0 ? lettered : new int[] {-1, -1};
    }
}

package org.cmalang.stdlib.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.study.Study;

/** Labelled matrices as journals and statistics programs print them: one, or several below one another. */
record TableLayout(TableShape first) implements Reading {
    /** More rows than this cannot be one matrix, even with several statistics for each variable. */
    private static final int MOST_ROWS = 8 * Study.MAX_VARIABLES;

    /** One study's matrix, and the rows of text that belong to it. */
    private record Matrix(TableShape shape, StudyRows study, List<Integer> text) {}

    /** The table under these headings, if its rows and columns match well enough. */
    static Optional<Reading> recognise(Header header, LoadOptions options, boolean certain) {
        if (header.row() + 1 >= header.sheet().rows() || header.size() > 2 * Study.MAX_VARIABLES + 50) {
            return Optional.empty();
        }
        TableShape shape = TableShape.under(header, options);
        int[] rows = firstMatrix(shape);
        TableAxes axes = new TableAxes(shape, new TableRows(shape, rows, options).lines, options);
        boolean found =
                certain ? axes.isCertain() : axes.isPlausible() || (options.layout != null && axes.hasCorrelations());
        return found ? Optional.of(new TableLayout(shape)) : Optional.empty();
    }

    private static int[] firstMatrix(TableShape shape) {
        Sheet sheet = shape.header().sheet();
        int start = shape.header().row() + 1;
        String study = sheet.text(start, shape.study());
        return IntStream.range(start, shape.end())
                .takeWhile(row -> sheet.isEmpty(row, shape.study())
                        || sheet.text(row, shape.study()).equals(study))
                .toArray();
    }

    @Override
    public Layout layout() {
        return Layout.TABLE;
    }

    @Override
    public void readInto(Intake intake) {
        List<TableShape> tables = tables(intake);
        List<List<Integer>> text = TableText.around(intake, tables);
        List<String> titles = TableText.names(intake, tables, text);
        List<Matrix> matrices = new ArrayList<>();
        for (int t = 0; t < tables.size(); t++) {
            TableShape shape = tables.get(t);
            int[] body = IntStream.range(shape.header().row() + 1, TableText.lastNumbers(shape) + 1)
                    .toArray();
            if (shape.study() < 0) {
                matrices.add(new Matrix(
                        shape,
                        new StudyRows(
                                titles.get(t),
                                IntStream.range(shape.header().row() + 1, shape.end())
                                        .toArray()),
                        text.get(t)));
            } else {
                for (StudyRows study : StudyRows.byLabel(intake, shape.header(), body, shape.study(), false)) {
                    matrices.add(new Matrix(shape, study, text.get(t)));
                }
            }
        }
        intake.expectStudies(matrices.size());
        List<String> names = StudyNames.unique(
                matrices.stream().map(matrix -> matrix.study.name()).toList());
        Map<Integer, AttributeColumns> attributesByHeader = new HashMap<>();
        for (int k = 0; k < matrices.size(); k++) {
            Matrix matrix = matrices.get(k);
            if (matrix.study.rows().length > MOST_ROWS) {
                throw intake.error(
                        matrix.study.rows()[0],
                        -1,
                        "the table has more rows than " + Study.MAX_VARIABLES + " variables need, which is the limit",
                        "Start each matrix with its own headings, or add a column study.");
            }
            intake.useHeadings(matrix.shape.header().headings());
            Draft draft = intake.draft(names.get(k), matrix.study.rows()[0]);
            TableMatrix table = new TableMatrix(intake, matrix.shape, matrix.study.rows(), draft);
            table.read();
            if (!draft.hasSize() && !draft.hasFaults()) {
                TableText.readSize(intake, draft, matrix.shape, matrix.text);
            }
            if (matrix.shape.study() >= 0) {
                attributesByHeader
                        .computeIfAbsent(
                                matrix.shape.header().row(),
                                row -> new AttributeColumns(
                                        intake, matrix.shape.header(), table.usedColumns(), List.of(matrix.study)))
                        .read(draft, matrix.study.rows());
            }
            draft.finish();
        }
    }

    private List<TableShape> tables(Intake intake) {
        List<TableShape> tables = new ArrayList<>(List.of(first.whole()));
        for (int row = tables.get(0).end(); row < intake.sheet.rows(); row++) {
            Execution.checkpoint();
            boolean headings = TableShape.isHeadings(intake.cells, row)
                    && row + 1 < intake.sheet.rows()
                    && !TableShape.isHeadings(intake.cells, row + 1);
            if (headings
                    && recognise(Header.at(intake.cells, row), intake.options, false)
                                    .orElse(null)
                            instanceof TableLayout next) {
                tables.add(next.first.whole());
                row = tables.get(tables.size() - 1).end() - 1;
            }
        }
        return tables;
    }
}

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

    private static final int MOST_COLUMNS = 3 * Study.MAX_VARIABLES;

    /** One study's matrix, and the rows of text that belong to it. */
    private record Matrix(TableShape shape, StudyRows study, List<Integer> text) {}

    /** The table under these headings, if its rows and columns match well enough. */
    static Optional<TableLayout> recognise(Header header, LoadOptions options, boolean certain) {
        if (header.row() + 1 >= header.sheet().rows() || header.size() > MOST_COLUMNS) {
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
        List<Matrix> matrices = matrices(intake);
        intake.expectStudies(matrices.size());
        List<String> names = StudyNames.unique(
                matrices.stream().map(matrix -> matrix.study.name()).toList());
        Map<Integer, AttributeColumns> attributesByHeader = new HashMap<>();
        for (int k = 0; k < matrices.size(); k++) {
            Matrix matrix = matrices.get(k);
            Header header = matrix.shape.header();
            int[] rows = matrix.study.rows();
            if (rows.length > MOST_ROWS) {
                throw intake.error(
                        rows[0],
                        -1,
                        "the table has more rows than " + Study.MAX_VARIABLES + " variables need, which is the limit",
                        "Start each matrix with its own headings, or add a column study.");
            }
            intake.useHeadings(header.headings());
            Draft draft = intake.draft(new StudyRows(names.get(k), matrix.study.label(), rows));
            TableMatrix table = new TableMatrix(intake, matrix.shape, rows, draft);
            table.read();
            if (!draft.hasSize() && !draft.hasFaults()) {
                TableText.readSize(intake, draft, matrix.shape, matrix.text);
            }
            if (matrix.shape.study() >= 0) {
                AttributeColumns attributes = attributesByHeader.computeIfAbsent(
                        header.row(),
                        row -> new AttributeColumns(intake, header, table.usedColumns(), List.of(matrix.study)));
                attributes.read(draft, rows);
            }
            draft.finish();
        }
    }

    private List<Matrix> matrices(Intake intake) {
        List<TableShape> tables = tables(intake);
        List<List<Integer>> text = TableText.around(intake, tables);
        List<String> titles = TableText.names(intake, tables, text);
        List<Matrix> matrices = new ArrayList<>();
        for (int t = 0; t < tables.size(); t++) {
            TableShape shape = tables.get(t);
            int end = shape.study() < 0 ? shape.end() : TableText.lastNumbers(shape) + 1;
            int[] body = IntStream.range(shape.header().row() + 1, end).toArray();
            List<StudyRows> studies = shape.study() < 0
                    ? List.of(new StudyRows(titles.get(t), titles.get(t), body))
                    : StudyRows.byLabel(intake, shape.header(), body, shape.study(), false);
            for (StudyRows study : studies) {
                matrices.add(new Matrix(shape, study, text.get(t)));
            }
        }
        return matrices;
    }

    private List<TableShape> tables(Intake intake) {
        List<TableShape> tables = new ArrayList<>(List.of(first.whole()));
        for (int row = tables.get(0).end(); row < intake.sheet.rows(); row++) {
            Execution.checkpoint();
            boolean headings = TableShape.isHeadings(intake.cells, row)
                    && row + 1 < intake.sheet.rows()
                    && !TableShape.isHeadings(intake.cells, row + 1);
            Optional<TableLayout> next =
                    headings ? recognise(Header.at(intake.cells, row), intake.options, false) : Optional.empty();
            if (next.isPresent()) {
                tables.add(next.get().first.whole());
                row = tables.get(tables.size() - 1).end() - 1;
            }
        }
        return tables;
    }
}

package org.cmalang.stdlib.io.table.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.builder.internal.LayoutReader;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.builder.internal.StudyBuilder;
import org.cmalang.stdlib.io.column.internal.AttributeColumns;
import org.cmalang.stdlib.io.column.internal.StudyNames;
import org.cmalang.stdlib.io.column.internal.StudyRows;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.settings.internal.LayoutKind;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.study.Study;

/** Labelled matrices as journals and statistics programs print them: one, or several below one another. */
public record TableLayout(TableShape first) implements LayoutReader {
    /** More rows than this cannot be one matrix, even with several statistics for each variable. */
    private static final int MOST_ROWS = 8 * Study.MAX_VARIABLES;

    private static final int MOST_COLUMNS = 3 * Study.MAX_VARIABLES;

    /** One study's matrix, and the rows of text that belong to it. */
    private record StudyMatrix(TableShape shape, StudyRows study, List<Integer> text) {}

    /** The table under these headings, if its rows and columns match well enough. */
    public static Optional<TableLayout> recognise(Header header, Settings settings, boolean certain) {
        if (header.row() + 1 >= header.sheet().rows() || header.size() > MOST_COLUMNS) {
            return Optional.empty();
        }
        TableShape shape = TableShape.under(header, settings);
        int[] rows = firstMatrix(shape);
        TableAxes axes = new TableAxes(shape, new TableRows(shape, rows, settings).lines, settings);
        boolean found =
                certain ? axes.isCertain() : axes.isPlausible() || (settings.layout != null && axes.hasCorrelations());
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
    public LayoutKind layout() {
        return LayoutKind.TABLE;
    }

    @Override
    public boolean isCertain() {
        return true;
    }

    @Override
    public void readInto(SheetLoad load) {
        List<StudyMatrix> matrices = matrices(load);
        load.expectStudies(matrices.size());
        List<String> names = StudyNames.unique(
                matrices.stream().map(matrix -> matrix.study.name()).toList());
        Map<Integer, AttributeColumns> attributesByHeader = new HashMap<>();
        for (int k = 0; k < matrices.size(); k++) {
            StudyMatrix matrix = matrices.get(k);
            Header header = matrix.shape.header();
            int[] rows = matrix.study.rows();
            if (rows.length > MOST_ROWS) {
                throw load.error(
                        rows[0],
                        -1,
                        "the table has more rows than " + Study.MAX_VARIABLES + " variables need, which is the limit",
                        "Start each matrix with its own headings, or add a column study.");
            }
            load.useHeadings(header.headings());
            StudyBuilder builder = load.start(names.get(k), matrix.study.label(), rows[0]);
            TableMatrix table = new TableMatrix(load, matrix.shape, rows, builder);
            table.read();
            if (!builder.hasSize() && !builder.hasFaults()) {
                TableText.readSize(load, builder, matrix.shape, matrix.text);
            }
            if (matrix.shape.study() >= 0) {
                AttributeColumns attributes = attributesByHeader.computeIfAbsent(
                        header.row(),
                        row -> new AttributeColumns(load, header, table.usedColumns(), List.of(matrix.study)));
                attributes.read(builder, rows);
            }
            builder.finish();
        }
    }

    private List<StudyMatrix> matrices(SheetLoad load) {
        List<TableShape> tables = tables(load);
        List<List<Integer>> text = TableText.around(load, tables);
        List<String> titles = TableText.names(load, tables, text);
        List<StudyMatrix> matrices = new ArrayList<>();
        for (int t = 0; t < tables.size(); t++) {
            TableShape shape = tables.get(t);
            int end = shape.study() < 0 ? shape.end() : TableText.lastNumbers(shape) + 1;
            int[] body = IntStream.range(shape.header().row() + 1, end).toArray();
            List<StudyRows> studies = shape.study() < 0
                    ? List.of(new StudyRows(titles.get(t), titles.get(t), body))
                    : StudyRows.byLabel(load, shape.header(), body, shape.study(), false);
            for (StudyRows study : studies) {
                matrices.add(new StudyMatrix(shape, study, text.get(t)));
            }
        }
        return matrices;
    }

    private List<TableShape> tables(SheetLoad load) {
        List<TableShape> tables = new ArrayList<>(List.of(first.whole()));
        for (int row = tables.get(0).end(); row < load.sheet.rows(); row++) {
            Execution.checkpoint();
            boolean headings = TableShape.isHeadings(load.cells, row)
                    && row + 1 < load.sheet.rows()
                    && !TableShape.isHeadings(load.cells, row + 1);
            Optional<TableLayout> next =
                    headings ? recognise(Header.at(load.cells, row), load.settings, false) : Optional.empty();
            if (next.isPresent()) {
                tables.add(next.get().first.whole());
                row = tables.get(tables.size() - 1).end() - 1;
            }
        }
        return tables;
    }
}

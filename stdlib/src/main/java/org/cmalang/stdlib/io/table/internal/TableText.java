package org.cmalang.stdlib.io.table.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.builder.internal.StudyBuilder;
import org.cmalang.stdlib.io.column.internal.StudyNames;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.io.sheet.internal.StatedSizes;
import org.cmalang.stdlib.io.sheet.internal.TextRows;
import org.cmalang.stdlib.text.internal.Words;

/** The titles and notes around labelled matrices, which give the studies their names and often their sizes. */
final class TableText {
    private TableText() {}

    /** The last row of the table that has a number to the right of its labels. */
    static int lastNumbers(TableShape shape) {
        Cells cells = shape.header().cells();
        for (int row = shape.end() - 1; row > shape.header().row(); row--) {
            int at = row;
            boolean numbers = shape.valueColumns(cells.sheet().width(row))
                    .anyMatch(column -> cells.isNumeric(at, column) || cells.isDash(at, column));
            boolean sentence = cells.sheet().isSpaced()
                    && !cells.hasFraction(row)
                    && cells.sheet().joined(row).contains("=");
            if (numbers && !sentence && !TextRows.isNote(cells.sheet(), row)) {
                return row;
            }
        }
        return shape.header().row();
    }

    /**
     * The rows of text that belong to each table. Of those between two tables, the upper one has its notes and whatever
     * follows it without a break, and the lower one has the rest.
     */
    static List<List<Integer>> around(SheetLoad load, List<TableShape> tables) {
        List<List<Integer>> text = new ArrayList<>();
        List<Integer> all = new ArrayList<>();
        boolean sizesAbove = IntStream.rangeClosed(0, tables.get(0).header().row())
                .anyMatch(above -> tables.size() > 1 && statesSize(load, above));
        int row = 0;
        for (int t = 0; t < tables.size(); t++) {
            List<Integer> own = new ArrayList<>();
            for (; row < tables.get(t).header().row(); row++) {
                own.add(row);
            }
            row = lastNumbers(tables.get(t)) + 1;
            int end = t + 1 < tables.size()
                    ? titleStart(load, row, tables.get(t + 1).header().row(), sizesAbove)
                    : load.sheet.rows();
            for (; row < end; row++) {
                own.add(row);
            }
            text.add(own);
            all.addAll(own);
        }
        load.passOver(all);
        return text;
    }

    /** A line "N = 50" between two tables is the upper one's, unless the first table has its size above it. */
    private static int titleStart(SheetLoad load, int from, int header, boolean sizesAbove) {
        Sheet sheet = load.sheet;
        int start = from;
        while (start <= header && !sheet.followsBlank(start)) {
            start++;
        }
        start = start > header ? from : start;
        for (int row = start; row < header; row++) {
            boolean size =
                    !sizesAbove && row == from && statesSize(load, row) && StatedSizes.isUnqualified(sheet.joined(row));
            start = size || (TextRows.isNote(sheet, row) && !TextRows.isComment(sheet, row)) ? row + 1 : start;
        }
        return start;
    }

    private static boolean statesSize(SheetLoad load, int row) {
        return !StatedSizes.statements(load.sheet.joined(row), load.cells.decimalMark())
                .isEmpty();
    }

    /** One table is named after its file or sheet, and each of several after its title. */
    static List<String> names(SheetLoad load, List<TableShape> tables, List<List<Integer>> text) {
        if (tables.get(0).study() >= 0) {
            return Collections.nCopies(tables.size(), load.title);
        }
        List<String> names = StudyNames.numbered(load, tables.size());
        for (int t = 0; t < tables.size() && tables.size() > 1; t++) {
            Header header = tables.get(t).header();
            String corner = header.heading(tables.get(t).label());
            String title = corner.equals(tables.get(t == 0 ? 1 : 0)
                            .header()
                            .heading(tables.get(t).label()))
                    ? ""
                    : StatedSizes.before(corner);
            for (int row : text.get(t)) {
                String line = row < header.row() ? StatedSizes.before(load.sheet.joined(row)) : "";
                title = line.isEmpty() ? title : line;
            }
            names.set(t, title.isEmpty() ? names.get(t) : title);
        }
        return names;
    }

    /** Takes N from a phrase such as "N = 103" in the table's title, corner or notes. */
    static void readSize(SheetLoad load, StudyBuilder builder, TableShape shape, List<Integer> text) {
        List<Integer> rows = new ArrayList<>(text);
        rows.add(shape.header().row());
        Map<List<Double>, Integer> rowByStatement = new LinkedHashMap<>();
        for (int row : rows) {
            String line = row == shape.header().row() ? shape.header().heading(shape.label()) : load.sheet.joined(row);
            for (List<Double> sizes : StatedSizes.statements(line, load.cells.decimalMark())) {
                rowByStatement.putIfAbsent(sizes, row);
            }
        }
        if (rowByStatement.size() > 1) {
            List<String> stated = rowByStatement.keySet().stream()
                    .map(sizes -> Words.number(sizes.get(0)))
                    .toList();
            builder.fault(
                    rowByStatement.values().iterator().next(),
                    -1,
                    "the text gives several sample sizes, " + Words.list(stated),
                    "Choose with " + Setting.SIZE_COLUMN + ".");
            return;
        }
        rowByStatement.forEach((sizes, row) -> {
            if (StatedSizes.arePossible(sizes)) {
                sizes.forEach(n -> builder.size(n.intValue()));
                if (row > shape.header().row() && !StatedSizes.isUnqualified(load.sheet.joined(row))) {
                    load.warn(
                            "N is taken from a note that may speak of a part of the sample; if it does, give "
                                    + Setting.SIZE_COLUMN,
                            load.quoteRow(row));
                } else {
                    load.note("N is taken from the text beside the table.");
                }
            }
        });
    }
}

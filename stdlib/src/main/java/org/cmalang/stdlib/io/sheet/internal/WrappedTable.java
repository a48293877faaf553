package org.cmalang.stdlib.io.sheet.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import org.cmalang.stdlib.Execution;

/** R prints a table that is too wide for its window in blocks, which repeat the row names under further headings. */
final class WrappedTable {
    private WrappedTable() {}

    /** The sheet with each such block moved to the right of the first. */
    static Sheet joined(Sheet sheet, Separator separator) {
        Sheet whole = new Sheet(sheet.name(), separator);
        for (int row = 0; row < sheet.rows(); ) {
            Execution.checkpoint();
            int height = blockHeight(sheet, row);
            List<List<String>> lines = new ArrayList<>();
            for (int i = 0; i < height; i++) {
                lines.add(cells(sheet, row + i, 0));
            }
            int next = row + height;
            for (; height > 1 && continues(sheet, next, lines); next += height) {
                for (int i = 0; i < height; i++) {
                    lines.get(i).addAll(cells(sheet, next + i, i == 0 ? 0 : 1));
                }
            }
            for (int i = 0; i < height; i++) {
                whole.add(sheet.line(row + i), lines.get(i));
            }
            row = next;
        }
        return whole;
    }

    /** The row, and those below that have a name and a value for each of its headings, until the names start again. */
    private static int blockHeight(Sheet sheet, int top) {
        int end = top + 1;
        while (end < sheet.rows()
                && sheet.width(end) == sheet.width(top) + 1
                && !(end + 1 < sheet.rows() && sheet.raw(end + 1, 0).equals(sheet.raw(top + 1, 0)))) {
            end++;
        }
        return end - top;
    }

    /** Headings that repeat start another study's table. */
    private static boolean continues(Sheet sheet, int top, List<List<String>> lines) {
        if (top + lines.size() > sheet.rows()) {
            return false;
        }
        for (int i = 1; i < lines.size(); i++) {
            if (sheet.width(top + i) != sheet.width(top) + 1
                    || !sheet.raw(top + i, 0).equals(lines.get(i).get(0))) {
                return false;
            }
        }
        return Collections.disjoint(new HashSet<>(cells(sheet, top, 0)), lines.get(0));
    }

    private static List<String> cells(Sheet sheet, int row, int from) {
        List<String> cells = new ArrayList<>();
        for (int column = from; column < sheet.width(row); column++) {
            cells.add(sheet.raw(row, column));
        }
        return cells;
    }
}

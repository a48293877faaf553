package org.cmalang.stdlib.io.workbook.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.sheet.internal.Sheet;

/** One sheet of a workbook, filled row by row. A cell that is merged down several rows stands in each of them. */
public final class Worksheet {
    /** The most columns that a spreadsheet program allows. */
    static final int MAX_COLUMNS = 16_384;

    private record Merged(String text, boolean number, int lastLine) {}

    private final Sheet sheet;
    private final int mostRows;

    /** For each line at which merged cells start, their last lines by column. */
    private final Map<Integer, Map<Integer, Integer>> mergeStarts = new HashMap<>();

    private final Map<Integer, Merged> mergedByColumn = new HashMap<>();
    private final List<String> texts = new ArrayList<>();
    private final BitSet numbers = new BitSet();
    private int hiddenRows;
    private boolean uncalculated;

    Worksheet(String name, int mostRows) {
        this.sheet = new Sheet(name, null);
        this.mostRows = mostRows;
    }

    public Sheet sheet() {
        return sheet;
    }

    /** How many rows are hidden or filtered out. They are read like the others. */
    public int hiddenRows() {
        return hiddenRows;
    }

    /** Whether the sheet has formulas but none of their values, as when a script wrote it. */
    public boolean isUncalculated() {
        return uncalculated;
    }

    boolean isPreview() {
        return mostRows < Integer.MAX_VALUE;
    }

    boolean isFull() {
        return sheet.rows() >= mostRows;
    }

    void markUncalculated() {
        uncalculated = true;
    }

    /** Lines count from 1, and columns from 0. */
    void merge(int firstLine, int lastLine, int column) {
        if (lastLine > firstLine) {
            mergeStarts.computeIfAbsent(firstLine, line -> new HashMap<>()).put(column, lastLine);
        }
    }

    void text(int column, String text) {
        if (!text.isEmpty()) {
            texts.addAll(Collections.nCopies(Math.max(0, column + 1 - texts.size()), ""));
            texts.set(column, text);
        }
    }

    void number(int column, double x) {
        text(column, x == (long) x ? Long.toString((long) x) : Double.toString(x));
        numbers.set(column);
    }

    void truth(int column, boolean value) {
        text(column, value ? "TRUE" : "FALSE");
    }

    /** It is shown as it stands, so that it is not taken for a gap, unless it may yield empty text. */
    void formulaWithoutValue(int column, String formula) {
        text(column, formula.contains("\"\"") ? "" : "=" + formula);
    }

    void endRow(int line, boolean hidden) {
        Execution.checkpoint();
        BitSet filled = new BitSet();
        mergedByColumn.values().removeIf(merged -> merged.lastLine < line);
        if (!texts.isEmpty()) {
            mergedByColumn.forEach((column, merged) -> {
                if (column >= texts.size() || texts.get(column).isEmpty()) {
                    text(column, merged.text);
                    numbers.set(column, merged.number);
                    filled.set(column);
                }
            });
        }
        mergeStarts.getOrDefault(line, Map.of()).forEach((column, lastLine) -> {
            if (column < texts.size()) {
                mergedByColumn.put(column, new Merged(texts.get(column), numbers.get(column), lastLine));
            }
        });
        int before = sheet.rows();
        sheet.add(line, texts, numbers, filled);
        hiddenRows += hidden ? sheet.rows() - before : 0;
        texts.clear();
        numbers.clear();
    }
}

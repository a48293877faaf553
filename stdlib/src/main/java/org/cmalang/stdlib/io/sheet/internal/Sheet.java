package org.cmalang.stdlib.io.sheet.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a file that are not empty, without their trailing empty cells. All text shares one buffer, so a million
 * rows take little more memory than the file does.
 */
public final class Sheet {
    private static final int MAX_CELLS = 20_000_000;
    private static final int MAX_COLUMNS = 50_000;
    private static final int MAX_CELL_LENGTH = 32_767;
    private static final int MAX_CHARACTERS = 150_000_000;

    private final String name;
    private final @Nullable Separator separator;
    private final StringBuilder characters = new StringBuilder();
    private final BitSet typedNumbers = new BitSet();
    private final BitSet mergedFromAbove = new BitSet();
    private final BitSet hiddenColumns = new BitSet();
    private int[] cellEnds = new int[256];
    private int[] rowEnds = new int[32];
    private int[] lines = new int[32];
    private int[] savedWidths = new int[32];
    private int cells;
    private int rows;
    private int columns;

    /** The name is what messages call the sheet. A workbook has no separator. */
    public Sheet(String name, @Nullable Separator separator) {
        this.name = name;
        this.separator = separator;
    }

    public Optional<Separator> separator() {
        return Optional.ofNullable(separator);
    }

    /** Whether spaces separate the cells, so that no cell can be empty. */
    public boolean isSpaced() {
        return separator != null && separator.isSpaces();
    }

    /** How many cells the line of text had, the empty ones too. A row of a workbook has no such end. */
    public int savedWidth(int row) {
        return separator == null ? MAX_COLUMNS : savedWidths[row];
    }

    public String name() {
        return name;
    }

    public int rows() {
        return rows;
    }

    /** The width of the widest row. */
    public int columns() {
        return columns;
    }

    public int width(int row) {
        return rowEnds[row + 1] - rowEnds[row];
    }

    /** The number that a spreadsheet shows beside the row. */
    public int line(int row) {
        return lines[row];
    }

    /** Whether an empty row stands before this one. */
    public boolean followsBlank(int row) {
        return row > 0 && lines[row] > lines[row - 1] + 1;
    }

    /** The cell exactly as it was saved; empty outside the row. */
    public String raw(int row, int column) {
        if (isEmpty(row, column)) {
            return "";
        }
        int cell = rowEnds[row] + column;
        return characters.substring(cellEnds[cell], cellEnds[cell + 1]);
    }

    /** The cell as it looks to a reader. */
    public String text(int row, int column) {
        return CellText.clean(raw(row, column));
    }

    public boolean isEmpty(int row, int column) {
        int cell = rowEnds[row] + column;
        return column < 0 || column >= width(row) || cellEnds[cell] == cellEnds[cell + 1];
    }

    /** Whether a workbook stores the cell as a number, so that its point is a decimal point. */
    boolean isTypedNumber(int row, int column) {
        return !isEmpty(row, column) && typedNumbers.get(rowEnds[row] + column);
    }

    /** Whether the cell only repeats the one above, with which a workbook has merged it. */
    public boolean isMergedFromAbove(int row, int column) {
        return !isEmpty(row, column) && mergedFromAbove.get(rowEnds[row] + column);
    }

    public boolean isHidden(int column) {
        return column >= 0 && hiddenColumns.get(column);
    }

    public void hide(int column) {
        hiddenColumns.set(column);
    }

    /**
     * A copy with other headings, and with some columns emptied.
     *
     * @param headingRow the row that the headings replace, or -1 to put them above all the rows
     */
    public Sheet edited(int headingRow, List<String> headings, BitSet emptied) {
        Sheet copy = new Sheet(name, separator);
        copy.hiddenColumns.or(hiddenColumns);
        for (int row = Math.min(headingRow, 0); row < rows; row++) {
            Execution.checkpoint();
            boolean isHeadings = row == headingRow;
            List<String> texts = new ArrayList<>();
            int width = isHeadings ? headings.size() : separator == null ? width(row) : savedWidths[row];
            for (int column = 0; column < width; column++) {
                texts.add(emptied.get(column) ? "" : isHeadings ? headings.get(column) : raw(row, column));
            }
            if (isHeadings) {
                copy.add(row < 0 ? lines[0] - 1 : lines[row], texts);
            } else {
                int from = rowEnds[row];
                int to = rowEnds[row + 1];
                copy.add(lines[row], texts, typedNumbers.get(from, to), mergedFromAbove.get(from, to));
            }
        }
        return copy;
    }

    /** The number of cells in the row that are not empty. */
    public int filled(int row) {
        int count = 0;
        for (int column = 0; column < width(row); column++) {
            count += isEmpty(row, column) ? 0 : 1;
        }
        return count;
    }

    public int firstFilled(int row) {
        int column = 0;
        while (isEmpty(row, column)) {
            column++;
        }
        return column;
    }

    /** The row as one line of text, which restores a note that was split at its commas. */
    public String joined(int row) {
        StringJoiner line = new StringJoiner(separator == Separator.COMMA ? "," : " ");
        for (int column = 0; column < width(row); column++) {
            if (!isEmpty(row, column)) {
                line.add(text(row, column));
            }
        }
        return line.toString();
    }

    void add(int line, List<String> row) {
        add(line, row, new BitSet(0), new BitSet(0));
    }

    public void add(int line, List<String> row, BitSet numbers, BitSet merged) {
        int width = row.size();
        while (width > 0 && CellText.isBlank(row.get(width - 1))) {
            width--;
        }
        if (width == 0) {
            return;
        }
        require(width <= MAX_COLUMNS, "more than 50,000 columns");
        require(cells + width <= MAX_CELLS, "more than 20,000,000 cells");
        cellEnds = withRoom(cellEnds, cells + width + 1);
        for (int column = 0; column < width; column++) {
            String cell = row.get(column);
            require(cell.length() <= MAX_CELL_LENGTH, "a cell of more than 32,767 characters");
            require(characters.length() <= MAX_CHARACTERS, "more than 150,000,000 characters");
            characters.append(CellText.isBlank(cell) ? "" : cell);
            if (numbers.get(column)) {
                typedNumbers.set(cells);
            }
            if (merged.get(column)) {
                mergedFromAbove.set(cells);
            }
            cellEnds[++cells] = characters.length();
        }
        rowEnds = withRoom(rowEnds, rows + 2);
        lines = withRoom(lines, rows + 1);
        lines[rows] = line;
        savedWidths = withRoom(savedWidths, rows + 1);
        savedWidths[rows] = row.size();
        rowEnds[++rows] = cells;
        columns = Math.max(columns, width);
    }

    private void require(boolean withinLimit, String excess) {
        if (!withinLimit) {
            throw new AnalysisException(
                    name + " has " + excess + ", which is the limit", "Check that it is the right file, or split it.");
        }
    }

    private static int[] withRoom(int[] array, int size) {
        return size <= array.length ? array : Arrays.copyOf(array, size + size / 2);
    }
}

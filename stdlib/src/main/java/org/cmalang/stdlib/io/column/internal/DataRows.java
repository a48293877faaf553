package org.cmalang.stdlib.io.column.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.builder.internal.StudyBuilder;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.io.sheet.internal.TextRows;

/** Picks the rows of data from among the notes, units, totals and repeated headings below a header. */
final class DataRows {
    private final SheetLoad load;
    private final Header header;
    private final Sheet sheet;
    private final Cells cells;
    private final List<Integer> values;
    private final int size;

    /** {@code values} are the columns of correlations or observations, and {@code size} that of N, or -1. */
    DataRows(SheetLoad load, Header header, List<Integer> values, int size) {
        this.load = load;
        this.header = header;
        this.sheet = load.sheet;
        this.cells = load.cells;
        this.values = values;
        this.size = size;
    }

    /** Also reports the rows that are not data. */
    private int[] select() {
        int first = header.row() + 1;
        while (first < sheet.rows()
                && (TextRows.isAllText(cells, first) || TextRows.isNote(sheet, first))
                && !hasNumber(first)
                && !isUnreported(first)) {
            first++;
        }
        int last = sheet.rows() - 1;
        while (last >= first && !hasValue(last)) {
            last--;
        }
        List<Integer> passedOver = new ArrayList<>();
        int[] rows = new int[sheet.rows()];
        int count = 0;
        for (int row = 0; row < sheet.rows(); row++) {
            Execution.checkpoint();
            boolean adjoins = count > 0 && rows[count - 1] == row - 1 && !sheet.followsBlank(row);
            // Below the last value, a row is data only if it follows without a gap and is not a sentence.
            boolean inside = row >= first
                    && (row <= last
                            || ((adjoins || row == first)
                                    && !TextRows.isSentence(sheet.text(row, sheet.firstFilled(row)))));
            if (inside && (hasNumber(row) || isFaultyData(row))) {
                rows[count++] = row;
            } else if (row > last && row >= first && hasNumber(row)) {
                load.warn(SheetLoad.UNREAD, load.quoteRow(row));
            } else if (row > first && row < last && sheet.filled(row) == 1 && !TextRows.isNote(sheet, row)) {
                load.warn("these rows among the data hold only text, and are not read", load.quoteRow(row));
            } else if (row != header.row()) {
                passedOver.add(row);
            }
        }
        load.passOver(passedOver);
        return Arrays.copyOf(rows, count);
    }

    /** The rows of data, without the totals among those that may be one. */
    int[] withoutTotals(int label, IntPredicate possible) {
        return Totals.drop(load, header, select(), label, size, possible);
    }

    /** A study for each row of data, or for each label if repeats are averaged. */
    List<StudyRows> oneStudyEach(int label) {
        int[] rows = Arrays.stream(withoutTotals(label, row -> true))
                .filter(row -> !continuesMergedCells(row))
                .toArray();
        List<StudyRows> studies = load.settings.repeats == Settings.Repeats.AVERAGE
                ? StudyRows.toAverage(load, header, rows, label)
                : StudyRows.each(load, header, rows, label);
        load.expectStudies(studies.size());
        return studies;
    }

    /** A line with too many cells has an unquoted separator, which has moved its values into other columns. */
    boolean fitsHeadings(StudyBuilder builder, int row) {
        int saved = sheet.savedWidth(row);
        if (sheet.width(row) > header.savedWidth() || (sheet.isSpaced() && saved < header.size())) {
            builder.fault(
                    row,
                    -1,
                    "the row has " + saved + " cells for " + header.savedWidth() + " headings",
                    "Put a cell that holds the separator in double quotes, and write NA for a gap.");
            return false;
        }
        if (saved < header.size() && saved <= Collections.max(values)) {
            load.warn(
                    "these rows have fewer cells than headings, so their last ones are taken as gaps",
                    "row " + sheet.line(row));
        }
        return true;
    }

    /** Whether all the row's values are those above it, with which they are merged. It is then no study of its own. */
    private boolean continuesMergedCells(int row) {
        boolean merged = values.stream().anyMatch(column -> sheet.isMergedFromAbove(row, column))
                && values.stream()
                        .allMatch(column -> sheet.isEmpty(row, column) || sheet.isMergedFromAbove(row, column))
                && (sheet.isEmpty(row, size) || sheet.isMergedFromAbove(row, size));
        if (merged) {
            load.note("A study whose cells are merged over several rows counts once.");
        }
        return merged;
    }

    private boolean hasNumber(int row) {
        return hasValue(row)
                || (!Double.isNaN(cells.size(row, size)) && sheet.filled(row) > 1 && !TextRows.isNote(sheet, row));
    }

    private boolean hasValue(int row) {
        boolean number = false;
        for (int column : values) {
            if (cells.isFraction(row, column) && !(sheet.isSpaced() && TextRows.isNote(sheet, row))) {
                return !TextRows.isComment(sheet, row);
            }
            number |= cells.isNumeric(row, column);
        }
        return number && !TextRows.isNote(sheet, row) && !(sheet.isSpaced() && TextRows.isSentence(sheet.joined(row)));
    }

    /** A labelled row with nothing but gaps for its numbers. A row of units has no label, or other text. */
    private boolean isUnreported(int row) {
        for (int column : values) {
            if (!cells.isGap(row, column) || sheet.isEmpty(row, column) || cells.isDash(row, column)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a row without a number is still meant as data, so that its faults must be reported. */
    private boolean isFaultyData(int row) {
        if (sheet.filled(row) < 2 || TextRows.isNote(sheet, row) || TextRows.isRule(cells, row) || repeatsHeader(row)) {
            return false;
        }
        if (sheet.isSpaced()) {
            return sheet.width(row) == header.size();
        }
        return !TextRows.isAllText(cells, row) || values.stream().anyMatch(column -> !sheet.isEmpty(row, column));
    }

    /** Headings in another order would put the rows below them in the wrong columns. */
    private boolean repeatsHeader(int row) {
        int same = 0;
        int known = 0;
        for (int column = 0; column < sheet.width(row); column++) {
            String text = sheet.text(row, column);
            same += !text.isEmpty() && text.equalsIgnoreCase(header.heading(column)) ? 1 : 0;
            known += header.column(text) >= 0 ? 1 : 0;
        }
        if (known > 1 && same < sheet.filled(row)) {
            throw load.error(
                    row,
                    -1,
                    "a second table starts here, with other headings than in row " + sheet.line(header.row()),
                    "Give both the same columns, or put each in its own file or sheet.");
        }
        return known > 1;
    }
}

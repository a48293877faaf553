package org.cmalang.stdlib.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.Sheet;

/** Picks the rows of data from among the notes, units, totals and repeated headings below a header. */
final class DataRows {
    private final Intake intake;
    private final Header header;
    private final Sheet sheet;
    private final Cells cells;
    private final List<Integer> values;
    private final int size;

    /** {@code values} are the columns of correlations or observations, and {@code size} that of N, or -1. */
    DataRows(Intake intake, Header header, List<Integer> values, int size) {
        this.intake = intake;
        this.header = header;
        this.sheet = intake.sheet;
        this.cells = intake.cells;
        this.values = values;
        this.size = size;
    }

    /** Also tells the intake what was passed over. */
    private int[] select() {
        int first = header.row() + 1;
        while (first < sheet.rows()
                && (Prose.isAllText(cells, first) || Prose.isNote(sheet, first))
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
            // Below the last value, a row is data only if it carries straight on and is not prose.
            boolean inside = row >= first
                    && (row <= last
                            || ((adjoins || row == first)
                                    && !Prose.isSentence(sheet.text(row, sheet.firstFilled(row)))));
            if (inside && (hasNumber(row) || isFaultyData(row))) {
                rows[count++] = row;
            } else if (row > last && row >= first && hasNumber(row)) {
                intake.warn(Prose.UNREAD, intake.quoteRow(row));
            } else if (row > first && row < last && sheet.filled(row) == 1 && !Prose.isNote(sheet, row)) {
                intake.warn("these rows among the data hold only text, and are not read", intake.quoteRow(row));
            } else if (row != header.row()) {
                passedOver.add(row);
            }
        }
        Prose.report(intake, passedOver);
        return Arrays.copyOf(rows, count);
    }

    /** The rows of data, without the totals among those that may be one. */
    int[] withoutTotals(int label, IntPredicate possible) {
        return Totals.drop(intake, header, select(), label, size, possible);
    }

    /** A study for each row of data. */
    List<StudyRows> oneStudyEach(int label) {
        List<StudyRows> studies = StudyRows.each(intake, header, withoutTotals(label, row -> true), label);
        intake.expectStudies(studies.size());
        return studies;
    }

    /** A line with too many cells has an unquoted separator, which has moved its values into other columns. */
    boolean fitsHeadings(Draft draft, int row) {
        int saved = sheet.savedWidth(row);
        if (sheet.width(row) > header.savedWidth() || (sheet.isSpaced() && saved < header.size())) {
            draft.fault(
                    row,
                    -1,
                    "the row has " + saved + " cells for " + header.savedWidth() + " headings",
                    "Put a cell that holds the separator in double quotes, and write NA for a gap.");
            return false;
        }
        if (saved < header.size() && saved <= Collections.max(values)) {
            intake.warn(
                    "these rows have fewer cells than headings, so their last ones are taken as gaps",
                    "row " + sheet.line(row));
        }
        return true;
    }

    private boolean hasNumber(int row) {
        return hasValue(row)
                || (!Double.isNaN(cells.size(row, size)) && sheet.filled(row) > 1 && !Prose.isNote(sheet, row));
    }

    private boolean hasValue(int row) {
        boolean number = false;
        for (int column : values) {
            if (cells.isFraction(row, column) && !(sheet.isSpaced() && Prose.isNote(sheet, row))) {
                return !Prose.isComment(sheet, row);
            }
            number |= cells.isNumeric(row, column);
        }
        return number && !Prose.isNote(sheet, row) && !(sheet.isSpaced() && Prose.isSentence(sheet.joined(row)));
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

    /** Whether a row without a number is meant as data all the same, so that its faults must be told. */
    private boolean isFaultyData(int row) {
        if (sheet.filled(row) < 2 || Prose.isNote(sheet, row) || Prose.isRule(cells, row) || repeatsHeader(row)) {
            return false;
        }
        if (sheet.isSpaced()) {
            return sheet.width(row) == header.size();
        }
        return !Prose.isAllText(cells, row) || values.stream().anyMatch(column -> !sheet.isEmpty(row, column));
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
            throw intake.error(
                    row,
                    -1,
                    "a second table starts here, with other headings than in row " + sheet.line(header.row()),
                    "Give both the same columns, or put each in its own file or sheet.");
        }
        return known > 1;
    }
}

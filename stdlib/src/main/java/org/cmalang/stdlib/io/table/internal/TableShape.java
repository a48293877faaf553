package org.cmalang.stdlib.io.table.internal;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.heading.internal.ColumnRole;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.io.sheet.internal.TextRows;

/**
 * Where the parts of a labelled matrix stand; -1 for a column that it does not have.
 *
 * @param end the row after its last
 * @param label the column that names the variables
 * @param kind the column that says which statistic a row holds, as in the output of SPSS
 * @param study the column that names the studies, where several matrices share the headings
 */
public record TableShape(Header header, int end, int label, int kind, int study) {
    private static final Set<String> CORRELATION_KINDS = Set.of(
            "pearsoncorrelation",
            "correlationcoefficient",
            "correlation",
            "corr",
            "pearsonsr",
            "pearsonr",
            "pearson",
            "korrelationnachpearson",
            "pearsonkorrelation",
            "korrelationskoeffizient",
            "correlacióndepearson",
            "corrélationdepearson",
            "spearmansrho",
            "kendallstaub");

    /** Labels stand near the left edge. */
    private static final int LEFT_COLUMNS = 12;

    /** Enough for the most variables with several statistics each. */
    private static final int ROWS_EXAMINED = 1500;

    static boolean isCorrelationKind(String text) {
        return CORRELATION_KINDS.contains(CellText.squash(text)) || text.equals("r");
    }

    /** The shape that a table with these headings would have, judged by its first rows. */
    static TableShape under(Header header, Settings settings) {
        int end = end(header, ROWS_EXAMINED);
        int kind = -1;
        int label = -1;
        int best = 0;
        Set<String> headings = new HashSet<>();
        header.headings().forEach(heading -> headings.add(TableLabel.key(heading)));
        int named = settings.study != null ? header.column(settings.study) : header.column(ColumnRole.STUDY);
        // "Name", "id" and even "Study" may head the variables.
        int study = named >= 0 && (settings.study != null || !ColumnRole.STUDY.isVaguelyNamedBy(header.heading(named)))
                ? named
                : -1;
        study = study >= 0
                        && texts(header, end, study).stream()
                                        .filter(headings::contains)
                                        .count()
                                > 1
                ? -1
                : study;
        for (int column = 0; column < Math.min(header.size() + 1, LEFT_COLUMNS); column++) {
            Set<String> texts = texts(header, end, column);
            if (!Collections.disjoint(texts, CORRELATION_KINDS)
                    || (texts.containsAll(List.of("r", "p")) && !headings.contains("r"))) {
                kind = column;
            } else if (column != study) {
                int merit = texts.size()
                        + ROWS_EXAMINED
                                * (int) texts.stream()
                                        .filter(headings::contains)
                                        .count();
                label = merit > best ? column : label;
                best = Math.max(best, merit);
            }
        }
        return new TableShape(
                header,
                end,
                label < 0 ? header.sheet().firstFilled(Math.min(header.row() + 1, end - 1)) : label,
                kind,
                study < 0 && kind > label && splitsFile(header, end, label) ? label - 1 : study);
    }

    /** SPSS names the groups of a split file left of the variables, which start again with each group. */
    private static boolean splitsFile(Header header, int end, int label) {
        Sheet sheet = header.sheet();
        int first = header.row() + 1;
        return label > 0
                && sheet.firstFilled(first) == label - 1
                && !header.heading(label - 1).isEmpty()
                && !isPartial(header)
                && IntStream.range(first + 1, end)
                        .anyMatch(row -> !sheet.isEmpty(row, label - 1)
                                && !sheet.text(row, label - 1).equals(sheet.text(first, label - 1))
                                && sheet.text(row, label).equals(sheet.text(first, label)));
    }

    /** Whether these are the headings of SPSS's partial correlations. */
    static boolean isPartial(Header header) {
        return header.column("Control Variables") >= 0;
    }

    /** The columns before {@code limit} that may hold values: those to the right of the labels, unless the labels come last. */
    IntStream valueColumns(int limit) {
        int first = label > 1 && label >= header.size() - 1 ? 0 : Math.max(label, kind) + 1;
        return IntStream.range(first, limit).filter(column -> column != label && column != study);
    }

    /** The same shape down to the table's real end. */
    TableShape whole() {
        return new TableShape(header, end(header, header.sheet().rows()), label, kind, study);
    }

    /** Whether the row could head a table: names or the numbers 1, 2, 3 and so on, and no other number. */
    public static boolean isHeadings(Cells cells, int row) {
        Sheet sheet = cells.sheet();
        int texts = 0;
        int run = 0;
        int previous = 0;
        boolean deviations = false;
        for (int column = 0; column < sheet.width(row); column++) {
            String text = sheet.text(row, column);
            int number = TableLabel.bareNumber(text);
            if (number > 0 && (run == 0 ? number <= 2 : number == previous + 1)) {
                run++;
                previous = number;
            } else if (cells.isNumeric(row, column) || cells.isDash(row, column)) {
                return false;
            } else if (!text.isEmpty()) {
                texts += cells.isGap(text) && texts == 1 && sheet.firstFilled(row) == 0 ? 0 : 1;
                deviations |= ColumnRole.DEVIATION.isNamedBy(text) && column > 1;
            }
        }
        return (run > 1 || (run == 0 ? texts > 1 : deviations)) && !TextRows.isNote(sheet, row);
    }

    /** A table ends where another starts: at headings that repeat its own, or follow a title or an empty row. */
    private static int end(Header header, int mostRows) {
        Sheet sheet = header.sheet();
        int limit = Math.min(sheet.rows(), header.row() + 1 + mostRows);
        for (int row = header.row() + 2; row < limit; row++) {
            Execution.checkpoint();
            if (isHeadings(header.cells(), row)
                    && (sheet.followsBlank(row) || sheet.filled(row - 1) == 1 || sharedHeadings(header, row) > 1)) {
                return row;
            }
        }
        return limit;
    }

    private static long sharedHeadings(Header header, int row) {
        return IntStream.range(0, header.sheet().width(row))
                .filter(column -> header.column(header.sheet().text(row, column)) >= 0)
                .count();
    }

    private static Set<String> texts(Header header, int end, int column) {
        Set<String> texts = new HashSet<>();
        Sheet sheet = header.sheet();
        for (int row = header.row() + 1; row < end; row++) {
            boolean text = !header.cells().isGap(row, column)
                    && !header.cells().isNumeric(row, column)
                    && !TableAxes.isReliability(header.cells(), row, column);
            if (text && !TextRows.isNote(sheet, row) && sheet.filled(row) > 1) {
                texts.add(TableLabel.key(sheet.text(row, column)));
            }
        }
        return texts;
    }
}

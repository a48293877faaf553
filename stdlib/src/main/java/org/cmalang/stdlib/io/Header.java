package org.cmalang.stdlib.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.Separator;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.Words;

/** A row taken as the headings of the rows below it. */
record Header(Cells cells, int row, List<String> headings, Map<String, Integer> columnByKey) {
    /** How many values of a column are enough to tell what it holds. */
    private static final int SAMPLE = 200;

    static Header at(Cells cells, int row) {
        Sheet sheet = cells.sheet();
        List<String> headings = new ArrayList<>();
        if (omitsCorner(cells, row)) {
            headings.add("");
        }
        // A heading that is merged over two rows is stored in the upper one.
        boolean twoRows = headings.isEmpty()
                && row > 0
                && !sheet.followsBlank(row)
                && sheet.filled(row - 1) > 1
                && !sheet.isSpaced()
                && Prose.isAllText(cells, row - 1);
        for (int column = 0; column < Math.max(sheet.width(row), twoRows ? sheet.width(row - 1) : 0); column++) {
            headings.add(sheet.text(twoRows && sheet.isEmpty(row, column) ? row - 1 : row, column));
        }
        Map<String, Integer> columnByKey = new HashMap<>();
        for (int column = 0; column < headings.size(); column++) {
            columnByKey.putIfAbsent(CellText.squash(headings.get(column)), column);
        }
        for (int column = 0; column < headings.size(); column++) {
            columnByKey.putIfAbsent(CellText.squash(place(column)), column);
        }
        columnByKey.remove("");
        return new Header(cells, row, headings, columnByKey);
    }

    /** R writes no heading above its row names, not even an empty one. */
    private static boolean omitsCorner(Cells cells, int row) {
        Sheet sheet = cells.sheet();
        if (!sheet.isSpaced() && sheet.separator().orElse(null) != Separator.TAB) {
            return false;
        }
        int longer = 0;
        int others = 0;
        for (int below = row + 1; below < Math.min(sheet.rows(), row + SAMPLE + 2); below++) {
            if (cells.hasFraction(below) && !Prose.isNote(sheet, below)) {
                longer += sheet.width(below) == sheet.savedWidth(row) + 1 ? 1 : 0;
                others += sheet.savedWidth(below) == sheet.savedWidth(row) ? 1 : 0;
            }
        }
        // The rows of a triangle grow by one, so exactly one of them has each length.
        return longer > 0 && longer >= others;
    }

    /** "column C", as a spreadsheet has it. It serves as a heading too. */
    static String place(int column) {
        StringBuilder letters = new StringBuilder();
        for (int rest = column; rest >= 0; rest = rest / 26 - 1) {
            letters.insert(0, (char) ('A' + rest % 26));
        }
        return "column " + letters;
    }

    Sheet sheet() {
        return cells.sheet();
    }

    int size() {
        return headings.size();
    }

    String heading(int column) {
        return column >= 0 && column < size() ? headings.get(column) : "";
    }

    /** How many cells a line of text below may have. */
    int savedWidth() {
        return Math.max(size(), sheet().savedWidth(row));
    }

    /** The column with this heading, or failing that with its letters and digits; -1 if there is none. */
    int column(String heading) {
        int loose = columnByKey.getOrDefault(CellText.squash(heading), -1);
        int exact = loose < 0 || headings.get(loose).equals(heading) ? -1 : headings.indexOf(heading);
        return exact >= 0 ? exact : loose;
    }

    /** The columns that name the role best, which are several only if they name it equally well. */
    List<Integer> columns(Role role, IntPredicate eligible) {
        List<Integer> best = new ArrayList<>();
        int bestRank = Integer.MAX_VALUE;
        for (int column = 0; column < size(); column++) {
            int rank = role.rank(headings.get(column));
            if (rank >= 0 && rank <= bestRank && eligible.test(column)) {
                if (rank < bestRank) {
                    best.clear();
                }
                best.add(column);
                bestRank = rank;
            }
        }
        return best;
    }

    /** The first column that names the role best and is not empty, or -1. */
    int column(Role role) {
        List<Integer> found = columns(role, column -> !sample(column).isEmpty());
        return found.isEmpty() ? -1 : found.get(0);
    }

    /** The first rows in which the column has something, leaving out lines that hold a title or a note. */
    List<Integer> sample(int column) {
        Sheet sheet = sheet();
        Execution.checkpoint();
        List<Integer> rows = new ArrayList<>();
        for (int below = row + 1; below < sheet.rows() && rows.size() < SAMPLE; below++) {
            boolean alone = size() > 1 && sheet.width(below) == column + 1 && sheet.filled(below) == 1;
            if (!sheet.isEmpty(below, column) && !alone && !cells.isGap(below, column)) {
                rows.add(below);
            }
        }
        return rows;
    }

    /** Whether at least half of the column's numbers lie from -1 to 1, and it is not a code of zeros and ones. */
    boolean holdsCorrelations(int column) {
        int inside = 0;
        int outside = 0;
        boolean fraction = false;
        boolean zeros = true;
        for (int below : sample(column)) {
            inside += Math.abs(cells.correlation(below, column)) <= 1 ? 1 : 0;
            outside += Math.abs(cells.correlation(below, column)) > 1 ? 1 : 0;
            fraction |= cells.isFraction(below, column);
            zeros &= cells.correlation(below, column) == 0;
        }
        return (fraction || (zeros && inside > 0)) && inside >= outside;
    }

    /** Whether most of the column is something other than numbers. */
    boolean holdsText(int column) {
        int balance = 0;
        for (int below : sample(column)) {
            balance += cells.isNumeric(below, column) ? -1 : 1;
        }
        return balance > 0;
    }

    /** The headings of these columns, as a list in words. */
    String list(List<Integer> columns) {
        List<String> names = new ArrayList<>();
        for (int column : columns) {
            String heading = heading(column);
            boolean shared = headings.indexOf(heading) != headings.lastIndexOf(heading);
            names.add(heading.isEmpty() ? place(column) : shared ? place(column) + " (" + heading + ")" : heading);
        }
        return Words.list(names);
    }

    AnalysisException noSuchColumn(String wanted) {
        List<String> named =
                headings.stream().filter(heading -> !heading.isEmpty()).toList();
        return new AnalysisException(
                sheet().name() + " has no column " + wanted,
                Spelling.suggestion(wanted, named) + "The headings in row " + sheet().line(row) + " are "
                        + Words.list(named) + ".");
    }
}

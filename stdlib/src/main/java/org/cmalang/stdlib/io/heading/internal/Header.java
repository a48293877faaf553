package org.cmalang.stdlib.io.heading.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.Separator;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.io.sheet.internal.TextRows;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.Words;

/** A row taken as the headings of the rows below it. */
public record Header(Cells cells, int row, List<String> headings, Map<String, Integer> columnByKey) {
    /** How many values of a column are enough to tell what it holds. */
    private static final int SAMPLE = 200;

    private static final String GARBLED = "(?i)[^\\p{L}\\d<>]{0,4}0?[.,]\\d+[^\\d]{0,6}|[-−]\\d{2,3}|n\\.?s\\.?|=.*";

    public static Header at(Cells cells, int row) {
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
                && TextRows.isAllText(cells, row - 1);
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
        if (sheet.separator().isEmpty()) {
            return false;
        }
        int longer = 0;
        int others = 0;
        for (int below = row + 1; below < Math.min(sheet.rows(), row + SAMPLE + 2); below++) {
            if (cells.hasFraction(below) && !TextRows.isNote(sheet, below)) {
                longer += sheet.width(below) == sheet.savedWidth(row) + 1 ? 1 : 0;
                others += sheet.savedWidth(below) == sheet.savedWidth(row) ? 1 : 0;
            }
        }
        // The rows of a triangle grow by one, so exactly one of them has each length.
        boolean plainText = sheet.isSpaced() || sheet.separator().orElseThrow() == Separator.TAB;
        return longer > 0 && (plainText ? longer >= others : others == 0 && startsWithRowNames(cells, row));
    }

    /** Row numbers, or names that no heading claims. A label with an unquoted comma also makes every row one cell longer. */
    private static boolean startsWithRowNames(Cells cells, int row) {
        Sheet sheet = cells.sheet();
        boolean named = !ColumnRole.STUDY.isNamedBy(sheet.text(row, 0));
        Set<String> seen = new HashSet<>();
        return IntStream.range(row + 1, Math.min(sheet.rows(), row + SAMPLE + 2))
                .filter(below -> cells.hasFraction(below) && !TextRows.isNote(sheet, below))
                .allMatch(below -> sheet.savedWidth(below) == sheet.savedWidth(row) + 1
                        && seen.add(sheet.text(below, 0))
                        && (named || sheet.text(below, 0).matches("\\d+")));
    }

    /** "column C", as a spreadsheet has it. It can be used in place of a heading. */
    public static String place(int column) {
        StringBuilder letters = new StringBuilder();
        for (int rest = column; rest >= 0; rest = rest / 26 - 1) {
            letters.insert(0, (char) ('A' + rest % 26));
        }
        return "column " + letters;
    }

    public Sheet sheet() {
        return cells.sheet();
    }

    public int size() {
        return headings.size();
    }

    public String heading(int column) {
        return column >= 0 && column < size() ? headings.get(column) : "";
    }

    /** How many cells a line of text below may have. */
    public int savedWidth() {
        return Math.max(size(), sheet().savedWidth(row));
    }

    /** The column with this heading, or failing that with its letters and digits; -1 if there is none. */
    public int column(String heading) {
        int loose = columnByKey.getOrDefault(CellText.squash(heading), -1);
        int exact = loose < 0 || headings.get(loose).equals(heading) ? -1 : headings.indexOf(heading);
        return exact >= 0 ? exact : loose;
    }

    /** The columns that name the role best, which are several only if they name it equally well. */
    public List<Integer> columns(ColumnRole role, IntPredicate eligible) {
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
    public int column(ColumnRole role) {
        List<Integer> found = columns(role, column -> !sample(column).isEmpty());
        return found.isEmpty() ? -1 : found.get(0);
    }

    /** The first rows in which the column has something, leaving out lines that hold a title or a note. */
    public List<Integer> sample(int column) {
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
    public boolean holdsCorrelations(int column) {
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

    /** Whether most cells look like correlations in a form that cannot be read, such as "(0.38)", ".38-", "-38" or "ns". */
    public boolean holdsGarbledCorrelations(int column) {
        List<Integer> rows = sample(column);
        return 2
                        * rows.stream()
                                .filter(below -> sheet().text(below, column).matches(GARBLED))
                                .count()
                > rows.size();
    }

    /** Whether the column has values, and most of them are numbers. */
    public boolean holdsNumbers(int column) {
        return !sample(column).isEmpty() && !holdsText(column);
    }

    /** Whether more than four fifths of the column are whole numbers within these limits. */
    public boolean holdsWholeNumbers(int column, int least, int most) {
        List<Integer> rows = sample(column);
        long whole = rows.stream()
                .mapToDouble(below -> cells.size(below, column))
                .filter(x -> x == Math.rint(x) && x >= least && x <= most)
                .count();
        return 5 * whole > 4L * rows.size();
    }

    /** Whether a value stands twice among the first of the column. */
    public boolean repeats(int column) {
        return distinct(column).size() < sample(column).size();
    }

    /** The different texts among the first of the column. */
    public Set<String> distinct(int column) {
        Set<String> texts = new LinkedHashSet<>();
        sample(column).forEach(below -> texts.add(sheet().text(below, column)));
        return texts;
    }

    public List<Integer> where(IntPredicate wanted) {
        return IntStream.range(0, size()).filter(wanted).boxed().toList();
    }

    /** The column that a setting names. */
    public int require(String heading) {
        if (column(heading) < 0) {
            throw noSuchColumn(heading);
        }
        return column(heading);
    }

    /** Whether most of the column is something other than numbers. */
    public boolean holdsText(int column) {
        int balance = 0;
        for (int below : sample(column)) {
            balance += cells.isNumeric(below, column) ? -1 : 1;
        }
        return balance > 0;
    }

    /** The headings of these columns, as a list in words. */
    public String list(List<Integer> columns) {
        List<String> names = new ArrayList<>();
        for (int column : columns) {
            String heading = heading(column);
            boolean shared = headings.indexOf(heading) != headings.lastIndexOf(heading);
            names.add(heading.isEmpty() ? place(column) : shared ? place(column) + " (" + heading + ")" : heading);
        }
        return Words.list(names);
    }

    public AnalysisException noSuchColumn(String wanted) {
        List<String> named =
                headings.stream().filter(heading -> !heading.isEmpty()).toList();
        return new AnalysisException(
                sheet().name() + " has no column " + wanted,
                Spelling.suggestion(wanted, named) + "The headings in row " + sheet().line(row) + " are "
                        + Words.list(named) + ".");
    }
}

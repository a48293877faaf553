package org.cmalang.stdlib.io.table.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.heading.internal.PairNames;
import org.cmalang.stdlib.io.settings.internal.LayoutKind;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.Numerals;
import org.cmalang.stdlib.io.sheet.internal.TextRows;
import org.cmalang.stdlib.io.table.internal.TableRows.Line;
import org.jspecify.annotations.Nullable;

/** Matches the columns of a labelled matrix to its rows: by name, by number, or by where the diagonal runs. */
final class TableAxes {
    /** The variable of each column that has one. */
    final Map<Integer, String> columns = new TreeMap<>();

    /** The rows that are variables. */
    final List<Line> rows = new ArrayList<>();

    /** Numbered columns for which there is no row to give a name. */
    final List<Integer> nameless = new ArrayList<>();

    /** The name given to the last column of an upper triangle, if its empty row is left out. */
    @Nullable
    String lastVariable;

    private final Header header;
    private final Cells cells;
    private final List<Line> lines;
    private final List<Integer> open = new ArrayList<>();
    private int matched;
    private int byDiagonal;

    TableAxes(TableShape shape, List<Line> lines, Settings settings) {
        this.header = shape.header();
        this.cells = header.cells();
        this.lines = lines;
        for (int column : shape.valueColumns(header.size()).toArray()) {
            if (!isStatistic(column)) {
                match(column);
            }
        }
        matchByDiagonal();
        addColumnsWithoutRows(settings);
        nameLastColumn(settings);
        boolean numbered = lines.stream().filter(line -> line.number() > 0).count() > 1;
        for (Line line : lines) {
            // Among numbered rows, one without a number is a subheading or a summary.
            boolean inSeries =
                    !numbered || line.number() > 0 || TableLabel.of(line.name()).number() > 0;
            if (columns.containsValue(line.name())
                    || (inSeries && columns.keySet().stream().anyMatch(column -> hasValue(line, column)))) {
                rows.add(line);
            }
        }
    }

    /** Whether the labels leave no doubt that this is a table of correlations. */
    boolean isCertain() {
        return isPlausible() && matched > 0 && matched >= columns.size() - 1 && (matched > 1 || rows.size() <= 2);
    }

    boolean isPlausible() {
        return (matched > 0 || byDiagonal > 1) && hasCorrelations();
    }

    boolean hasCorrelations() {
        return rows.stream().anyMatch(line -> columns.keySet().stream().anyMatch(column -> hasValue(line, column)));
    }

    /** Columns of fractions that belong to no variable. */
    List<Integer> unmatched() {
        return open.stream()
                .filter(column -> !columns.containsKey(column) && hasFractions(column))
                .toList();
    }

    /** The variables in the order of the matrix, whose first may lack a row and whose last may lack a column. */
    List<String> variables() {
        Set<String> order = new LinkedHashSet<>();
        List<String> ofRows = rows.stream().map(Line::name).toList();
        if (!columns.isEmpty() && !ofRows.contains(columns.values().iterator().next())) {
            order.addAll(columns.values());
        }
        order.addAll(ofRows);
        order.addAll(columns.values());
        return List.copyOf(order);
    }

    /** "M" is the mean, not a mediator, if it holds larger numbers or a later column has the same heading. */
    private boolean isStatistic(int column) {
        String heading = header.heading(column);
        return TableRows.isStatistic(heading)
                && (named(heading) == null
                        || header.headings().lastIndexOf(heading) > column
                        || lines.stream().anyMatch(line -> Math.abs(cells.correlation(line.row(), column)) > 1));
    }

    private void match(int column) {
        String heading = header.heading(column);
        int number = TableLabel.of(heading).number();
        Line line = named(heading);
        line = line == null && number > 0 ? numbered(number) : line;
        if (line != null) {
            columns.put(column, line.name());
            matched++;
        } else if (TableLabel.bareNumber(heading) > 0) {
            nameless.add(column);
        } else {
            open.add(column);
        }
    }

    private @Nullable Line named(String heading) {
        String key = TableLabel.key(heading);
        Line loose = null;
        for (Line line : lines) {
            if (line.name().equalsIgnoreCase(heading)) {
                return line;
            }
            loose = loose == null
                            && !key.isEmpty()
                            && TableLabel.key(line.name()).equals(key)
                    ? line
                    : loose;
        }
        return loose;
    }

    /** Rows that carry no numbers are counted, passing over the subheadings between them. */
    private @Nullable Line numbered(int number) {
        if (lines.stream().anyMatch(line -> line.number() > 0)) {
            return lines.stream()
                    .filter(line -> line.number() == number)
                    .findFirst()
                    .orElse(null);
        }
        List<Line> counted =
                new ArrayList<>(lines.stream().filter(Line::hasCells).toList());
        if (counted.isEmpty()) {
            return null;
        }
        // Without a diagonal, the first row of a lower triangle and the last of an upper one are bare labels.
        int first = lines.indexOf(counted.get(0));
        int last = lines.indexOf(counted.get(counted.size() - 1));
        if (first > 0 && cells.isFraction(counted.get(0).row(), firstNumbered())) {
            counted.add(0, lines.get(first - 1));
        }
        counted.addAll(lines.subList(last + 1, Math.min(last + 2, lines.size())));
        return number <= counted.size() ? counted.get(number - 1) : null;
    }

    private int firstNumbered() {
        return header.headings().stream().map(TableLabel::bareNumber).toList().indexOf(1);
    }

    /** Headings are often abbreviated. A column then belongs to the unmatched row in which it has its 1 or its dash. */
    private void matchByDiagonal() {
        for (int column : open) {
            List<Line> free = lines.stream()
                    .filter(line -> !columns.containsValue(line.name()))
                    .toList();
            List<Line> units = free.stream()
                    .filter(line -> cells.correlation(line.row(), column) == 1)
                    .toList();
            List<Line> marks = units.isEmpty()
                    ? free.stream()
                            .filter(line ->
                                    cells.isDash(line.row(), column) || isReliability(cells, line.row(), column))
                            .toList()
                    : units;
            if (marks.size() == 1
                    && lines.stream().noneMatch(line -> Math.abs(cells.correlation(line.row(), column)) > 1)) {
                columns.put(column, marks.get(0).name());
                byDiagonal++;
            }
        }
    }

    /**
     * A triangle without a diagonal has one column with no row, and one row with no column. Any other such column may
     * also hold loadings or reliabilities, so it counts only if it is expected, or if the table was asked for by name.
     */
    private void addColumnsWithoutRows(Settings settings) {
        List<Integer> left = unmatched();
        Set<String> expected = PairNames.keys(settings.known());
        boolean triangle = left.size() == 1
                && matched > 0
                && firstNumbered() < 0
                && lines.stream().anyMatch(line -> line.hasCells() && !columns.containsValue(line.name()));
        boolean rectangle = columns.isEmpty() && settings.layout == LayoutKind.TABLE;
        for (int column : left) {
            String name = TableLabel.of(header.heading(column)).name();
            if (!name.isEmpty() && (triangle || rectangle || expected.contains(PairNames.key(name)))) {
                columns.put(column, name);
            }
        }
    }

    /** It is the one expected variable that has no row, or else is called after its number. */
    private void nameLastColumn(Settings settings) {
        int number = nameless.size() == 1 ? TableLabel.bareNumber(header.heading(nameless.get(0))) : 0;
        if (number < 2 || firstNumbered() >= 0 || numbered(number - 1) == null) {
            return;
        }
        Set<String> named = PairNames.keys(lines.stream().map(Line::name).toList());
        List<String> left = settings.known().stream()
                .filter(name -> !named.contains(PairNames.key(name)))
                .toList();
        lastVariable = left.size() == 1 ? left.get(0) : "Variable " + number;
        columns.put(nameless.remove(0), lastVariable);
    }

    /** Journals print a scale's reliability in brackets on the diagonal. */
    static boolean isReliability(Cells cells, int row, int column) {
        String text = cells.sheet().text(row, column);
        return (text.startsWith("(") || text.startsWith("["))
                && Math.abs(Numerals.correlation(CellText.bracketed(text))) <= 1;
    }

    /** A word such as "ns" counts, so that it is reported as a fault. The pieces of a note that was cut at its commas do not. */
    private boolean hasValue(Line line, int column) {
        boolean word = !cells.isGap(line.row(), column)
                && (line.number() > 0 || cells.sheet().text(line.row(), column).length() <= "n.s.".length());
        return !Double.isNaN(cells.correlation(line.row(), column))
                || (word && !cells.sheet().isSpaced() && !TextRows.isSentence(line.name()));
    }

    private boolean hasFractions(int column) {
        return lines.stream().anyMatch(line -> cells.isFraction(line.row(), column))
                && lines.stream().noneMatch(line -> Math.abs(cells.correlation(line.row(), column)) > 1);
    }
}

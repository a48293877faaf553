package org.cmalang.stdlib.io.table.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cmalang.stdlib.io.column.internal.Totals;
import org.cmalang.stdlib.io.heading.internal.ColumnRole;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.heading.internal.PairNames;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.io.sheet.internal.TextRows;

/** The rows of one labelled matrix, sorted by what they hold. */
final class TableRows {
    /** A row that is, or may be, about one variable. The number is 0 unless the rows count up from 1 or 2. */
    record Line(int row, int number, String name, boolean hasCells) {}

    final List<Line> lines = new ArrayList<>();
    final List<Integer> sizes = new ArrayList<>();
    final List<Integer> deviations = new ArrayList<>();
    final List<Integer> reliabilities = new ArrayList<>();

    /** Rows of numbers without a label, which are p-values or confidence intervals. */
    final List<Integer> unlabelled = new ArrayList<>();

    /** The labels of the other statistics. */
    final Set<String> unused = new LinkedHashSet<>();

    private final TableShape shape;
    private final Set<String> expected;
    private final Sheet sheet;
    private final Cells cells;
    private final Set<String> seen = new HashSet<>();

    TableRows(TableShape shape, int[] rows, Settings settings) {
        this.expected = PairNames.keys(settings.known());
        this.shape = shape;
        this.sheet = shape.header().sheet();
        this.cells = shape.header().cells();
        String label = "";
        String kind = "";
        for (int row : rows) {
            if (TextRows.isNote(sheet, row) || TextRows.isRule(cells, row)) {
                continue;
            }
            // Whichever of label and kind stands on the left also applies to the rows below it.
            boolean ownLabel = !sheet.isEmpty(row, shape.label());
            label = ownLabel || shape.kind() < shape.label() ? sheet.text(row, shape.label()) : label;
            // A label merged down over the row of p-values names only the row of correlations.
            label = shape.kind() < 0 && sheet.isMergedFromAbove(row, shape.label()) ? "" : label;
            kind = !sheet.isEmpty(row, shape.kind()) || shape.kind() > shape.label()
                    ? sheet.text(row, shape.kind())
                    : kind;
            if (shape.kind() < 0 || TableShape.isCorrelationKind(kind)) {
                sortByLabel(row, label);
            } else {
                sortStatistic(row, kind);
            }
        }
    }

    private void sortByLabel(int row, String text) {
        TableLabel label = TableLabel.of(text);
        int number = label.number() > 0 ? label.number() : TableLabel.bareNumber(sheet.text(row, shape.label() - 1));
        int previous = lines.stream().mapToInt(Line::number).max().orElse(0);
        boolean counts = number == previous + 1 || (previous == 0 && number == 2);
        boolean hasCells = shape.valueColumns(sheet.width(row)).anyMatch(column -> !sheet.isEmpty(row, column));
        if (text.isEmpty() || cells.isFraction(row, shape.label())) {
            sortUnlabelled(row, hasCells);
        } else if (!counts && Totals.isLabel(text) && !holdsCorrelations(row)) {
            unused.add(text);
        } else if (counts || !isStatistic(text) || isVariable(row, text)) {
            String name = label.name().isEmpty()
                    ? Integer.toString(label.number())
                    : counts || label.number() == 0 ? label.name() : text;
            lines.add(new Line(row, counts ? number : 0, name, hasCells));
            seen.add(TableLabel.key(text));
        } else {
            sortStatistic(row, text);
        }
    }

    /** Stata prints the N of each pair below it. */
    private void sortUnlabelled(int row, boolean hasCells) {
        boolean counts = shape.valueColumns(sheet.width(row))
                .allMatch(column -> sheet.isEmpty(row, column) || cells.size(row, column) > 2);
        if (hasCells) {
            (counts ? sizes : unlabelled).add(row);
        }
    }

    private void sortStatistic(int row, String statistic) {
        if (isSize(statistic)) {
            sizes.add(row);
        } else if (ColumnRole.DEVIATION.isNamedBy(statistic)) {
            deviations.add(row);
        } else if (ColumnRole.RELIABILITY.isNamedBy(statistic) && reliabilities.isEmpty()) {
            reliabilities.add(row);
        } else if (!statistic.isEmpty()) {
            unused.add(statistic);
        }
    }

    /** "Size" and "Total" are variables in a table. */
    static boolean isSize(String label) {
        return ColumnRole.SIZE.isNamedBy(label) && !ColumnRole.SIZE.isVaguelyNamedBy(label);
    }

    static boolean isStatistic(String label) {
        return isSize(label)
                || ColumnRole.DEVIATION.isNamedBy(label)
                || ColumnRole.RELIABILITY.isNamedBy(label)
                || ColumnRole.DESCRIPTIVE.isNamedBy(label);
    }

    /** "N" is neuroticism, not the sample size, if it comes first, holds correlations and has a column of its own. */
    private boolean isVariable(int row, String text) {
        Header header = shape.header();
        int place = (int) lines.stream().filter(Line::hasCells).count() + 1;
        boolean hasColumn = header.headings().stream()
                .anyMatch(heading -> TableLabel.key(heading).equals(TableLabel.key(text))
                        || TableLabel.bareNumber(heading) == place);
        // The last variable of a triangle has no column.
        boolean last = (text.equals("N") || expected.contains(PairNames.key(text))) && cells.hasFraction(row);
        return holdsCorrelations(row) && (hasColumn || last) && !seen.contains(TableLabel.key(text));
    }

    private boolean holdsCorrelations(int row) {
        return shape.valueColumns(sheet.width(row))
                .allMatch(column ->
                        isStatistic(shape.header().heading(column)) || !(Math.abs(cells.correlation(row, column)) > 1));
    }
}

package org.cmalang.stdlib.io.table.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.builder.internal.StudyBuilder;
import org.cmalang.stdlib.io.heading.internal.ColumnRole;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.table.internal.TableRows.Line;
import org.cmalang.stdlib.study.artefact.internal.Artefact;
import org.cmalang.stdlib.text.internal.Words;

/** Reads the cells of one labelled matrix into a study. */
final class TableMatrix {
    private final SheetLoad load;
    private final TableShape shape;
    private final Header header;
    private final StudyBuilder builder;
    private final TableRows rows;
    private final TableAxes axes;
    private final int sizeColumn;
    private final int deviationColumn;
    private final int reliabilityColumn;

    TableMatrix(SheetLoad load, TableShape shape, int[] body, StudyBuilder builder) {
        this.load = load;
        this.shape = shape;
        this.header = shape.header();
        this.builder = builder;
        this.rows = new TableRows(shape, body, load.settings);
        this.axes = new TableAxes(shape, rows.lines, load.settings);
        String given = load.settings.n;
        if (given != null && header.column(given) < 0) {
            throw header.noSuchColumn(given);
        }
        this.sizeColumn = given != null ? header.column(given) : statistic(ColumnRole.SIZE);
        this.deviationColumn = statistic(ColumnRole.DEVIATION);
        this.reliabilityColumn = statistic(ColumnRole.RELIABILITY);
    }

    void read() {
        builder.correlations.markAsTable();
        for (int column : axes.nameless) {
            if (axes.rows.stream().anyMatch(line -> load.cells.isFraction(line.row(), column))) {
                builder.fault(
                        header.row(),
                        column,
                        "no row has this number, so its variable has no name",
                        "Add a row that names it.");
            }
        }
        List<String> order = axes.variables();
        ToIntFunction<String> index = load.variables.register(order);
        for (Line line : axes.rows) {
            int variable = index.applyAsInt(line.name());
            axes.columns.forEach((column, name) -> {
                int side = Integer.compare(order.indexOf(line.name()), order.indexOf(name));
                if (side == 0 && TableAxes.isReliability(load.cells, line.row(), column)) {
                    load.note("The values in brackets on the diagonal are taken as reliabilities.");
                    builder.statistics.artefact(Artefact.RELIABILITY, variable, line.row(), column);
                } else if (isRead(line.row(), column, side)) {
                    builder.correlations.read(variable, index.applyAsInt(name), line.row(), column);
                }
            });
            builder.size(line.row(), variable < 0 ? -1 : sizeColumn);
            builder.statistics.artefact(Artefact.RELIABILITY, variable, line.row(), reliabilityColumn);
            builder.statistics.deviation(variable, line.row(), deviationColumn);
            if (load.sheet.width(line.row()) > header.savedWidth()) {
                builder.fault(
                        line.row(),
                        -1,
                        "the row has more cells than there are headings",
                        "Put a label that holds the separator in double quotes.");
            }
        }
        for (int row : rows.deviations) {
            axes.columns.forEach((column, name) -> builder.statistics.deviation(index.applyAsInt(name), row, column));
        }
        for (int row : rows.reliabilities) {
            axes.columns.forEach((column, name) ->
                    builder.statistics.artefact(Artefact.RELIABILITY, index.applyAsInt(name), row, column));
        }
        for (int row : rows.sizes) {
            shape.valueColumns(load.sheet.width(row)).forEach(column -> builder.size(row, column));
        }
        warnOfWhatIsLeft();
    }

    /** The columns that cannot be attributes. */
    List<Integer> usedColumns() {
        List<Integer> used =
                new ArrayList<>(List.of(shape.label(), shape.kind(), shape.study(), sizeColumn, deviationColumn));
        used.addAll(axes.columns.keySet());
        used.addAll(axes.unmatched());
        return used;
    }

    /** {@code side} is positive below the diagonal, and 0 on it. */
    private boolean isRead(int row, int column, int side) {
        Settings.Triangle triangle = load.settings.triangle;
        if (triangle != null && !(side == 0 && load.settings.converts())) {
            return triangle == Settings.Triangle.LOWER ? side > 0 : side < 0;
        }

        return side != 0 || !load.sheet.text(row, column).equalsIgnoreCase("x");
    }

    private void warnOfWhatIsLeft() {
        Set<String> unused = new LinkedHashSet<>(rows.unused);
        List<Integer> used = usedColumns();
        shape.valueColumns(shape.study() < 0 ? header.size() : 0)
                .filter(column -> !used.contains(column)
                        && column != reliabilityColumn
                        && !header.heading(column).isEmpty())
                .forEach(column -> unused.add(header.heading(column)));
        if (reliabilityColumn >= 0) {
            load.note("Reliabilities are taken from the column " + header.heading(reliabilityColumn) + ".");
        }
        if (!unused.isEmpty()) {
            load.note("Not used: " + Words.list(List.copyOf(unused)) + ".");
        }
        if (!axes.unmatched().isEmpty() && shape.study() < 0) {
            load.warn("no row matches " + header.list(axes.unmatched())
                    + ", which is not read; if it is a variable, declare it with "
                    + Setting.EXPECTED_VARIABLES);
        }
        for (int row : rows.unlabelled) {
            load.warn(
                    "these rows have no label, and are taken as p-values or intervals", "row " + load.sheet.line(row));
        }
        for (Line line : rows.lines) {
            boolean garbled = axes.columns.keySet().stream().anyMatch(column -> !load.cells.isGap(line.row(), column));
            if (garbled && !axes.rows.contains(line) && line.row() <= TableText.lastNumbers(shape)) {
                load.warn("these rows are not taken as variables, and are not read", load.quoteRow(line.row()));
            }
        }
        if (TableShape.isPartial(header) && load.settings.controls == null) {
            load.warn(
                    "the table holds partial correlations, which are read as plain ones; give the number of controls with "
                            + Setting.CONTROLS);
        }
        if (axes.lastVariable != null) {
            load.warn("no row names the variable of the last column, so it is taken to be " + axes.lastVariable);
        }
        for (Line line : axes.rows.subList(0, Math.min(1, axes.rows.size()))) {
            String opening = CellText.squash(load.sheet.joined(line.row()));
            if (opening.contains("spearman") || opening.contains("kendall")) {
                load.warn("the table holds rank correlations, which the analyses will treat as Pearson's");
            }
        }
    }

    private int statistic(ColumnRole role) {
        List<Integer> found = header.columns(
                role,
                column -> column != shape.label()
                        && !axes.columns.containsKey(column)
                        && TableRows.isStatistic(header.heading(column)));
        return found.isEmpty() ? -1 : found.get(0);
    }
}

package org.cmalang.stdlib.io;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.cmalang.stdlib.io.TableRows.Line;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.text.internal.Words;

/** Reads the cells of one labelled matrix into a study. */
final class TableMatrix {
    private final Intake intake;
    private final TableShape shape;
    private final Header header;
    private final Draft draft;
    private final TableRows rows;
    private final TableAxes axes;
    private final int sizeColumn;
    private final int deviationColumn;

    TableMatrix(Intake intake, TableShape shape, int[] body, Draft draft) {
        this.intake = intake;
        this.shape = shape;
        this.header = shape.header();
        this.draft = draft;
        this.rows = new TableRows(shape, body, intake.options);
        this.axes = new TableAxes(shape, rows.lines, intake.options);
        String given = intake.options.n;
        if (given != null && header.column(given) < 0) {
            throw header.noSuchColumn(given);
        }
        this.sizeColumn = given != null ? header.column(given) : statistic(Role.SIZE);
        this.deviationColumn = statistic(Role.DEVIATION);
    }

    void read() {
        draft.markAsTable();
        for (int column : axes.nameless) {
            if (axes.rows.stream().anyMatch(line -> intake.cells.isFraction(line.row(), column))) {
                draft.fault(
                        header.row(),
                        column,
                        "no row has this number, so its variable has no name",
                        "Add a row that names it.");
            }
        }
        List<String> order = axes.variables();
        ToIntFunction<String> index = intake.variables.register(order);
        for (Line line : axes.rows) {
            int variable = index.applyAsInt(line.name());
            axes.columns.forEach((column, name) -> {
                if (isRead(line.row(), column, Integer.compare(order.indexOf(line.name()), order.indexOf(name)))) {
                    draft.correlation(variable, index.applyAsInt(name), line.row(), column);
                }
            });
            draft.size(line.row(), sizeColumn);
            draft.deviation(variable, line.row(), deviationColumn);
            if (intake.sheet.width(line.row()) > header.savedWidth()) {
                draft.fault(
                        line.row(),
                        -1,
                        "the row has more cells than there are headings",
                        "Put a label that holds the separator in double quotes.");
            }
        }
        for (int row : rows.deviations) {
            axes.columns.forEach((column, name) -> draft.deviation(index.applyAsInt(name), row, column));
        }
        for (int row : rows.sizes) {
            shape.valueColumns(intake.sheet.width(row)).forEach(column -> draft.size(row, column));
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
        LoadOptions.Half half = intake.options.half;
        if (half != null) {
            return half == LoadOptions.Half.LOWER ? side > 0 : side < 0;
        }
        if (side == 0 && TableAxes.isReliability(intake.cells, row, column)) {
            intake.warn("the values in brackets on the diagonal are taken as reliabilities, and are not used");
            return false;
        }
        return side != 0 || !intake.sheet.text(row, column).equalsIgnoreCase("x");
    }

    private void warnOfWhatIsLeft() {
        Set<String> unused = new LinkedHashSet<>(rows.unused);
        List<Integer> used = usedColumns();
        shape.valueColumns(shape.study() < 0 ? header.size() : 0)
                .filter(column ->
                        !used.contains(column) && !header.heading(column).isEmpty())
                .forEach(column -> unused.add(header.heading(column)));
        if (!unused.isEmpty()) {
            intake.note("Not used: " + Words.list(List.copyOf(unused)) + ".");
        }
        if (!axes.unmatched().isEmpty() && shape.study() < 0) {
            intake.warn("no row matches " + header.list(axes.unmatched())
                    + ", which is not read; if it is a variable, declare it");
        }
        for (int row : rows.unlabelled) {
            intake.warn(
                    "these rows have no label, and are taken as p-values or intervals",
                    "row " + intake.sheet.line(row));
        }
        for (Line line : rows.lines) {
            boolean garbled =
                    axes.columns.keySet().stream().anyMatch(column -> !intake.cells.isGap(line.row(), column));
            if (garbled && !axes.rows.contains(line) && line.row() <= TableText.lastNumbers(shape)) {
                intake.warn("these rows are not taken as variables, and are not read", intake.quoteRow(line.row()));
            }
        }
        if (TableShape.isPartial(header)) {
            intake.warn("the table holds partial correlations, which the analyses will treat as plain ones");
        }
        if (axes.lastVariable != null) {
            intake.warn("no row names the variable of the last column, so it is taken to be " + axes.lastVariable);
        }
        for (Line line : axes.rows.subList(0, Math.min(1, axes.rows.size()))) {
            String opening = CellText.squash(intake.sheet.joined(line.row()));
            if (opening.contains("spearman") || opening.contains("kendall")) {
                intake.warn("the table holds rank correlations, which the analyses will treat as Pearson's");
            }
        }
    }

    private int statistic(Role role) {
        List<Integer> found = header.columns(
                role,
                column -> column != shape.label()
                        && !axes.columns.containsKey(column)
                        && TableRows.isStatistic(header.heading(column)));
        return found.isEmpty() ? -1 : found.get(0);
    }
}

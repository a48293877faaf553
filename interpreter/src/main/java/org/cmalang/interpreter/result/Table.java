package org.cmalang.interpreter.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Rows of cells under column headings.
 *
 * @param caption a line above the table, or empty
 */
public record Table(String caption, List<String> headings, List<List<Cell>> rows) implements Display.Tabular {
    public Table {
        headings = List.copyOf(headings);
        rows = List.copyOf(rows);
        for (List<Cell> row : rows) {
            if (row.size() != headings.size()) {
                throw new IllegalArgumentException(row.size() + " cells under the headings " + headings);
            }
        }
    }

    public static Builder of(String... headings) {
        return of(List.of(headings));
    }

    public static Builder of(List<String> headings) {
        return new Builder(headings);
    }

    @Override
    public Table asTable() {
        return this;
    }

    /** Whether a column holds numbers, and so is set flush right. */
    public boolean isNumeric(int column) {
        for (List<Cell> row : rows) {
            if (!(row.get(column) instanceof Cell.Text)) {
                return true;
            }
        }
        return false;
    }

    /** Collects a table row by row. */
    public static final class Builder {
        private final List<String> headings;
        private final List<List<Cell>> rows = new ArrayList<>();
        private String caption = "";

        private Builder(List<String> headings) {
            this.headings = headings;
        }

        public Builder caption(String text) {
            caption = text;
            return this;
        }

        /** A row whose first cell is a label. */
        public Builder row(String label, Cell... cells) {
            List<Cell> row = new ArrayList<>(cells.length + 1);
            row.add(Cell.text(label));
            Collections.addAll(row, cells);
            return row(row);
        }

        public Builder row(List<Cell> cells) {
            rows.add(List.copyOf(cells));
            return this;
        }

        public Table build() {
            return new Table(caption, headings, rows);
        }
    }
}

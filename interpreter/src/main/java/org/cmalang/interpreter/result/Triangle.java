package org.cmalang.interpreter.result;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.stdlib.matrix.Pairs;

/**
 * A cell for each pair of variables, shown as a lower triangle.
 *
 * @param cells in pair order
 */
public record Triangle(String caption, List<String> variables, List<Cell> cells) implements Display.Tabular {
    public Triangle {
        variables = List.copyOf(variables);
        cells = List.copyOf(cells);
        if (cells.size() != Pairs.count(variables.size())) {
            throw new IllegalArgumentException(cells.size() + " cells for " + variables.size() + " variables");
        }
    }

    /** As journals print it: numbered rows with the variables' names, under columns that repeat the numbers. */
    @Override
    public Table asTable() {
        int p = variables.size();
        List<String> headings = new ArrayList<>(List.of(""));
        for (int j = 1; j < p; j++) {
            headings.add(Integer.toString(j));
        }
        Table.Builder table = Table.of(headings).caption(caption);
        for (int i = 0; i < p; i++) {
            List<Cell> row = new ArrayList<>(p);
            row.add(Cell.text(label(variables, i)));
            for (int j = 0; j < p - 1; j++) {
                row.add(j < i ? cells.get(Pairs.index(j, i, p)) : Cell.BLANK);
            }
            table.row(row);
        }
        return table.build();
    }

    /** "2. Spatial", indented so that the numbers line up. */
    static String label(List<String> variables, int variable) {
        String number = Integer.toString(variable + 1);
        String name = variables.get(variable);
        String indent = " ".repeat(Integer.toString(variables.size()).length() - number.length());
        return indent + (name.equals(number) ? number : number + ". " + name);
    }
}

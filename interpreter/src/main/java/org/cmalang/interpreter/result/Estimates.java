package org.cmalang.interpreter.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.PairLabels;
import org.cmalang.stdlib.text.internal.Words;

/**
 * Quantities for each correlation, in pair order: one table with a row for each pair. A single quantity of more than
 * four variables is a lower triangle. Small standard errors and narrow intervals add decimals.
 */
public final class Estimates {
    static final int MOST_VARIABLES_IN_A_TABLE = 4;
    private static final int MOST_DECIMALS = 6;

    private record Column(String heading, IntFunction<Cell> cell) {}

    private final List<String> variables;
    private final List<Column> columns = new ArrayList<>();
    private int decimals = Cell.DECIMALS;

    private Estimates(List<String> variables) {
        this.variables = variables;
    }

    public static Estimates of(List<String> variables) {
        return new Estimates(variables);
    }

    /** The columns k and N: how many studies and subjects stand behind each correlation. */
    public Estimates counts(StudySet studies) {
        Coverage coverage = studies.coverage();
        return column("k", pair -> Cell.count(coverage.studies(pair)))
                .column("N", pair -> Cell.count(coverage.subjects(pair)));
    }

    /** A column of correlations. */
    public Estimates rho(String heading, Vector rho) {
        return column(heading, k -> Cell.correlation(rho.get(k), decimals));
    }

    /** The standard errors of correlations. */
    public Estimates se(Vector se) {
        for (int k = 0; k < se.size(); k++) {
            resolve(se.get(k));
        }
        return rho("SE", se);
    }

    /** Confidence intervals, headed "95% CI". */
    public Estimates interval(double level, Vector lower, Vector upper) {
        return interval(Words.percent(level) + " CI", lower, upper);
    }

    public Estimates interval(String heading, Vector lower, Vector upper) {
        for (int k = 0; k < lower.size(); k++) {
            resolve((upper.get(k) - lower.get(k)) / 4);
        }
        return column(
                heading,
                k -> Cell.interval(Cell.correlation(lower.get(k), decimals), Cell.correlation(upper.get(k), decimals)));
    }

    /** Any other column, from the index of a pair to its cell. */
    public Estimates column(String heading, IntFunction<Cell> cell) {
        columns.add(new Column(heading, cell));
        return this;
    }

    /** Gives correlations at least this many decimals. */
    Estimates decimals(int least) {
        decimals = Math.max(decimals, least);
        return this;
    }

    /** Adds the decimals that the standard errors of so many subjects would, where none are shown. */
    public Estimates decimalsFor(long subjects) {
        return decimals(Cell.decimalsFor(1 / Math.sqrt((double) subjects)));
    }

    Display display() {
        return columns.size() == 1 && variables.size() > MOST_VARIABLES_IN_A_TABLE ? triangle(columns.get(0)) : table();
    }

    /** Adds decimals until an uncertainty of this size shows two digits. */
    private void resolve(double uncertainty) {
        if (uncertainty > Math.pow(10, -MOST_DECIMALS)) {
            decimals(Math.min(MOST_DECIMALS, Cell.decimalsFor(uncertainty)));
        }
    }

    private Table table() {
        List<String> headings = new ArrayList<>(List.of("Correlation"));
        for (Column column : columns) {
            headings.add(column.heading());
        }
        Table.Builder table = Table.of(headings);
        List<String> pairs = PairLabels.of(variables);
        for (int k = 0; k < pairs.size(); k++) {
            Cell[] cells = new Cell[columns.size()];
            for (int c = 0; c < cells.length; c++) {
                cells[c] = columns.get(c).cell().apply(k);
            }
            table.row(pairs.get(k), cells);
        }
        return table.build();
    }

    private Triangle triangle(Column column) {
        Cell[] cells = new Cell[Pairs.count(variables.size())];
        Arrays.setAll(cells, column.cell());
        return new Triangle(column.heading(), variables, List.of(cells));
    }
}

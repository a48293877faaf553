package org.cmalang.interpreter.result;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;

/**
 * A pooled matrix as journals print it: r below the diagonal, and the numbers of studies and subjects above it.
 *
 * @param rho in pair order
 */
public record PooledMatrix(StudySet studies, Vector rho) implements Display.Tabular {
    /** Whether there are so few variables that the terminal leaves the matrix out. */
    public boolean isSmall() {
        return studies.variableCount() <= Estimates.MOST_VARIABLES_IN_A_TABLE;
    }

    @Override
    public Table asTable() {
        int p = studies.variableCount();
        Coverage coverage = studies.coverage();
        List<String> headings = new ArrayList<>(List.of("Variable"));
        for (int j = 1; j <= p; j++) {
            headings.add(Integer.toString(j));
        }
        Table.Builder table = Table.of(headings).caption("Pooled correlations below the diagonal; k (N) above it");
        for (int i = 0; i < p; i++) {
            Cell[] cells = new Cell[p];
            cells[i] = Cell.text("—");
            for (int j = 0; j < i; j++) {
                cells[j] = Cell.correlation(rho.get(Pairs.index(j, i, p)));
            }
            for (int j = i + 1; j < p; j++) {
                int pair = Pairs.index(i, j, p);
                cells[j] = new Cell.Sample(coverage.studies(pair), coverage.subjects(pair));
            }
            table.row(Triangle.label(studies.variables(), i), cells);
        }
        return table.build();
    }
}

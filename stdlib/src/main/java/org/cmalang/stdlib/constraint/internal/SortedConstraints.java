package org.cmalang.stdlib.constraint.internal;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.optimise.internal.QuadraticProgram;
import org.cmalang.stdlib.optimise.internal.Row;
import org.cmalang.stdlib.optimise.internal.RowSpace;

/**
 * Constraints sorted by whether they can hold strictly.
 *
 * @param inwards a direction from the point at which they were sorted, which gives every inequality some slack
 * @param equalities those written, and inequalities that can only hold with equality, as a ≥ b and b ≥ a do
 */
public record SortedConstraints(
        Vector inwards, int equalityRank, List<LinearConstraint> equalities, List<LinearConstraint> inequalities) {
    /**
     * From a feasible point, seeks a direction that leaves every boundary on which it lies. Where there is none, the
     * inequalities in the contradiction hold everywhere with equality (Farkas's lemma), and the search goes on without them.
     */
    public static SortedConstraints at(double[] feasible, List<LinearConstraint> constraints) {
        List<LinearConstraint> equalities = new ArrayList<>();
        List<LinearConstraint> inequalities = new ArrayList<>();
        constraints.forEach(
                constraint -> (Constraints.isEquality(constraint) ? equalities : inequalities).add(constraint));
        while (true) {
            List<LinearConstraint> binding = inequalities.stream()
                    .filter(inequality -> Constraints.binds(inequality, feasible))
                    .toList();
            QuadraticProgram away = directionAway(binding, equalities, feasible.length);
            List<LinearConstraint> closed = away.conflict().stream()
                    .filter(i -> i < binding.size())
                    .map(binding::get)
                    .toList();
            if (closed.isEmpty()) {
                RowSpace fixed = new RowSpace(feasible.length);
                equalities.forEach(equality -> fixed.add(equality.coefficients().toArray()));
                return new SortedConstraints(Vector.of(away.solution()), fixed.rank(), equalities, inequalities);
            }
            inequalities.removeAll(closed);
            equalities.addAll(closed);
        }
    }

    private static QuadraticProgram directionAway(
            List<LinearConstraint> binding, List<LinearConstraint> equalities, int m) {
        List<Row> rows = new ArrayList<>();
        for (LinearConstraint inequality : binding) {
            double[] normal = inequality.coefficients().toArray();
            rows.add(new Row(normal, Dense.maxAbs(normal) / m, false));
        }
        equalities.forEach(equality -> rows.add(new Row(equality.coefficients().toArray(), 0, true)));
        return new QuadraticProgram(Dense.identity(m), rows, new double[m]);
    }
}

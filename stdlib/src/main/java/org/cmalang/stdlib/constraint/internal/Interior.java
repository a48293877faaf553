package org.cmalang.stdlib.constraint.internal;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.optimise.internal.QuadraticProgram;
import org.cmalang.stdlib.optimise.internal.Row;
import org.cmalang.stdlib.optimise.internal.RowSpace;

/**
 * Constraints sorted by whether they leave any room.
 *
 * @param point a positive definite matrix that meets the equalities, and the inequalities with room to spare
 * @param equalities those written, and inequalities that can only hold with equality, as a ≥ b and b ≥ a do
 */
public record Interior(
        CorrelationMatrix point,
        int equalityRank,
        List<LinearConstraint> equalities,
        List<LinearConstraint> inequalities) {
    private static final int MOST_HALVINGS = 80;

    /**
     * From a feasible point, seeks a direction that leaves every wall on which it lies. Where there is none, the walls
     * in the contradiction hold everywhere with equality (Farkas's lemma), and the search is repeated without them.
     */
    public static Interior of(int p, List<LinearConstraint> constraints) {
        double[] start = Polytope.interiorPoint(p, constraints).pairs().toArray();
        List<LinearConstraint> equalities = new ArrayList<>();
        List<LinearConstraint> inequalities = new ArrayList<>();
        constraints.forEach(
                constraint -> (Constraints.isEquality(constraint) ? equalities : inequalities).add(constraint));
        while (true) {
            List<LinearConstraint> walls = inequalities.stream()
                    .filter(wall -> Constraints.binds(wall, start))
                    .toList();
            QuadraticProgram away = directionAway(walls, equalities, start.length);
            List<LinearConstraint> closed = away.conflict().stream()
                    .filter(i -> i < walls.size())
                    .map(walls::get)
                    .toList();
            if (closed.isEmpty()) {
                RowSpace fixed = new RowSpace(start.length);
                equalities.forEach(equality -> fixed.add(equality.coefficients().toArray()));
                return new Interior(
                        stepInside(start, away.solution(), inequalities), fixed.rank(), equalities, inequalities);
            }
            inequalities.removeAll(closed);
            equalities.addAll(closed);
        }
    }

    public boolean isUnrestricted() {
        return equalities.isEmpty() && inequalities.isEmpty();
    }

    private static QuadraticProgram directionAway(
            List<LinearConstraint> walls, List<LinearConstraint> equalities, int m) {
        List<Row> rows = new ArrayList<>();
        for (LinearConstraint wall : walls) {
            double[] normal = wall.coefficients().toArray();
            rows.add(new Row(normal, Dense.maxAbs(normal) / m, false));
        }
        equalities.forEach(equality -> rows.add(new Row(equality.coefficients().toArray(), 0, true)));
        return new QuadraticProgram(Dense.identity(m), rows, new double[m]);
    }

    private static CorrelationMatrix stepInside(
            double[] start, double[] direction, List<LinearConstraint> inequalities) {
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            double length = Math.scalb(1.0, -halvings);
            double[] twice = Dense.step(start, 2 * length, direction);
            if (CorrelationMatrix.of(twice).isPositiveDefinite()
                    && inequalities.stream().allMatch(wall -> wall.slack(twice) > 0)) {
                return CorrelationMatrix.of(Dense.step(start, length, direction));
            }
        }
        throw new AnalysisException(
                "the inequalities of the hypothesis leave almost no room",
                "Write those that nearly meet as an equality.");
    }
}

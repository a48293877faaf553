package org.cmalang.stdlib.constraint.internal;

import java.util.List;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;

/**
 * The correlation matrices that satisfy some constraints, with one of them that lies well inside.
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

    public static Interior of(int p, List<LinearConstraint> constraints) {
        double[] start = Polytope.interiorPoint(p, constraints).pairs().toArray();
        SortedConstraints sorted = SortedConstraints.at(start, constraints);
        return new Interior(
                stepInside(start, sorted.inwards().toArray(), sorted.inequalities()),
                sorted.equalityRank(),
                sorted.equalities(),
                sorted.inequalities());
    }

    public boolean isUnrestricted() {
        return equalities.isEmpty() && inequalities.isEmpty();
    }

    private static CorrelationMatrix stepInside(
            double[] start, double[] direction, List<LinearConstraint> inequalities) {
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            double length = Math.scalb(1.0, -halvings);
            double[] twice = Dense.step(start, 2 * length, direction);
            if (CorrelationMatrix.of(twice).isPositiveDefinite()
                    && inequalities.stream().allMatch(inequality -> inequality.slack(twice) > 0)) {
                return CorrelationMatrix.of(Dense.step(start, length, direction));
            }
        }
        throw new AnalysisException(
                "the inequalities of the hypothesis leave almost no room",
                "Write those that nearly meet as an equality.");
    }
}

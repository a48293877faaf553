package org.cmalang.stdlib.constraint.internal;

import java.util.List;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.optimise.internal.Ascent;
import org.cmalang.stdlib.optimise.internal.LogDeterminant;
import org.cmalang.stdlib.optimise.internal.Objective;
import org.cmalang.stdlib.optimise.internal.QuadraticProgram;
import org.cmalang.stdlib.optimise.internal.Row;
import org.cmalang.stdlib.text.internal.Words;

/** The correlation matrices that satisfy linear constraints. */
public final class Polytope {
    /** A set whose best matrix has an eigenvalue below this holds only singular ones, as far as doubles can tell. */
    private static final double SINGULAR = 1e-8;

    private Polytope() {}

    /**
     * A positive definite matrix that satisfies the constraints, or an error that says why there is none. Inequalities
     * may hold with no slack.
     */
    public static CorrelationMatrix interiorPoint(int p, List<LinearConstraint> constraints) {
        int m = Pairs.count(p);
        List<Row> rows = Constraints.rows(constraints);
        QuadraticProgram nearestToIdentity = new QuadraticProgram(Dense.identity(m), rows, new double[m]);
        if (!nearestToIdentity.conflict().isEmpty()) {
            List<String> labels = nearestToIdentity.conflict().stream()
                    .map(i -> constraints.get(i).label())
                    .distinct()
                    .toList();
            throw new AnalysisException(
                    "the hypothesis contradicts itself: no correlation matrix satisfies " + Words.list(labels),
                    "Check the directions and the numbers, or drop a constraint.");
        }
        return CorrelationMatrix.of(makeDefinite(p, rows, nearestToIdentity.solution()));
    }

    /** Maximises log |P + sI| under the constraints while s falls to 0, as fast as the smallest eigenvalue allows. */
    private static double[] makeDefinite(int p, List<Row> rows, double[] start) {
        double[] x = start;
        double shift = p * Dense.maxAbs(x);
        for (int round = 0; round < 200 && !isDefinite(x, -SINGULAR); round++) {
            double drop = shift + SINGULAR;
            while (drop > SINGULAR / 8 && !isDefinite(x, shift - 1.25 * drop)) {
                drop /= 2;
            }
            if (!(drop > SINGULAR / 8)) {
                break;
            }
            shift -= drop;
            Objective volume = new LogDeterminant(shifted(x, shift), Pairs.all(p), new double[p][p]);
            x = new Ascent(volume, rows, x).climb(1e-4).point();
        }
        if (!isDefinite(x, -SINGULAR)) {
            throw new AnalysisException(
                    "no correlation matrix satisfies the hypothesis: its constraints allow none that is positive definite",
                    "Each correlation lies strictly between -1 and 1, and two strong ones limit a third. Check the numbers and signs.");
        }
        return x;
    }

    private static boolean isDefinite(double[] x, double shift) {
        return Cholesky.of(shifted(x, shift)).isPresent();
    }

    private static double[][] shifted(double[] x, double shift) {
        double[][] matrix = CorrelationMatrix.of(x).toArray();
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] += shift;
        }
        return matrix;
    }
}

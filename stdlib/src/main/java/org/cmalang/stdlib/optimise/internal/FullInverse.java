package org.cmalang.stdlib.optimise.internal;

import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.linear.internal.Dense;

/** An inverse curvature that is held as a matrix, which lets its steps respect linear constraints. */
final class FullInverse implements InverseCurvature {
    private final double[][] inverse;
    private final List<Row> rows;

    FullInverse(double[][] inverse, List<Row> rows) {
        this.inverse = inverse;
        this.rows = rows;
    }

    @Override
    public Optional<double[]> step(double[] x, double[] gradient) {
        QuadraticProgram model =
                new QuadraticProgram(inverse, rows, Dense.step(x, 1, Dense.multiply(inverse, gradient)));
        return model.conflict().isEmpty() ? Optional.of(Dense.step(model.solution(), -1, x)) : Optional.empty();
    }

    @Override
    public void learn(double[] s, double[] y) {
        double sy = Dense.dot(s, y);
        double[] vy = Dense.multiply(inverse, y);
        double yvy = Dense.dot(y, vy);
        if (sy > 1e-8 * yvy && yvy > 0) {
            for (int i = 0; i < s.length; i++) {
                Dense.addMultiple(((1 + yvy / sy) * s[i] - vy[i]) / sy, s, inverse[i]);
                Dense.addMultiple(-s[i] / sy, vy, inverse[i]);
            }
        }
    }
}

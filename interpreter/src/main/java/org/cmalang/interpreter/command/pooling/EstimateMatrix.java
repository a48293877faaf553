package org.cmalang.interpreter.command.pooling;

import java.util.List;
import java.util.function.Function;
import org.cmalang.stdlib.heterogeneity.Estimate;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Vector;

/** One figure of several estimates as a result's field, with a row for each estimate. */
final class EstimateMatrix {
    private EstimateMatrix() {}

    static Matrix of(List<Estimate> estimates, Function<Estimate, Vector> figure) {
        return Matrix.of(estimates.stream().map(figure).map(Vector::toArray).toArray(double[][]::new));
    }
}

package org.cmalang.stdlib.structure.internal;

import java.util.List;
import org.cmalang.stdlib.uncertainty.internal.Contrast;

/** How a correlation matrix follows from parameters. It is immutable. */
public interface Structure {
    /** The step of the differences in {@link #secondDerivatives}. */
    double STEP = 1e-6;

    /** The number of parameters. */
    int dimension();

    /** In pair order; NaN where the parameters give no matrix. */
    double[] correlations(double[] parameters);

    /** The gradient of each correlation. */
    List<Contrast> jacobian(double[] parameters);

    /** The Hessian of a weighted sum of the correlations. */
    default double[][] secondDerivatives(double[] parameters, double[] weights) {
        double[][] hessian = new double[dimension()][dimension()];
        double[] here = slope(parameters, weights);
        for (int i = 0; i < hessian.length; i++) {
            double[] moved = parameters.clone();
            moved[i] += STEP;
            double[] there = slope(moved, weights);
            for (int j = 0; j < hessian.length; j++) {
                hessian[i][j] += (there[j] - here[j]) / (2 * STEP);
                hessian[j][i] += (there[j] - here[j]) / (2 * STEP);
            }
        }
        return hessian;
    }

    /** The gradient of a weighted sum of the correlations. */
    default double[] slope(double[] parameters, double[] weights) {
        double[] slope = new double[dimension()];
        List<Contrast> jacobian = jacobian(parameters);
        for (int pair = 0; pair < weights.length; pair++) {
            jacobian.get(pair).addTo(weights[pair], slope);
        }
        return slope;
    }
}

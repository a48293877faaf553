package org.cmalang.stdlib.density.internal;

import java.util.Arrays;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;

/** The mode of the integrand in log u, which solves 1/u = Bu whatever n is: Sakata and Sawae's process (B). */
final class Peak {
    private static final int MAX_STEPS = 500;

    private final int p;
    private final double[] u;
    private final double[] step;
    private final double[] gradient;
    private final double[][] hessian;
    private final Cholesky cholesky;

    Peak(int p) {
        this.p = p;
        u = new double[p];
        step = new double[p];
        gradient = new double[p];
        hessian = new double[p][p];
        cholesky = new Cholesky(p);
        Arrays.fill(u, 1);
    }

    /** Minimises u'Bu/2 - Σ log u from the last solution. That is self-concordant, so damped Newton cannot fail. */
    double[] find(double[][] b) {
        Dense.scale(Math.sqrt(p / quadratic(b, u)), u, 0, p);
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MAX_STEPS; iteration++) {
            for (int i = 0; i < p; i++) {
                gradient[i] = 1 / u[i] - Dense.dot(b[i], u);
                System.arraycopy(b[i], 0, hessian[i], 0, p);
                hessian[i][i] += 1 / (u[i] * u[i]);
            }
            if (!cholesky.factor(hessian)) {
                break;
            }
            System.arraycopy(gradient, 0, step, 0, p);
            cholesky.solveInPlace(step);
            double decrement = Math.sqrt(Math.max(0, Dense.dot(step, gradient)));
            Dense.addMultiple(decrement < 0.25 ? 1 : 1 / (1 + decrement), step, u);
            if (decrement < 1e-7 || (decrement < 1e-3 && decrement >= previous)) {
                return u;
            }
            previous = decrement;
        }
        Arrays.fill(u, 1);
        throw new NearlySingularException();
    }

    static double quadratic(double[][] b, double[] u) {
        double sum = 0;
        for (int i = 0; i < u.length; i++) {
            sum += u[i] * Dense.dot(b[i], u);
        }
        return sum;
    }
}

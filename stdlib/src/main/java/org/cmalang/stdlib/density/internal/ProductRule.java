package org.cmalang.stdlib.density.internal;

import java.util.Arrays;
import org.cmalang.stdlib.linear.internal.Dense;

/**
 * The trapezoidal rule in whitened log-ratios, for three or four variables at small N. It converges geometrically, and
 * the substitution z = a sinh(y/a) reaches the long tails that small samples have.
 */
final class ProductRule implements ScaleIntegral {
    private final int p;
    private final int n;
    private final RadialSum sum;
    private final int half;
    private final double[] nodes;
    private final double[] weights;
    private final double[][][] factors;
    private final double[] slopes;
    private final double[][] directions;
    private final double[] alternating;
    private final int[] at;

    ProductRule(int p, int n) {
        this.p = p;
        this.n = n;
        sum = new RadialSum(p, n);
        double spacing = 0.95 / Math.sqrt(1 + 9.0 / n);
        double stretch = Math.sqrt(4 + 1.5 * n);
        half = (int) Math.ceil((6.8 + 4.0 / n) / spacing);
        nodes = new double[2 * half + 1];
        weights = new double[nodes.length];
        for (int j = 0; j < nodes.length; j++) {
            double y = (j - half) * spacing / stretch;
            nodes[j] = stretch * Math.sinh(y);
            weights[j] = spacing * Math.cosh(y);
        }
        factors = new double[p - 1][nodes.length][p - 1];
        slopes = new double[p - 1];
        directions = new double[p][p];
        for (double[] direction : directions) {
            Arrays.fill(direction, 1);
        }
        alternating = new double[p - 1];
        at = new int[p - 1];
    }

    @Override
    public double log(double[][] b, double[][] moments) {
        sum.start(b);
        for (int k = 0; k < p - 1; k++) {
            slopes[k] = 0;
            alternating[k] = 0;
            for (int i = 0; i < p - 1; i++) {
                slopes[k] += n * sum.axis(k, i);
                for (int j = 0; j < nodes.length; j++) {
                    factors[k][j][i] = i > k ? 1 : Math.exp(sum.axis(k, i) * nodes[j]);
                }
            }
        }
        visit(0, 0, 1, half * half + half);
        return sum.finish(sum.logWhiteningJacobian(), moments);
    }

    /** Walks the nodes within a ball, of whose squared radius {@code room} is left. */
    private void visit(int k, double logProduct, double weight, int room) {
        int reach = (int) Math.sqrt(room);
        double[] direction = directions[k + 1];
        for (int offset = -reach; offset <= reach; offset++) {
            int j = half + offset;
            at[k] = j;
            for (int i = 0; i < p - 1; i++) {
                direction[i] = directions[k][i] * factors[k][j][i];
            }
            double log = logProduct + slopes[k] * nodes[j];
            if (k < p - 2) {
                visit(k + 1, log, weight * weights[j], room - offset * offset);
            } else {
                double term = weight * weights[j] * sum.add(direction, log, weight * weights[j]);
                for (int axis = 0; axis < p - 1; axis++) {
                    alternating[axis] += at[axis] % 2 == 0 ? term : -term;
                }
            }
        }
    }

    /** The alternating sum is the error at twice the spacing. Halving that raises it to a power between 2 and 4. */
    @Override
    public double error() {
        return 2e-9 + Math.pow(Dense.maxAbs(alternating) / sum.total(), 2.7);
    }

    @Override
    public double cost() {
        return 40 * Math.pow(nodes.length, p - 1);
    }

    @Override
    public String method() {
        return "a product rule";
    }
}

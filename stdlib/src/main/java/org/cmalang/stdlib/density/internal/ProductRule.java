package org.cmalang.stdlib.density.internal;

import java.util.Arrays;
import org.cmalang.stdlib.linear.internal.Dense;

/**
 * The trapezoidal rule in whitened log-ratios, for a few variables at small N. It converges geometrically, and the
 * substitution z = a sinh(y/a) reaches the long tails that small samples have. The lattice grows wider or finer when a
 * B needs that, and stays so until it is far finer than needed, so that a fit soon meets one smooth surface.
 */
final class ProductRule implements ScaleIntegral {
    private static final double MAX_COST = 1e7;

    private final int p;
    private final int n;
    private final double tolerance;
    private final RadialSum sum;
    private final double[] slopes;
    private final double[][] directions;
    private final double[] alternating;
    private final int[] at;
    private final Lattice smallest;
    private Lattice lattice;
    private double rim;

    /** One axis of the rule, out to {@code reach} in y, with room for each node's effect on a direction. */
    private final class Lattice {
        final double spacing;
        final double reach;
        final int radius;
        final double[] nodes;
        final double[] weights;
        final double[][][] factors;

        Lattice(double spacing, double reach) {
            this.spacing = spacing;
            this.reach = reach;
            radius = (int) Math.ceil(reach / spacing);
            nodes = new double[2 * radius + 1];
            weights = new double[nodes.length];
            factors = new double[p - 1][nodes.length][p - 1];
            double stretch = Math.sqrt(4 + 1.5 * n);
            for (int j = 0; j < nodes.length; j++) {
                double y = (j - radius) * spacing / stretch;
                nodes[j] = stretch * Math.sinh(y);
                weights[j] = spacing * Math.cosh(y);
            }
        }
    }

    ProductRule(int p, int n, double tolerance) {
        this.p = p;
        this.n = n;
        this.tolerance = tolerance;
        sum = new RadialSum(p, n);
        slopes = new double[p - 1];
        directions = new double[p][p];
        for (double[] direction : directions) {
            Arrays.fill(direction, 1);
        }
        alternating = new double[p - 1];
        at = new int[p - 1];
        smallest = new Lattice(0.95 / Math.sqrt(1 + 9.0 / n), Math.sqrt(-2 * Math.log(tolerance)) + 1.1 + 4.0 / n);
        lattice = smallest;
    }

    @Override
    public double log(double[][] b, double[][] moments) {
        if (error() < tolerance / 100) {
            lattice = smallest;
        }
        sumOverLattice(b);
        while (error() > tolerance / 2 && cost() < MAX_COST) {
            lattice = tailError() > spacingError()
                    ? new Lattice(lattice.spacing, lattice.reach + 1)
                    : new Lattice(0.8 * lattice.spacing, lattice.reach);
            sumOverLattice(b);
        }
        return sum.finish(sum.logWhiteningJacobian(), moments);
    }

    private void sumOverLattice(double[][] b) {
        sum.start(b);
        for (int k = 0; k < p - 1; k++) {
            slopes[k] = 0;
            alternating[k] = 0;
            for (int i = 0; i < p - 1; i++) {
                slopes[k] += n * sum.axis(k, i);
                for (int j = 0; j < lattice.nodes.length; j++) {
                    lattice.factors[k][j][i] = i > k ? 1 : Math.exp(sum.axis(k, i) * lattice.nodes[j]);
                }
            }
        }
        rim = 0;
        visit(0, 0, 1, lattice.radius * (lattice.radius + 1));
    }

    /** Walks the nodes within a ball, of whose squared radius {@code room} is left. */
    private void visit(int k, double logProduct, double weight, int room) {
        int reach = (int) Math.sqrt(room);
        double[] direction = directions[k + 1];
        for (int offset = -reach; offset <= reach; offset++) {
            int j = lattice.radius + offset;
            at[k] = j;
            for (int i = 0; i < p - 1; i++) {
                direction[i] = directions[k][i] * lattice.factors[k][j][i];
            }
            double log = logProduct + slopes[k] * lattice.nodes[j];
            double nodeWeight = weight * lattice.weights[j];
            int left = room - offset * offset;
            if (k < p - 2) {
                visit(k + 1, log, nodeWeight, left);
            } else {
                double term = nodeWeight * sum.add(direction, log, nodeWeight);
                rim += left < 2 * lattice.radius ? term : 0;
                for (int axis = 0; axis < p - 1; axis++) {
                    alternating[axis] += at[axis] % 2 == 0 ? term : -term;
                }
            }
        }
    }

    @Override
    public double error() {
        return tailError() + spacingError();
    }

    /** What lies beyond the outermost shell of nodes, from what lies in it. Tails fall slowly in the smallest samples. */
    private double tailError() {
        return rim / sum.total() * (0.4 + 4.0 / n);
    }

    /** The alternating sum is the error at twice the spacing. Halving that raises it to a power near 2 at small n, 4 at large. */
    private double spacingError() {
        return Math.pow(Dense.maxAbs(alternating) / sum.total(), 1.3 + 2.5 * n / (n + 20));
    }

    @Override
    public double cost() {
        return 40 * Math.pow(lattice.nodes.length, p - 1);
    }

    @Override
    public String method() {
        return "a product rule";
    }
}

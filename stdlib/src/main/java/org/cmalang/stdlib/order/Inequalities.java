package org.cmalang.stdlib.order;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.linear.internal.Dense;

/** Inequalities a'ρ ≥ b scaled to |a| = 1, and held by correlation, since most involve only one or two. */
final class Inequalities {
    /** For each correlation, the inequalities in which it takes part and its coefficients in them. */
    private final int[][] involved;

    private final double[][] coefficients;
    private final double[] bounds;

    Inequalities(int pairs, List<LinearConstraint> inequalities) {
        double[] lengths = inequalities.stream()
                .map(inequality -> inequality.coefficients().toArray())
                .mapToDouble(a -> Math.sqrt(Dense.dot(a, a)))
                .toArray();
        bounds = new double[lengths.length];
        Arrays.setAll(bounds, w -> inequalities.get(w).bound() / lengths[w]);
        involved = new int[pairs][];
        coefficients = new double[pairs][];
        for (int k = 0; k < pairs; k++) {
            int pair = k;
            IntToDoubleFunction coefficient =
                    w -> inequalities.get(w).coefficients().get(pair) / lengths[w];
            involved[k] = IntStream.range(0, bounds.length)
                    .filter(w -> coefficient.applyAsDouble(w) != 0)
                    .toArray();
            coefficients[k] = IntStream.of(involved[k]).mapToDouble(coefficient).toArray();
        }
    }

    /** How far ρ is inside each inequality. */
    double[] distances(double[] rho) {
        double[] distances = rates(rho);
        Dense.addMultiple(-1, bounds, distances);
        return distances;
    }

    /** How fast each distance grows along a direction. */
    double[] rates(double[] direction) {
        double[] rates = new double[bounds.length];
        for (int pair = 0; pair < direction.length; pair++) {
            move(pair, direction[pair], rates);
        }
        return rates;
    }

    /** How far ρ is outside the inequality that it violates most, or 0. */
    double violation(double[] rho) {
        double worst = 0;
        for (double distance : distances(rho)) {
            worst = Math.max(worst, -distance);
        }
        return worst;
    }

    /** Updates the distances for a step in one correlation. */
    void move(int pair, double step, double[] distances) {
        for (int i = 0; i < involved[pair].length; i++) {
            distances[involved[pair][i]] += step * coefficients[pair][i];
        }
    }

    /** Narrows the steps in one correlation to those that violate no inequality by more than the allowance. */
    void narrow(StepRange steps, int pair, double[] distances, double allowance) {
        for (int i = 0; i < involved[pair].length; i++) {
            steps.keep(distances[involved[pair][i]] + allowance, coefficients[pair][i]);
        }
    }
}

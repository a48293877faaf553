package org.cmalang.stdlib.density.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;

/**
 * Unbounded coordinates for a few unreported cells. They are filled one at a time, each as the tanh of its partial
 * correlation given variables whose correlations are known by then. Where the reported pairs form a chordal graph, every
 * point is positive definite; elsewhere the points cover the positive definite ones and some more.
 */
final class GapCoordinates {
    private record Step(int gap, int i, int j, List<Integer> given) {}

    private final List<Step> steps = new ArrayList<>();
    private double centre;
    private double reach;

    GapCoordinates(int p, int[] first, int[] second) {
        boolean[][] unknown = new boolean[p][p];
        for (int g = 0; g < first.length; g++) {
            unknown[first[g]][second[g]] = true;
            unknown[second[g]][first[g]] = true;
        }
        while (steps.size() < first.length) {
            Step best = null;
            for (int g = 0; g < first.length; g++) {
                if (unknown[first[g]][second[g]]) {
                    Step step = new Step(g, first[g], second[g], knownNeighbours(unknown, first[g], second[g]));
                    best = best == null || step.given().size() > best.given().size() ? step : best;
                }
            }
            Step chosen = Objects.requireNonNull(best);
            steps.add(chosen);
            unknown[chosen.i()][chosen.j()] = false;
            unknown[chosen.j()][chosen.i()] = false;
        }
    }

    private static List<Integer> knownNeighbours(boolean[][] unknown, int i, int j) {
        List<Integer> clique = new ArrayList<>();
        for (int k = 0; k < unknown.length; k++) {
            boolean[] row = unknown[k];
            if (k != i && k != j && !row[i] && !row[j] && clique.stream().noneMatch(other -> row[other])) {
                clique.add(k);
            }
        }
        return clique;
    }

    /** Fills the cells of r from z. Returns log |dx/dz|, or NaN if no positive definite matrix lies there. */
    double fill(double[] z, double[][] r) {
        double jacobian = 1;
        for (Step step : steps) {
            findRange(step, r);
            double partial = Math.tanh(z[step.gap()]);
            r[step.i()][step.j()] = centre + reach * partial;
            r[step.j()][step.i()] = r[step.i()][step.j()];
            jacobian *= reach * (1 - partial * partial);
        }
        return Math.log(jacobian);
    }

    /** The inverse of {@link #fill}. */
    double[] locate(double[][] r) {
        double[] z = new double[steps.size()];
        for (Step step : steps) {
            findRange(step, r);
            double partial = (r[step.i()][step.j()] - centre) / reach;
            z[step.gap()] = Math.log((1 + partial) / (1 - partial)) / 2;
        }
        return z;
    }

    private void findRange(Step step, double[][] r) {
        int[] given = new int[step.given().size()];
        double[] x = new double[given.length];
        double[] y = new double[given.length];
        for (int k = 0; k < given.length; k++) {
            given[k] = step.given().get(k);
            x[k] = r[step.i()][given[k]];
            y[k] = r[step.j()][given[k]];
        }
        Cholesky cholesky = new Cholesky(given.length);
        boolean possible = cholesky.factor(Dense.select(r, given));
        cholesky.solveLower(x);
        cholesky.solveLower(y);
        centre = Dense.dot(x, y);
        reach = possible ? Math.sqrt(1 - Dense.dot(x, x)) * Math.sqrt(1 - Dense.dot(y, y)) : Double.NaN;
    }
}

package org.cmalang.stdlib.fit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.density.internal.StudyTerm;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Pairs;

/** The studies that have the same variables. They share one inverse W, and their derivatives are summed before use. */
final class Pattern {
    final int[] at;
    final List<StudyTerm> terms = new ArrayList<>();
    final double[][] w;
    double logDeterminant;
    double weight;

    private final int p;
    private final double[][] population;
    private final Cholesky cholesky;
    private final double[][] excess;
    private final double[][] half;
    private final double[][] sandwich;

    Pattern(int[] at) {
        this.at = at;
        p = at.length;
        w = new double[p][p];
        population = new double[p][p];
        cholesky = new Cholesky(p);
        excess = new double[p][p];
        half = new double[p][p];
        sandwich = new double[p][p];
    }

    void add(StudyTerm term) {
        terms.add(term);
        weight += term.weight();
    }

    /** False if this pattern's part of the matrix is not positive definite. */
    boolean moveTo(double[][] matrix) {
        for (int i = 0; i < p; i++) {
            for (int j = 0; j < p; j++) {
                population[i][j] = matrix[at[i]][at[j]];
            }
        }
        if (!cholesky.factor(population)) {
            return false;
        }
        cholesky.invertInto(w);
        logDeterminant = cholesky.logDeterminant();
        return true;
    }

    /** Σ weight × (Y - P), which is zero at a maximum of these studies alone. */
    double[][] excess() {
        for (int i = 0; i < p; i++) {
            Arrays.fill(excess[i], 0);
            Dense.addMultiple(-weight, population[i], excess[i]);
        }
        for (StudyTerm term : terms) {
            double[][] scatter = term.scatter();
            for (int i = 0; i < p; i++) {
                Dense.addMultiple(term.weight(), scatter[i], excess[i]);
            }
        }
        return excess;
    }

    void addGradient(double[] gradient, int variables) {
        double[][] slope = sandwich(excess());
        for (int i = 0; i < p; i++) {
            for (int j = i + 1; j < p; j++) {
                gradient[Pairs.index(at[i], at[j], variables)] += slope[i][j];
            }
        }
    }

    /**
     * Adds the information that would hold if the standard deviations were known. If {@code observed}, that is taken
     * at the data and the part that is missing with them is subtracted (Louis, 1982).
     */
    void addInformation(double[][] information, int variables, boolean observed) {
        double[][] missing = observed ? missingInformation() : new double[0][];
        double[][] z = observed ? sandwich(excess()) : new double[p][p];
        List<Pairs.Pair> pairs = Pairs.all(p);
        int[] places = new int[pairs.size()];
        for (int a = 0; a < places.length; a++) {
            places[a] = Pairs.index(at[pairs.get(a).first()], at[pairs.get(a).second()], variables);
        }
        for (int a = 0; a < places.length; a++) {
            int i = pairs.get(a).first();
            int j = pairs.get(a).second();
            double[] row = information[places[a]];
            for (int k = 0, b = 0; k < p; k++) {
                for (int l = k + 1; l < p; l++, b++) {
                    row[places[b]] += w[i][k] * (weight * w[j][l] + z[j][l])
                            + w[i][l] * (weight * w[j][k] + z[j][k])
                            + z[i][k] * w[j][l]
                            + z[i][l] * w[j][k]
                            - (observed ? missing[a][b] : 0);
                }
            }
        }
    }

    /** The covariance of the pairs of W S W, where S is the summed scatter. */
    private double[][] missingInformation() {
        int cells = p * (p + 1) / 2;
        double[][] covariance = new double[cells][cells];
        for (StudyTerm term : terms) {
            Execution.checkpoint();
            term.addScatterCovariance(w, covariance);
        }
        for (int a = 0; a < cells; a++) {
            for (int b = 0; b < a; b++) {
                covariance[a][b] = covariance[b][a];
            }
        }
        return sandwichRows(Dense.transpose(sandwichRows(covariance)));
    }

    /** Replaces each row, the cells of a symmetric X, by the pairs of W X W. */
    private double[][] sandwichRows(double[][] rows) {
        double[][] x = new double[p][p];
        for (int row = 0; row < rows.length; row++) {
            Execution.checkpoint();
            for (int i = 0, cell = 0; i < p; i++) {
                for (int j = i; j < p; j++, cell++) {
                    x[i][j] = rows[row][cell];
                    x[j][i] = x[i][j];
                }
            }
            sandwich(x);
            rows[row] = new double[Pairs.count(p)];
            for (int i = 0; i < p - 1; i++) {
                System.arraycopy(sandwich[i], i + 1, rows[row], Pairs.index(i, i + 1, p), p - i - 1);
            }
        }
        return rows;
    }

    /** W X W for a symmetric X, of which half need be computed. */
    private double[][] sandwich(double[][] x) {
        Dense.multiplyInto(w, x, half);
        for (int i = 0; i < p; i++) {
            Arrays.fill(sandwich[i], i, p, 0);
            for (int k = 0; k < p; k++) {
                Dense.addMultiple(half[i][k], w[k], sandwich[i], i, p);
            }
            for (int j = 0; j < i; j++) {
                sandwich[i][j] = sandwich[j][i];
            }
        }
        return sandwich;
    }

    /** Doubles hold the terms, which grow as N log N and with the conditioning of P, to about this. */
    double rounding() {
        double trace = 0;
        for (int i = 0; i < p; i++) {
            trace += w[i][i];
        }
        return 2e-16 * weight * (trace + p * Math.log(weight / terms.size() + 10));
    }
}

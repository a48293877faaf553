package org.cmalang.stdlib.fit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.density.internal.CommonTerm;
import org.cmalang.stdlib.density.internal.Gaps;
import org.cmalang.stdlib.density.internal.MarginalTerm;
import org.cmalang.stdlib.density.internal.StudyTerm;
import org.cmalang.stdlib.density.internal.StudyTerms;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.StudySet;

/**
 * The studies that have the same variables and the same population matrix. They share one inverse W, and their
 * derivatives are summed before use.
 */
final class Pattern {
    final int[] at;
    final int cell;
    final double[][] population;
    final double[][] w;
    double logDeterminant;

    private final int p;
    private final StudyTerms all;
    private final List<Integer> members = new ArrayList<>();
    private final Cholesky cholesky;
    private final double[][] excess;
    private final double[][] half;
    private final double[][] sandwich;

    /** For each own pair, its place among all pairs, and the factor by which it is attenuated. */
    private final int[] pairs;

    private final double[] factors;

    /** {@code roots} are those of the variables' reliabilities. */
    Pattern(int[] at, int cell, double[] roots, int variables, StudyTerms all) {
        this.at = at;
        this.cell = cell;
        this.all = all;
        p = at.length;
        w = new double[p][p];
        population = Dense.identity(p);
        cholesky = new Cholesky(p);
        excess = new double[p][p];
        half = new double[p][p];
        sandwich = new double[p][p];
        pairs = new int[Pairs.count(p)];
        factors = new double[pairs.length];
        for (int i = 0, a = 0; i < p; i++) {
            for (int j = i + 1; j < p; j++, a++) {
                pairs[a] = Pairs.index(at[i], at[j], variables);
                factors[a] = roots[i] * roots[j];
            }
        }
    }

    void add(int study) {
        members.add(study);
    }

    double weight() {
        double weight = 0;
        for (int k : members) {
            weight += all.get(k).weight();
        }
        return weight;
    }

    /** False if this pattern's part of the matrix is not positive definite. */
    boolean moveTo(double[][] matrix) {
        for (int i = 0, a = 0; i < p; i++) {
            for (int j = i + 1; j < p; j++, a++) {
                population[i][j] = factors[a] * matrix[at[i]][at[j]];
                population[j][i] = population[i][j];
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
        return excess(members);
    }

    private double[][] excess(List<Integer> studies) {
        for (double[] row : excess) {
            Arrays.fill(row, 0);
        }
        double weight = 0;
        for (int k : studies) {
            StudyTerm term = all.get(k);
            weight += term.weight();
            Dense.addMultiple(term.weight(), term.scatter(), excess);
        }
        Dense.addMultiple(-weight, population, excess);
        return excess;
    }

    void addGradient(double[] gradient) {
        double[] own = gradient(members);
        for (int a = 0; a < own.length; a++) {
            gradient[pairs[a]] += own[a];
        }
    }

    private double[] gradient(List<Integer> studies) {
        double[][] slope = sandwich(excess(studies));
        double[] gradient = new double[pairs.length];
        for (int i = 0, a = 0; i < p; i++) {
            for (int j = i + 1; j < p; j++, a++) {
                gradient[a] = factors[a] * slope[i][j];
            }
        }
        return gradient;
    }

    List<StudyScore> scores(StudySet studies) {
        Map<String, double[][]> byGaps = new HashMap<>();
        List<StudyScore> scores = new ArrayList<>();
        for (int k : members) {
            StudyTerm term = all.get(k);
            Optional<double[][]> own =
                    term instanceof MarginalTerm marginal ? marginal.expectedInformation() : Optional.empty();
            Gaps gaps = new Gaps(studies.study(k));
            double[][] information = own.map(this::attenuate)
                    .orElseGet(() -> byGaps.computeIfAbsent(
                            Arrays.toString(gaps.first) + Arrays.toString(gaps.second),
                            key -> attenuate(ExpectedInformation.of(population, w, gaps))));
            scores.add(new StudyScore(
                    k, cell, pairs, gradient(List.of(k)), own.isPresent() ? 1 : term.weight(), information));
        }
        return scores;
    }

    private double[][] attenuate(double[][] information) {
        for (int a = 0; a < pairs.length; a++) {
            for (int b = 0; b < pairs.length; b++) {
                information[a][b] *= factors[a] * factors[b];
            }
        }
        return information;
    }

    /**
     * Adds the observed information, or else the one that would hold if the standard deviations were known.
     *
     * @param places for each of all the pairs, its row in {@code information}; negative to leave it out
     */
    void addInformation(double[][] information, int[] places, boolean observed) {
        boolean marginal = observed && all.get(members.get(0)) instanceof MarginalTerm;
        double[][] own = marginal ? marginalInformation() : observed ? missingInformation() : new double[0][];
        double[][] z = observed && !marginal ? sandwich(excess()) : new double[p][p];
        double weight = weight();
        double[] row = new double[pairs.length];
        for (int i = 0, a = 0; i < p; i++) {
            for (int j = i + 1; j < p; j++, a++) {
                if (!marginal) {
                    writeCompleteInformation(i, j, weight, z, row);
                }
                double[] target = places[pairs[a]] < 0 ? new double[information.length] : information[places[pairs[a]]];
                for (int b = 0; b < row.length; b++) {
                    if (places[pairs[b]] >= 0) {
                        double cell = marginal ? own[a][b] : observed ? row[b] - own[a][b] : row[b];
                        target[places[pairs[b]]] += factors[a] * factors[b] * cell;
                    }
                }
            }
        }
    }

    /** One row of the information if the standard deviations were known, where Z is W times the excess times W. */
    private void writeCompleteInformation(int i, int j, double weight, double[][] z, double[] row) {
        for (int k = 0, b = 0; k < p; k++) {
            for (int l = k + 1; l < p; l++, b++) {
                row[b] = w[i][k] * (weight * w[j][l] + z[j][l])
                        + w[i][l] * (weight * w[j][k] + z[j][k])
                        + z[i][k] * w[j][l]
                        + z[i][l] * w[j][k];
            }
        }
    }

    private double[][] marginalInformation() {
        double[][] information = new double[pairs.length][pairs.length];
        for (int k : members) {
            Execution.checkpoint();
            ((MarginalTerm) all.get(k)).addInformation(information);
        }
        return information;
    }

    /** What the standard deviations take with them (Louis, 1982): the covariance of the pairs of W S W, for the summed scatter S. */
    private double[][] missingInformation() {
        int cells = p * (p + 1) / 2;
        double[][] covariance = new double[cells][cells];
        for (int k : members) {
            Execution.checkpoint();
            ((CommonTerm) all.get(k)).addScatterCovariance(w, covariance);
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
        double weight = weight();
        return 2e-16 * weight * (trace + p * Math.log(weight / members.size() + 10));
    }
}

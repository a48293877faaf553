package org.cmalang.stdlib.sem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.optimise.internal.LogDeterminant;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.Contrast;

/**
 * A model's matrices at one point, and their derivatives. With arrows B and residual covariances Ψ, all its variables have the covariance
 * matrix Σ = EΨE', where E is the inverse of I - B. The diagonal of Ψ is what gives Σ a unit diagonal, which makes the
 * standard errors right for correlations. All is NaN where a feedback loop has no solution.
 */
final class PathMatrices {
    private final ParameterTable table;
    private final int size;
    private final double[][] psi;
    private final double[][] sigma;

    /** Those of E: the total effects of each variable. */
    private final double[][] columns;

    /** Turns the variances that the variables lack into residual variances. */
    private final double[][] toResiduals;

    PathMatrices(ParameterTable table, double[] parameters) {
        this.table = table;
        size = table.variables().size();
        psi = new double[size][size];
        double[][] complement = Dense.identity(size);
        for (Parameter row : table.rows()) {
            if (row.isDirected()) {
                complement[row.to()][row.from()] = -row.at(parameters);
            } else if (row.kind() == Parameter.Kind.COVARIANCE) {
                psi[row.to()][row.from()] = row.at(parameters);
                psi[row.from()][row.to()] = row.at(parameters);
            }
        }
        double[][] effects = inverse(complement);
        columns = Dense.transpose(effects);
        double[][] squares = Dense.copy(effects);
        Stream.of(squares).forEach(row -> Arrays.setAll(row, j -> row[j] * row[j]));
        toResiduals = inverse(squares);
        double[][] half = Dense.multiply(effects, psi);
        double[] lacking = new double[size];
        Arrays.setAll(lacking, i -> 1 - Dense.dot(half[i], effects[i]));
        double[] residuals = Dense.multiply(toResiduals, lacking);
        for (int i = 0; i < size; i++) {
            psi[i][i] = residuals[i];
        }
        sigma = Dense.congruent(effects, psi);
    }

    private static double[][] inverse(double[][] square) {
        DecompositionSolver solver = new LUDecomposition(new Array2DRowRealMatrix(square, false)).getSolver();
        return solver.isNonSingular() ? solver.getInverse().getData() : Dense.filled(square.length, Double.NaN);
    }

    double[] correlations(List<Pairs.Pair> pairs) {
        return LogDeterminant.read(sigma, pairs);
    }

    double residualVariance(int variable) {
        return psi[variable][variable];
    }

    /** A parameter moves Σ by xy' + yx', and by what the residual variances then do to restore its diagonal. */
    List<Contrast> jacobian(List<Pairs.Pair> pairs) {
        double[][] jacobian = new double[pairs.size()][table.free()];
        double[][] onDiagonal = new double[size][table.free()];
        for (Parameter row : table.rows()) {
            if (row.free() >= 0) {
                double[] x = columns[row.to()];
                double[] y = source(row);
                for (int a = 0; a < jacobian.length; a++) {
                    Pairs.Pair pair = pairs.get(a);
                    jacobian[a][row.free()] += x[pair.first()] * y[pair.second()] + y[pair.first()] * x[pair.second()];
                }
                for (int i = 0; i < size; i++) {
                    onDiagonal[i][row.free()] += 2 * x[i] * y[i];
                }
            }
        }
        double[][] residuals = Dense.multiply(toResiduals, onDiagonal);
        for (int a = 0; a < jacobian.length; a++) {
            for (int i = 0; i < size; i++) {
                double shared = columns[i][pairs.get(a).first()]
                        * columns[i][pairs.get(a).second()];
                if (shared != 0) {
                    Dense.addMultiple(-shared, residuals[i], jacobian[a]);
                }
            }
        }
        return Stream.of(jacobian).map(Contrast::of).toList();
    }

    /** The y of a row. */
    private double[] source(Parameter row) {
        return row.isDirected() ? sigma[row.from()] : columns[row.from()];
    }

    /** The gradient of a weighted sum of the correlations, at far less cost than the Jacobian. */
    double[] slope(List<Pairs.Pair> pairs, double[] weights) {
        double[][] onSigma = new double[size][size];
        for (int a = 0; a < weights.length; a++) {
            Pairs.Pair pair = pairs.get(a);
            onSigma[pair.first()][pair.second()] = weights[a];
            onSigma[pair.second()][pair.first()] = weights[a];
        }
        double[][] half = Dense.multiply(columns, onSigma);
        double[] onResiduals = new double[size];
        Arrays.setAll(onResiduals, i -> Dense.dot(half[i], columns[i]) / 2);
        return gradient(half, onResiduals);
    }

    double[] residualVarianceGradient(int variable) {
        double[] onResiduals = new double[size];
        onResiduals[variable] = 1;
        return gradient(new double[size][size], onResiduals);
    }

    /** Of tr(WΣ) / 2 with the residual variances held, plus a weighted sum of those. {@code half} is E'W, and is changed. */
    private double[] gradient(double[][] half, double[] onResiduals) {
        double[] onDiagonal = Dense.multiply(Dense.transpose(toResiduals), onResiduals);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                half[i][j] -= 2 * columns[i][j] * onDiagonal[j];
            }
        }
        double[] gradient = new double[table.free()];
        for (Parameter row : table.rows()) {
            if (row.free() >= 0) {
                gradient[row.free()] += Dense.dot(half[row.to()], source(row));
            }
        }
        return gradient;
    }

    /** Names estimates that no population can have. */
    List<String> improperWarnings() {
        List<String> names = table.variables().names();
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            if (psi[i][i] < -1e-8) {
                warnings.add("the residual variance of " + names.get(i) + " is negative, "
                        + Words.correlation(psi[i][i], 3)
                        + " (a Heywood case); the model may be wrong, or the studies too few");
            }
            for (int j = Math.max(i + 1, table.variables().observed());
                    j < size && table.variables().isLatent(i);
                    j++) {
                if (Math.abs(sigma[i][j]) > 1 + 1e-8) {
                    warnings.add("the factors " + names.get(i) + " and " + names.get(j) + " correlate "
                            + Words.significant(sigma[i][j], 4)
                            + ", which is beyond 1; they may be one factor");
                }
            }
        }
        double[][] widened = Dense.copy(psi);
        IntStream.range(0, size).forEach(i -> widened[i][i] += 1e-8);
        if (warnings.isEmpty() && Cholesky.of(widened).isEmpty()) {
            warnings.add(
                    "the covariances of the factors and residuals are impossible together (not positive definite); the model may be wrong");
        }
        return warnings;
    }
}

package org.cmalang.stdlib.sem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.optimise.internal.LogDeterminant;
import org.cmalang.stdlib.optimise.internal.SmoothFunction;
import org.cmalang.stdlib.structure.internal.Structure;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.Contrast;

/**
 * The correlations that a model implies. With arrows B and residual covariances Ψ, all its variables have the covariance
 * matrix Σ = EΨE', where E is the inverse of I - B. The diagonal of Ψ is what gives Σ a unit diagonal, which makes the
 * standard errors right for correlations.
 */
public final class PathStructure implements Structure {
    private final ParameterTable table;
    private final int size;
    private final List<Pairs.Pair> pairs;

    public PathStructure(ParameterTable table) {
        this.table = table;
        size = table.variables().size();
        pairs = Pairs.all(table.variables().observed());
    }

    public ParameterTable table() {
        return table;
    }

    /** The model's matrices at one point. They are NaN where a feedback loop has no solution. */
    final class Matrices {
        final double[][] psi = new double[size][size];
        final double[][] sigma;
        private final double[][] effects;

        /** Turns the variances that the variables lack into residual variances. */
        private final double[][] toResiduals;

        private Matrices(double[] parameters) {
            double[][] complement = Dense.identity(size);
            for (Parameter row : table.rows()) {
                if (row.isDirected()) {
                    complement[row.to()][row.from()] = -row.at(parameters);
                } else if (row.kind() == Parameter.Kind.COVARIANCE) {
                    psi[row.to()][row.from()] = row.at(parameters);
                    psi[row.from()][row.to()] = row.at(parameters);
                }
            }
            effects = inverse(complement);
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
    }

    private static double[][] inverse(double[][] square) {
        DecompositionSolver solver = new LUDecomposition(new Array2DRowRealMatrix(square, false)).getSolver();
        return solver.isNonSingular() ? solver.getInverse().getData() : Dense.filled(square.length, Double.NaN);
    }

    Matrices at(double[] parameters) {
        return new Matrices(parameters);
    }

    @Override
    public int dimension() {
        return table.free();
    }

    @Override
    public double[] correlations(double[] parameters) {
        return LogDeterminant.read(at(parameters).sigma, pairs);
    }

    /** A parameter moves Σ by xy' + yx', and by what the residual variances then do to restore its diagonal. */
    @Override
    public List<Contrast> jacobian(double[] parameters) {
        Matrices matrices = at(parameters);
        double[][] columns = Dense.transpose(matrices.effects);
        double[][] jacobian = new double[pairs.size()][dimension()];
        double[][] onDiagonal = new double[size][dimension()];
        for (Parameter row : table.rows()) {
            if (row.free() >= 0) {
                double[] x = columns[row.to()];
                double[] y = row.isDirected() ? matrices.sigma[row.from()] : columns[row.from()];
                for (int a = 0; a < jacobian.length; a++) {
                    Pairs.Pair pair = pairs.get(a);
                    jacobian[a][row.free()] += x[pair.first()] * y[pair.second()] + y[pair.first()] * x[pair.second()];
                }
                for (int i = 0; i < size; i++) {
                    onDiagonal[i][row.free()] += 2 * x[i] * y[i];
                }
            }
        }
        double[][] residuals = Dense.multiply(matrices.toResiduals, onDiagonal);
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

    /** One row of the table as a function of the free parameters. */
    SmoothFunction function(Parameter row) {
        if (row.kind() != Parameter.Kind.DEFINED) {
            return row.isFixed()
                    ? SmoothFunction.of(x -> row.value(), x -> new double[x.length])
                    : Contrast.of(row.free(), 1).function();
        }
        return byDifferences(x -> table.valueOf(row.name(), x, variable -> at(x).psi[variable][variable]));
    }

    /** The share of a variable's variance that the arrows into it explain. */
    SmoothFunction explained(int variable) {
        return byDifferences(x -> 1 - at(x).psi[variable][variable]);
    }

    private static SmoothFunction byDifferences(ToDoubleFunction<double[]> function) {
        return SmoothFunction.of(function, x -> {
            double[] gradient = new double[x.length];
            double[] moved = x.clone();
            for (int i = 0; i < x.length; i++) {
                moved[i] = x[i] + STEP;
                double above = function.applyAsDouble(moved);
                moved[i] = x[i] - STEP;
                gradient[i] = (above - function.applyAsDouble(moved)) / (2 * STEP);
                moved[i] = x[i];
            }
            return gradient;
        });
    }

    /** The same solution with each factor's first loading positive, where reversing the factor changes no correlation. */
    double[] withPositiveFactors(double[] parameters) {
        double[] current = parameters;
        double[] implied = correlations(parameters);
        // A factor's first indicator may be a factor that is itself reversed later.
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int factor = table.variables().observed(); factor < size; factor++) {
                Optional<double[]> reversed = reversed(current, factor)
                        .filter(other -> Dense.maxAbs(Dense.step(correlations(other), -1, implied)) < 1e-10);
                changed |= reversed.isPresent() && !isCyclic(factor, 0);
                current = reversed.orElse(current);
            }
        }
        return current;
    }

    private Parameter firstLoading(int factor) {
        return table.rows().stream()
                .filter(row -> row.kind() == Parameter.Kind.LOADING && row.from() == factor)
                .findFirst()
                .orElseThrow();
    }

    private boolean isCyclic(int variable, int depth) {
        return table.variables().isLatent(variable)
                && (depth > size || isCyclic(firstLoading(variable).to(), depth + 1));
    }

    private Optional<double[]> reversed(double[] parameters, int factor) {
        Parameter first = firstLoading(factor);
        if (first.free() < 0 || !(first.at(parameters) < 0)) {
            return Optional.empty();
        }
        double[] reversed = parameters.clone();
        for (Parameter row : table.rows()) {
            if (row.free() >= 0 && (row.from() == factor || row.to() == factor)) {
                reversed[row.free()] = -parameters[row.free()];
            }
        }
        return Optional.of(reversed);
    }

    /** Names estimates that no population can have. */
    List<String> improperWarnings(double[] parameters) {
        Matrices matrices = at(parameters);
        List<String> names = table.variables().names();
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            if (matrices.psi[i][i] < -1e-8) {
                warnings.add("the residual variance of " + names.get(i) + " is negative, "
                        + Words.correlation(matrices.psi[i][i], 3)
                        + " (a Heywood case); the model may be wrong, or the studies too few");
            }
            for (int j = Math.max(i + 1, table.variables().observed());
                    j < size && table.variables().isLatent(i);
                    j++) {
                if (Math.abs(matrices.sigma[i][j]) > 1 + 1e-8) {
                    warnings.add("the factors " + names.get(i) + " and " + names.get(j) + " correlate "
                            + Words.significant(matrices.sigma[i][j], 4)
                            + ", which is beyond 1; they may be one factor");
                }
            }
        }
        IntStream.range(0, size).forEach(i -> matrices.psi[i][i] += 1e-8);
        if (warnings.isEmpty() && Cholesky.of(matrices.psi).isEmpty()) {
            warnings.add(
                    "the covariances of the factors and residuals are impossible together (not positive definite); the model may be wrong");
        }
        return warnings;
    }
}

package org.cmalang.stdlib.sem.internal;

import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;

/** A rough estimate of a model from a matrix, with each factor replaced by a weighted sum of its indicators. */
final class FirstGuess {
    private static final int POWER_ITERATIONS = 20;

    private final ParameterTable table;
    private final double[][] target;

    /** For each variable, its weights on the observed ones. */
    private final double[][] sums;

    private final double[] guesses;

    private FirstGuess(ParameterTable table, double[][] target) {
        this.table = table;
        this.target = target;
        int observed = target.length;
        sums = new double[table.variables().size()][observed];
        IntStream.range(0, observed).forEach(i -> sums[i][i] = 1);
        guesses = new double[table.rows().size()];
    }

    static double[] of(ParameterTable table, double[][] target) {
        FirstGuess guess = new FirstGuess(table, target);
        // Three passes reach factors of factors of factors.
        for (int pass = 0; pass < 3; pass++) {
            IntStream.range(target.length, guess.sums.length).forEach(guess::guessLoadings);
        }
        IntStream.range(0, guess.sums.length).forEach(guess::guessPaths);
        double[] start = new double[table.free()];
        int[] first = table.freeRows();
        for (int i = 0; i < start.length; i++) {
            Parameter row = table.rows().get(first[i]);
            boolean exogenous = !row.isDirected() && !table.isEndogenous(row.from()) && !table.isEndogenous(row.to());
            double guessed = exogenous ? guess.correlation(row.from(), row.to()) : guess.guesses[first[i]];
            start[i] = Double.isNaN(row.value()) ? guessed : row.value();
        }
        return start;
    }

    private double correlation(int i, int j) {
        return Dense.dot(sums[i], Dense.multiply(target, sums[j]));
    }

    private int[] rows(Predicate<Parameter> condition) {
        return IntStream.range(0, guesses.length)
                .filter(i -> condition.test(table.rows().get(i)))
                .toArray();
    }

    private double[][] correlations(int[] variables) {
        return Dense.congruent(IntStream.of(variables).mapToObj(i -> sums[i]).toArray(double[][]::new), target);
    }

    /** By the first principal component of the indicators. Several factors share an indicator's loading. */
    private void guessLoadings(int factor) {
        int[] own = rows(row -> row.kind() == Parameter.Kind.LOADING && row.from() == factor);
        int[] indicators = IntStream.of(own).map(i -> table.rows().get(i).to()).toArray();
        double[][] among = correlations(indicators);
        double[] weights = among[0].clone();
        double eigenvalue = 0;
        for (int step = 0; step < POWER_ITERATIONS && Dense.maxAbs(weights) > 0; step++) {
            weights = Dense.multiply(among, weights);
            eigenvalue = Math.sqrt(Dense.dot(weights, weights));
            Dense.scale(1 / eigenvalue, weights, 0, weights.length);
        }
        double[] sum = new double[target.length];
        double shared = Math.max(0.1, (eigenvalue - 1) / Math.max(1, own.length - 1)) * own.length;
        for (int a = 0; a < own.length && eigenvalue > 0; a++) {
            int indicator = indicators[a];
            Dense.addMultiple(weights[a] / Math.sqrt(eigenvalue), sums[indicator], sum);
            int factors = rows(row -> row.kind() == Parameter.Kind.LOADING && row.to() == indicator).length;
            guesses[own[a]] = Math.max(-0.9, Math.min(0.9, weights[a] * Math.sqrt(shared))) / Math.sqrt(factors);
        }
        sums[factor] = sum;
    }

    /** By least squares. */
    private void guessPaths(int outcome) {
        int[] own = rows(row -> row.kind() == Parameter.Kind.PATH && row.to() == outcome);
        int[] predictors =
                IntStream.of(own).map(i -> table.rows().get(i).from()).toArray();
        double[] with = IntStream.of(predictors)
                .mapToDouble(i -> correlation(i, outcome))
                .toArray();
        double[] beta = Cholesky.of(correlations(predictors))
                .map(factor -> factor.solve(with))
                .orElse(with);
        for (int a = 0; a < own.length; a++) {
            guesses[own[a]] = Math.max(-0.9, Math.min(0.9, beta[a]));
        }
    }
}

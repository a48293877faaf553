package org.cmalang.stdlib.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Internal;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.pooling.Coefficient;
import org.cmalang.stdlib.text.internal.VariableNames;
import org.cmalang.stdlib.text.internal.Words;

/**
 * The regression of one variable on others, from their pooled correlations: Becker (1992). The standardised
 * coefficients are β = Rxx⁻¹ rxy and R² = β'rxy. Their errors follow from those of the correlations by the delta method.
 */
public record Regression(
        String outcome, List<Coefficient> coefficients, Matrix vcov, double r2, double r2Se, double level) {
    public Regression {
        coefficients = List.copyOf(coefficients);
    }

    /** Of the t distribution of a regression on a fit: the fewest of any correlation that it uses. */
    @Internal
    public static double df(FittedModel fit, String outcome, List<String> predictors) {
        return DoubleStream.of(used(fit, outcome, predictors).df().toArray())
                .min()
                .orElseThrow();
    }

    /** Whether the fit's model lets the correlations of a regression vary in fewer directions than their number. */
    @Internal
    public static boolean isTied(FittedModel fit, String outcome, List<String> predictors) {
        Parameters used = used(fit, outcome, predictors);
        int directions = used.directions(IntStream.range(0, used.size()).toArray());
        return fit.criterion().isPresent() && directions > 0 && directions < used.size();
    }

    private static Parameters used(FittedModel fit, String outcome, List<String> predictors) {
        List<String> variables = fit.studies().variables();
        CorrelationMatrix rho = CorrelationMatrix.of(fit.implied().estimates().toArray());
        return fit.implied().select(pairs(variables, rho, indices(variables, outcome, predictors)));
    }

    /** From any fit. */
    public static Regression of(FittedModel fit, String outcome, List<String> predictors, double level) {
        List<String> variables = fit.studies().variables();
        Parameters used = used(fit, outcome, predictors);
        return of(
                IntStream.of(indices(variables, outcome, predictors))
                        .mapToObj(variables::get)
                        .toList(),
                CorrelationMatrix.of(used.estimates().toArray()),
                Optional.of(used.vcov()),
                df(fit, outcome, predictors),
                outcome,
                predictors,
                level);
    }

    /**
     * Fits the model.
     *
     * @param variables the names of the rows of {@code rho}
     * @param vcov the covariances of {@code rho}, in pair order. Without them the standard errors are NaN.
     * @param df of the t distribution for intervals and tests; infinite for the normal one
     */
    public static Regression of(
            List<String> variables,
            CorrelationMatrix rho,
            Optional<Matrix> vcov,
            double df,
            String outcome,
            List<String> predictors,
            double level) {
        Distributions.requireLevel(level);
        int count = Pairs.count(rho.size());
        if (variables.size() != rho.size()
                || vcov.filter(v -> v.rows() != count || v.columns() != count).isPresent()) {
            throw new AnalysisException(
                    "the variables, correlations and covariances differ in size", "Take all three from one fit.");
        }
        int[] model = indices(variables, outcome, predictors);
        int[] pairs = pairs(variables, rho, model);
        CorrelationMatrix part = rho.select(model);
        if (!part.isPositiveDefinite()) {
            throw new AnalysisException(
                    "the correlations of "
                            + Words.list(Arrays.stream(model)
                                    .mapToObj(variables::get)
                                    .toList()) + " are impossible together or collinear (not positive definite)",
                    "Regress on the result of " + Setting.MLE
                            + ", which is always a valid matrix, or leave out a predictor.");
        }
        int k = predictors.size();
        Cholesky rxx = Cholesky.of(
                        Dense.select(part.toArray(), IntStream.range(0, k).toArray()))
                .orElseThrow();
        double[] rxy = Arrays.copyOf(part.toArray()[k], k);
        double[] beta = rxx.solve(rxy);
        double[][] slopes = slopes(rxx, beta);
        double[][] covariances = Dense.multiply(Dense.transpose(slopes), Dense.multiply(select(vcov, pairs), slopes));
        List<Coefficient> coefficients = new ArrayList<>();
        for (int i = 0; i < k; i++) {
            coefficients.add(Coefficient.of(variables.get(model[i]), beta[i], root(covariances[i][i]), df, level));
        }
        Matrix ofBeta =
                Matrix.of(Dense.select(covariances, IntStream.range(0, k).toArray()));
        return new Regression(
                variables.get(model[k]), coefficients, ofBeta, Dense.dot(beta, rxy), root(covariances[k][k]), level);
    }

    private static double[][] select(Optional<Matrix> vcov, int[] pairs) {
        double[][] part = new double[pairs.length][pairs.length];
        for (int a = 0; a < pairs.length; a++) {
            for (int b = 0; b < pairs.length; b++) {
                part[a][b] = vcov.isPresent() ? vcov.get().get(pairs[a], pairs[b]) : Double.NaN;
            }
        }
        return part;
    }

    /** A constrained fit can fix a coefficient, and rounding then leaves its variance on either side of 0. */
    private static double root(double variance) {
        return Math.sqrt(Math.max(0, variance));
    }

    /** A row for each pair of the model: the derivatives of β, Rxx⁻¹(d rxy - d Rxx β), and last that of R². */
    private static double[][] slopes(Cholesky rxx, double[] beta) {
        int k = beta.length;
        List<Pairs.Pair> pairs = Pairs.all(k + 1);
        double[][] slopes = new double[pairs.size()][];
        for (int row = 0; row < slopes.length; row++) {
            int i = pairs.get(row).first();
            int j = pairs.get(row).second();
            double[] change = new double[k];
            if (j == k) {
                change[i] = 1;
            } else {
                change[i] = -beta[j];
                change[j] = -beta[i];
            }
            slopes[row] = Arrays.copyOf(rxx.solve(change), k + 1);
            slopes[row][k] = 2 * beta[i] * change[i];
        }
        return slopes;
    }

    /** The predictors, then the outcome. */
    private static int[] indices(List<String> variables, String outcome, List<String> predictors) {
        if (predictors.isEmpty()) {
            throw new AnalysisException("the regression has no predictor", "Name one or more, as in Y ~ A + B.");
        }
        int[] model = Stream.concat(predictors.stream(), Stream.of(outcome))
                .mapToInt(name -> VariableNames.indexOf(name, variables))
                .toArray();
        for (Pairs.Pair pair : Pairs.all(model.length)) {
            if (model[pair.first()] == model[pair.second()]) {
                boolean isOutcome = pair.second() == predictors.size();
                throw new AnalysisException(
                        variables.get(model[pair.first()])
                                + (isOutcome ? " is both the outcome and a predictor" : " is a predictor twice"),
                        "Name each variable once.");
            }
        }
        return model;
    }

    /** Where the pairs of the model stand among all pairs. */
    private static int[] pairs(List<String> variables, CorrelationMatrix rho, int[] model) {
        List<Pairs.Pair> pairs = Pairs.all(model.length);
        int[] places = new int[pairs.size()];
        for (int a = 0; a < places.length; a++) {
            int i = model[pairs.get(a).first()];
            int j = model[pairs.get(a).second()];
            if (Double.isNaN(rho.get(i, j))) {
                throw new AnalysisException(
                        "the regression needs the correlation of " + variables.get(i) + " and " + variables.get(j)
                                + ", which is NA because no study reports it",
                        "Leave " + variables.get(i) + " out of the model, or add a study that reports it.");
            }
            places[a] = Pairs.index(i, j, rho.size());
        }
        return places;
    }
}

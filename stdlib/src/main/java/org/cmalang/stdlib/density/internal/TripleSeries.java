package org.cmalang.stdlib.density.internal;

import java.util.Arrays;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.distribution.internal.Stirling;

/**
 * Three variables by the series (4.1) of Song (2011). With c_ij = -2 B_ij / √(B_ii B_jj), its terms are
 *
 * <pre>c12^α c13^β c23^γ / (α! β! γ!) Γ((n+α+β)/2) Γ((n+α+γ)/2) Γ((n+β+γ)/2),</pre>
 *
 * summed in shells of equal α + β + γ. Where signs alternate they cancel, the more so as N grows.
 */
final class TripleSeries implements ScaleIntegral {
    private static final int MAX_DEGREE = 500;
    private static final double LARGEST_ERROR = 1e-6;

    private final String study;
    private final int n;
    private final double[] logGammas = new double[MAX_DEGREE + 1];
    private final double[] gammaRatios = new double[MAX_DEGREE + 1];
    private final double[][] logPowers = new double[3][MAX_DEGREE + 1];
    private final int[] negative = new int[3];
    private final double[][] sums = new double[3][3];
    private double total;
    private double error;

    TripleSeries(String study, int n) {
        this.study = study;
        this.n = n;
        double x = n / 2.0;
        gammaRatios[0] = Math.sqrt(x)
                * Math.exp(x * Math.log1p(0.5 / x) - 0.5 + Stirling.remainder(x + 0.5) - Stirling.remainder(x));
        for (int k = 1; k <= MAX_DEGREE; k++) {
            gammaRatios[k] = (n + k - 1) / 2.0 / gammaRatios[k - 1];
            logGammas[k] = logGammas[k - 1] + Math.log(gammaRatios[k - 1]);
        }
    }

    @Override
    public double log(double[][] b, double[][] moments) {
        tabulate(0, b, 0, 1);
        tabulate(1, b, 0, 2);
        tabulate(2, b, 1, 2);
        total = 0;
        for (double[] row : sums) {
            Arrays.fill(row, 0);
        }
        double magnitude = 0;
        int degree = 0;
        for (double shell = 1; !(shell <= 1e-17 * magnitude); degree++) {
            if (degree > MAX_DEGREE || !Double.isFinite(magnitude)) {
                throw refusal("converges too slowly");
            }
            shell = addShell(degree);
            magnitude += shell;
        }
        error = 2e-16 * (degree + 4) * magnitude / total;
        if (!(error > 0 && error < LARGEST_ERROR)) {
            throw refusal("loses its digits to cancellation");
        }
        for (int i = 0; i < 3; i++) {
            for (int j = i; j < 3; j++) {
                moments[i][j] = sums[i][j] / (total * n * Math.sqrt(b[i][i] * b[j][j]));
                moments[j][i] = moments[i][j];
            }
        }
        return Math.log(total / 8)
                + 3 * Stirling.scaledLogGamma(n / 2.0)
                - n / 2.0 * Math.log(b[0][0] * b[1][1] * b[2][2]);
    }

    private void tabulate(int pair, double[][] b, int i, int j) {
        double c = -2 * b[i][j] / Math.sqrt(b[i][i] * b[j][j]);
        negative[pair] = c < 0 ? 1 : 0;
        for (int k = 1; k <= MAX_DEGREE; k++) {
            logPowers[pair][k] = logPowers[pair][k - 1] + Math.log(Math.abs(c) / k);
        }
    }

    /** Returns the sum of the shell's absolute terms. */
    private double addShell(int degree) {
        Execution.checkpoint();
        double magnitude = 0;
        for (int alpha = 0; alpha <= degree; alpha++) {
            for (int beta = 0; alpha + beta <= degree; beta++) {
                int gamma = degree - alpha - beta;
                int first = alpha + beta;
                int second = alpha + gamma;
                int third = beta + gamma;
                double size = Math.exp(logPowers[0][alpha]
                        + logPowers[1][beta]
                        + logPowers[2][gamma]
                        + logGammas[first]
                        + logGammas[second]
                        + logGammas[third]);
                double term = (alpha * negative[0] + beta * negative[1] + gamma * negative[2]) % 2 == 0 ? size : -size;
                magnitude += size;
                total += term;
                sums[0][0] += term * (n + first);
                sums[1][1] += term * (n + second);
                sums[2][2] += term * (n + third);
                sums[0][1] += 2 * term * gammaRatios[first] * gammaRatios[second];
                sums[0][2] += 2 * term * gammaRatios[first] * gammaRatios[third];
                sums[1][2] += 2 * term * gammaRatios[second] * gammaRatios[third];
            }
        }
        return magnitude;
    }

    private AnalysisException refusal(String why) {
        return new AnalysisException(
                "the triple series " + why + " on study " + study + " (n = " + (n + 1) + ")",
                "It suits small samples and moderate correlations. Leave out " + Setting.INTEGRATION + ".");
    }

    @Override
    public double error() {
        return error;
    }

    @Override
    public double cost() {
        return 2e6;
    }

    @Override
    public String method() {
        return "the triple series";
    }
}

package org.cmalang.stdlib.uncertainty.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.linear.internal.SemiDefinite;

/** Operations on several contrasts together. */
public final class Contrasts {
    private Contrasts() {}

    /** Uncorrelated contrasts of variance 1 that span the same space as these, which have this covariance. */
    public static List<Contrast> orthonormal(List<Contrast> contrasts, double[][] covariance) {
        SemiDefinite factor = new SemiDefinite(covariance);
        double[][] columns = Dense.identity(contrasts.size());
        Arrays.setAll(columns, i -> factor.whiten(columns[i]));
        return Stream.of(Dense.transpose(columns))
                .map(factors -> Contrast.sum(factors, contrasts))
                .toList();
    }

    /**
     * The p-value of a likelihood ratio statistic that restricts these contrasts.
     *
     * <p>If the model's variances are wrong, the statistic is a weighted sum of chi-squares, whose weights the sandwich
     * estimates (Satorra and Bentler, 1994). Box's approximation matches its mean and variance. As in an analysis of
     * repeated measures, the weights are estimated from few units, so the reference is F with the correction of Huynh and
     * Feldt (1976).
     */
    public static double ratioP(Uncertainty uncertainty, List<Contrast> contrasts, double statistic, int df) {
        if (!uncertainty.isRobust()) {
            return Distributions.chiSquareTail(statistic, df);
        }
        List<Contrast> axes = orthonormal(contrasts, uncertainty.modelBased().covariance(contrasts));
        double[][] weights = uncertainty.covariance(axes);
        double sum = 0;
        double squares = 0;
        double reciprocalDf = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i][i];
            squares += Dense.dot(weights[i], weights[i]);
            reciprocalDf += 1 / uncertainty.distribution(List.of(axes.get(i))).df() / weights.length;
        }
        double box = sum * sum / squares;
        if (box > weights.length - 1e-9) {
            // Equal weights make the scaled statistic Wald's.
            return uncertainty.distribution(axes).tail(statistic / sum * weights.length, df);
        }
        double corrected = ((1 + reciprocalDf) * box - 2 * reciprocalDf) / (1 - box * reciprocalDf);
        double effective = corrected > 0 ? Math.min(corrected, weights.length) : weights.length;
        return Distributions.fTail(statistic / sum * weights.length / df, effective, effective / reciprocalDf);
    }
}

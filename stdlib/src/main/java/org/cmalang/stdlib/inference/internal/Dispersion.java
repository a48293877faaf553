package org.cmalang.stdlib.inference.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;

/**
 * Whether the studies scatter around a fit as its model expects, by Cochran's Q on Fisher's z for each correlation. It
 * costs next to nothing, and errs towards saying that they do.
 */
public final class Dispersion {
    private static final double CLEARLY = 0.01;

    /** A few correlations, rounded to two digits, can agree exactly by chance. */
    private static final int LEAST_DF_FOR_LESS = 4;

    private final StudySet studies;
    private final double[] q;
    private final int[] df;

    /** By how much the correlations among one study's z inflate the variance of the summed Q, at most. */
    private final double inflation;

    private Dispersion(FittedModel fit) {
        studies = fit.studies();
        int pairs = studies.pairCount();
        Vector tau2 = fit.heterogeneity().map(Heterogeneity::tau2).orElse(Vector.generate(pairs, pair -> 0));
        Optional<IntFunction<Vector>> attenuation = fit.attenuation();
        double[] weights = new double[pairs];
        double[] sums = new double[pairs];
        q = new double[pairs];
        Vector rho = fit.implied().estimates();
        for (int k = 0; k < studies.size(); k++) {
            double[] r = studies.correlations(k);
            Vector expected = fit.moderation().isEmpty()
                    ? rho
                    : fit.expectedFor(studies.study(k)).estimates();
            Vector factors = attenuation.isPresent() ? attenuation.get().apply(k) : null;
            double variance = Parameters.Scale.FISHER_Z.samplingVariance(
                    0, studies.study(k).n());
            for (int pair = 0; pair < pairs; pair++) {
                if (!Double.isNaN(r[pair]) && studies.study(k).n() > 4) {
                    double factor = factors == null ? 1 : factors.get(pair);
                    double residual = FisherZ.of(r[pair]) - FisherZ.of(factor * expected.get(pair));
                    double weight = 1 / (variance + tau2.get(pair));
                    weights[pair] += weight;
                    sums[pair] += weight * residual;
                    q[pair] += weight * residual * residual;
                }
            }
        }
        Coverage coverage = studies.coverage();
        df = new int[pairs];
        Arrays.setAll(df, pair -> coverage.studies(pair) - 1);
        Arrays.setAll(q, pair -> q[pair] - sums[pair] * sums[pair] / weights[pair]);
        double meanSquare = IntStream.of(coverage.reportedPairs())
                .mapToDouble(pair -> Math.pow(coverage.mean(pair), 2))
                .average()
                .orElse(0);
        inflation = 1 + (pairs - 1) * meanSquare;
    }

    public static Dispersion of(FittedModel fit) {
        return new Dispersion(fit);
    }

    private int[] testable() {
        return IntStream.range(0, q.length)
                .filter(pair -> df[pair] > 0 && Double.isFinite(q[pair]))
                .toArray();
    }

    /** Whether they clearly scatter more, in one correlation or in all together. */
    public boolean isExcessive() {
        int[] pairs = testable();
        double sum = IntStream.of(pairs).mapToDouble(pair -> q[pair]).sum();
        double total = IntStream.of(pairs).mapToDouble(pair -> df[pair]).sum();
        return !beyond(true).isEmpty()
                || (total > 0 && Distributions.chiSquareTail(sum / inflation, total / inflation) < CLEARLY);
    }

    /** The correlations that clearly scatter more than the model expects, or less, after Bonferroni's correction. */
    public List<String> beyond(boolean more) {
        int[] pairs = testable();
        List<String> labels = studies.pairLabels();
        return IntStream.of(pairs)
                .filter(pair -> more || df[pair] >= LEAST_DF_FOR_LESS)
                .filter(pair -> (more
                                ? Distributions.chiSquareTail(q[pair], df[pair])
                                : Distributions.chiSquareCdf(q[pair], df[pair]))
                        < CLEARLY / pairs.length)
                .mapToObj(labels::get)
                .toList();
    }
}

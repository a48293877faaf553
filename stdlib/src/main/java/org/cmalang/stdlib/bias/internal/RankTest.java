package org.cmalang.stdlib.bias.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.mixed.internal.IndependentRows;
import org.cmalang.stdlib.mixed.internal.LeastSquares;
import org.cmalang.stdlib.uncertainty.internal.Contrast;

/**
 * The test of Begg and Mazumdar (1994): Kendall's correlation between the studies' standardised effects and their
 * variances. Its p-value is exact without ties, and otherwise normal with the variance that the ties leave.
 */
public record RankTest(double tau, double p) {
    private static final int MOST_FOR_EXACT = 150;

    /** Every pair of studies is compared. */
    private static final int MAX_STUDIES = 50_000;

    public static RankTest of(Reported reported) {
        reported.requireSizesDiffer("the rank test");
        int k = reported.count();
        if (k > MAX_STUDIES) {
            throw new AnalysisException("the rank test takes up to " + MAX_STUDIES + " studies", "Use Egger's test.");
        }
        double[] v = reported.v();
        LeastSquares common = new IndependentRows(reported.z(), v, new Design(k)).common();
        if (!common.scatters()) {
            throw new AnalysisException(
                    "the rank test needs some scatter, and these studies all have the same correlation",
                    "Check that no study was entered twice.");
        }
        double mean = common.beta()[0];
        double variance = common.uncertainty().variance(Contrast.of(0, 1));
        double[] effects = new double[k];
        Arrays.setAll(effects, i -> (reported.z()[i] - mean) / Math.sqrt(v[i] - variance));
        double score = 0;
        for (int i = 0; i < k; i++) {
            Execution.checkpoint();
            for (int j = 0; j < i; j++) {
                score += Math.signum(effects[i] - effects[j]) * Math.signum(v[i] - v[j]);
            }
        }
        Ties first = Ties.of(effects);
        Ties second = Ties.of(v);
        double pairs = k * (k - 1.0);
        double tau = 2 * score / Math.sqrt((pairs - first.pairs()) * (pairs - second.pairs()));
        if (first.pairs() + second.pairs() == 0 && k <= MOST_FOR_EXACT) {
            return new RankTest(tau, Math.min(1, 2 * atMostInversions(k, (int) ((pairs / 2 - Math.abs(score)) / 2))));
        }
        double spread = (pairs * (2 * k + 5) - first.weighted() - second.weighted()) / 18
                + first.pairs() * second.pairs() / (2 * pairs)
                + first.triples() * second.triples() / (9 * pairs * (k - 2));
        return new RankTest(tau, 2 * Distributions.normalTail(Math.abs(score) / Math.sqrt(spread)));
    }

    /** Sums over the groups of t equal values: of t(t - 1), of that times t - 2, and of that times 2t + 5. */
    private record Ties(double pairs, double triples, double weighted) {
        static Ties of(double[] values) {
            Collection<Long> sizes = DoubleStream.of(values)
                    .boxed()
                    .collect(Collectors.groupingBy(value -> value, Collectors.counting()))
                    .values();
            return new Ties(
                    sizes.stream().mapToDouble(t -> t * (t - 1.0)).sum(),
                    sizes.stream().mapToDouble(t -> t * (t - 1.0) * (t - 2)).sum(),
                    sizes.stream().mapToDouble(t -> t * (t - 1.0) * (2 * t + 5)).sum());
        }
    }

    /** The chance that a random order of k things has at most so many inversions. The i-th thing adds 0 to i - 1 alike. */
    private static double atMostInversions(int k, int most) {
        double[] chances = new double[most + 1];
        chances[0] = 1;
        for (int i = 2; i <= k; i++) {
            for (int count = most; count >= 0; count--) {
                double sum = 0;
                for (int added = 0; added < i && added <= count; added++) {
                    sum += chances[count - added];
                }
                chances[count] = sum / i;
            }
        }
        return DoubleStream.of(chances).sum();
    }
}

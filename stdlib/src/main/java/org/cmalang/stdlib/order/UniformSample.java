package org.cmalang.stdlib.order;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.DiscreteProbabilityCollectionSampler;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.constraint.internal.Interior;
import org.cmalang.stdlib.distribution.internal.Bartlett;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;

/**
 * Correlation matrices drawn uniformly from those that satisfy a hypothesis.
 *
 * @param draws one row for each matrix, in pair order
 * @param mcse the Monte Carlo error of each mean, by batch means; NaN for a handful of draws
 * @param independent whether the draws are, as without constraints; otherwise they come from the Gibbs sampler
 */
public record UniformSample(
        Matrix draws, Vector mean, Vector sd, Vector mcse, boolean independent, List<String> warnings) {
    /** The most correlations, over all draws, that a sample can hold. */
    public static final int MAX_CELLS = 10_000_000;

    private static final int BATCHES = 25;

    /** A chain that needs more draws than this for one draw's worth of information is called slow. */
    private static final int SLOW_MIXING = 100;

    public static UniformSample draw(List<String> variables, Hypothesis hypothesis, int count, long seed) {
        int p = variables.size();
        Volume.requireVariables(p);
        int most = MAX_CELLS / Pairs.count(p);
        if (count < 1 || count > most) {
            throw new AnalysisException(
                    "a sample of " + p + " variables takes 1 to " + most + " draws, not " + count,
                    "For more, draw several samples with different seeds.");
        }
        List<Interior> regions =
                hypothesis.equals(Hypothesis.UNRESTRICTED) ? List.of() : UniformChain.regions(variables, hypothesis);
        boolean independent = regions.stream().allMatch(Interior::isUnrestricted);
        UniformRandomProvider random = RandomStreams.stream(seed, 0);
        Supplier<double[]> source = independent ? unrestricted(p, random) : restricted(regions, random);
        double[][] draws = new double[count][];
        for (int i = 0; i < count; i++) {
            Execution.report("sample", i, count);
            draws[i] = source.get();
        }
        return summarise(draws, independent);
    }

    /** The density of R from N independent normal vectors is |R|^((N - p - 2)/2), which is flat for N = p + 2. */
    static Supplier<double[]> unrestricted(int p, UniformRandomProvider random) {
        Cholesky identity = Cholesky.of(Dense.identity(p)).orElseThrow();
        return () -> Bartlett.draw(identity, p + 2, random).pairs().toArray();
    }

    /** Runs a chain in each sign case, and takes each draw from one of them by its share of the volume. */
    private static Supplier<double[]> restricted(List<Interior> feasible, UniformRandomProvider random) {
        int rank = feasible.stream().mapToInt(Interior::equalityRank).min().orElseThrow();
        List<Interior> cases =
                feasible.stream().filter(one -> one.equalityRank() == rank).toList();
        if (cases.size() == 1) {
            return new UniformChain(cases.get(0), random)::next;
        }
        if (rank > 0) {
            throw new AnalysisException(
                    "the hypothesis has equalities and several sign cases, which have no volume to weigh them by",
                    "Sample one case at a time, as in rho(1,3) == -rho(2,3).");
        }
        double[] shares = cases.stream()
                .mapToDouble(one -> new Splitting(one, random.nextLong())
                        .estimate(OptionalInt.empty())
                        .share())
                .toArray();
        List<UniformChain> chains =
                cases.stream().map(one -> new UniformChain(one, random)).toList();
        DiscreteProbabilityCollectionSampler<UniformChain> chooser =
                new DiscreteProbabilityCollectionSampler<>(random, chains, shares);
        return () -> chooser.sample().next();
    }

    private static UniformSample summarise(double[][] draws, boolean independent) {
        double[][] columns = Dense.transpose(draws);
        Vector mean = Vector.generate(columns.length, pair -> StatUtils.mean(columns[pair]));
        Vector sd = Vector.generate(
                columns.length, pair -> draws.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(columns[pair])));
        Vector mcse = independent
                ? sd.map(s -> s / Math.sqrt(draws.length))
                : Vector.generate(columns.length, pair -> batchError(columns[pair]));
        double worth = IntStream.range(0, columns.length)
                .filter(pair -> sd.get(pair) > 1e-12)
                .mapToDouble(pair -> Math.pow(sd.get(pair) / mcse.get(pair), 2))
                .min()
                .orElse(draws.length);
        List<String> warnings = worth * SLOW_MIXING < draws.length || (worth < 2 * BATCHES && worth * 10 < draws.length)
                ? List.of("the sampler moves slowly under this hypothesis: the draws are worth at most about "
                        + Math.round(worth) + " independent ones")
                : List.of();
        return new UniformSample(Matrix.of(draws), mean, sd, mcse, independent, warnings);
    }

    private static double batchError(double[] chain) {
        int length = chain.length / BATCHES;
        if (length < 2) {
            return Double.NaN;
        }
        double[] means = new double[BATCHES];
        Arrays.setAll(means, batch -> StatUtils.mean(chain, batch * length, length));
        return Math.sqrt(StatUtils.variance(means) / BATCHES);
    }
}

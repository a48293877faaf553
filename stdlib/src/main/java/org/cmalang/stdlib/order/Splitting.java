package org.cmalang.stdlib.order;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.constraint.internal.Interior;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Pairs;

/**
 * The share of all correlation matrices that satisfies some inequalities, by multilevel splitting (Au and Beck 2001).
 *
 * <p>The inequalities are relaxed, then tightened in steps. Each step keeps about a quarter of a uniform population; the
 * Gibbs sampler then fills the population up from the survivors. The product of the shares kept is the estimate, so the
 * cost grows with its logarithm. A pilot run chooses the steps. The runs that count take them as given, which makes
 * them unbiased and independent, and their scatter is the error.
 */
final class Splitting {
    record Estimate(double share, double error, int draws) {}

    static final int RUNS = 16;
    private static final int PILOT_POPULATION = 400;
    private static final int LEAST_DEFAULT_DRAWS = 16_000;
    private static final int MOST_DEFAULT_DRAWS = 320_000;

    /** In arithmetic operations, roughly: what the default number of draws aims at, and the most for one draw. */
    private static final double DEFAULT_WORK = 2e9;

    private static final double MOST_WORK_PER_DRAW = 6e6;
    private static final int MOST_LEVELS = 450;

    private final int p;
    private final Inequalities inequalities;
    private final int[] everyPair;
    private final int sweepsPerDraw;
    private final long seed;

    Splitting(Interior region, long seed) {
        this.p = region.point().size();
        this.inequalities = new Inequalities(Pairs.count(p), region.inequalities());
        this.everyPair = IntStream.range(0, Pairs.count(p)).toArray();
        this.sweepsPerDraw = Math.min(3, Math.max(1, p / 3));
        this.seed = seed;
    }

    Estimate estimate(OptionalInt draws) {
        List<Double> allowances = pilot();
        double affordable = DEFAULT_WORK / work(allowances.size());
        int population =
                draws.orElse((int) Math.max(LEAST_DEFAULT_DRAWS, Math.min(MOST_DEFAULT_DRAWS, affordable))) / RUNS;
        double[] shares = new double[RUNS];
        Execution.forEach(
                "volume", RUNS, run -> shares[run] = run(allowances, population, RandomStreams.stream(seed, run + 1)));
        double share = StatUtils.mean(shares);
        if (share == 0) {
            throw new AnalysisException("no draw satisfied the hypothesis", "Ask for more with " + Setting.DRAWS + ".");
        }
        // The variance of such small numbers could underflow.
        Dense.scale(1 / share, shares, 0, RUNS);
        return new Estimate(share, share * Math.sqrt(StatUtils.variance(shares) / RUNS), population * RUNS);
    }

    private double work(int levels) {
        return (double) levels * sweepsPerDraw * everyPair.length * (p * p + 40);
    }

    private List<Double> pilot() {
        UniformRandomProvider random = RandomStreams.stream(seed, 0);
        List<Double> allowances = new ArrayList<>();
        List<double[]> population = start(PILOT_POPULATION, random);
        while (true) {
            double[] violations = population.stream()
                    .mapToDouble(inequalities::violation)
                    .sorted()
                    .toArray();
            double allowance = violations[PILOT_POPULATION / 4];
            allowances.add(allowance);
            if (allowance == 0) {
                return allowances;
            }
            if (allowances.size() > MOST_LEVELS || work(allowances.size()) > MOST_WORK_PER_DRAW) {
                throw new AnalysisException(
                        "the hypothesis leaves too small a share of the matrices of " + p + " variables to estimate",
                        "Use fewer variables or fewer constraints.");
            }
            population = refill(within(allowance, population), PILOT_POPULATION, allowance, random);
        }
    }

    private double run(List<Double> allowances, int size, UniformRandomProvider random) {
        List<double[]> population = start(size, random);
        double share = 1;
        for (double allowance : allowances) {
            List<double[]> survivors = within(allowance, population);
            share *= (double) survivors.size() / size;
            if (allowance == 0 || survivors.isEmpty()) {
                break;
            }
            population = refill(survivors, size, allowance, random);
        }
        return share;
    }

    private List<double[]> start(int size, UniformRandomProvider random) {
        Supplier<double[]> uniform = UniformSample.unrestricted(p, random);
        List<double[]> population = new ArrayList<>(size);
        while (population.size() < size) {
            Execution.checkpoint();
            population.add(uniform.get());
        }
        return population;
    }

    private List<double[]> within(double allowance, List<double[]> population) {
        return population.stream()
                .filter(rho -> inequalities.violation(rho) <= allowance)
                .toList();
    }

    /** Runs a chain from each survivor. The random offset gives all of them the same expected length. */
    private List<double[]> refill(List<double[]> survivors, int size, double allowance, UniformRandomProvider random) {
        GibbsSampler sampler = new GibbsSampler(p, inequalities, random);
        List<double[]> population = new ArrayList<>(size);
        long reach = random.nextInt(survivors.size());
        for (double[] survivor : survivors) {
            Execution.checkpoint();
            reach += size;
            boolean movable = sampler.moveTo(survivor);
            while (population.size() < reach / survivors.size()) {
                for (int sweep = 0; movable && sweep < sweepsPerDraw; sweep++) {
                    sampler.sweep(everyPair, allowance);
                }
                population.add(movable ? sampler.position() : survivor);
            }
        }
        return population;
    }
}

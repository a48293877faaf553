package org.cmalang.stdlib.order;

import java.util.List;
import java.util.OptionalInt;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.constraint.internal.Interior;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.Study;

/**
 * The volume of the correlation matrices that satisfy a hypothesis.
 *
 * @param logUnrestricted the logarithm of the fraction of the cube [-1, 1]^m that is positive definite
 * @param share of those matrices, the share that satisfies the hypothesis
 * @param shareError its standard error
 * @param draws behind the estimate; 0 if the share is exact
 */
public record Volume(double logUnrestricted, double share, double shareError, int draws, List<String> warnings) {
    public static final int MIN_DRAWS = 1600;
    public static final int MAX_DRAWS = 10_000_000;

    /** Each of the runs holds its share of the draws in memory. */
    private static final int MAX_CELLS = 100_000_000;

    private static final double ROUGH = 0.2;

    /** Exact without constraints and with an equality, and otherwise an estimate from this many draws. */
    public static Volume of(List<String> variables, Hypothesis hypothesis, OptionalInt draws, long seed) {
        int p = variables.size();
        requireVariables(p);
        List<Interior> regions =
                hypothesis.equals(Hypothesis.UNRESTRICTED) ? List.of() : UniformChain.regions(variables, hypothesis);
        if (regions.stream().allMatch(Interior::isUnrestricted)) {
            return new Volume(logFraction(p), 1, 0, 0, List.of());
        }
        draws.ifPresent(count -> requireDraws(count, p));
        double share = 0;
        double error = 0;
        int used = 0;
        UniformRandomProvider seeds = RandomStreams.stream(seed, 0);
        for (Interior one : regions) {
            if (one.equalityRank() == 0) {
                Splitting.Estimate estimate = new Splitting(one, seeds.nextLong()).estimate(draws);
                share += estimate.share();
                error = Math.hypot(error, estimate.error());
                used += estimate.draws();
            }
        }
        List<String> warnings = error > ROUGH * share
                ? List.of("the volume is known only roughly, and its error may be understated; raise " + Setting.DRAWS)
                : List.of();
        return new Volume(logFraction(p), share, error, used, warnings);
    }

    /** The fraction of the cube that satisfies the hypothesis, or NaN where it is too small for a double. */
    public double fraction() {
        double fraction = Math.exp(logFraction());
        return share > 0 && fraction < Double.MIN_NORMAL ? Double.NaN : fraction;
    }

    /** The standard error of {@link #fraction}. */
    public double error() {
        return shareError == 0 ? 0 : fraction() * shareError / share;
    }

    public double logFraction() {
        return logUnrestricted + Math.log(share);
    }

    /** The volume is Π [2^k B((k + 1)/2, (k + 1)/2)]^k over k from 1 to p - 1: Joe (2006). */
    private static double logFraction(int p) {
        double sum = 0;
        for (int k = 2; k < p; k++) {
            sum += k * ((k - 1) * Math.log(2) + Beta.logBeta((k + 1) / 2.0, (k + 1) / 2.0));
        }
        return sum;
    }

    static void requireVariables(int p) {
        if (p < 2 || p > Study.MAX_VARIABLES) {
            throw new AnalysisException(
                    "a correlation matrix has 2 to " + Study.MAX_VARIABLES + " variables, not " + p,
                    "Give their number, such as 4.");
        }
    }

    private static void requireDraws(int draws, int p) {
        int most = Math.min(MAX_DRAWS, MAX_CELLS / Pairs.count(p));
        if (draws < MIN_DRAWS || draws > most) {
            throw new AnalysisException(
                    "a volume of " + p + " variables takes " + MIN_DRAWS + " to " + most + " draws, not " + draws,
                    "Leave out " + Setting.DRAWS + " for a number that suits the hypothesis.");
        }
    }
}

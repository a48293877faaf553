package org.cmalang.stdlib.simulation;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.region.Intervals;
import org.jspecify.annotations.Nullable;

/** The running sums of one estimator over some replications. Their size does not depend on how many. */
final class Tally {
    /** A correlation that the hypothesis fixes has an interval of no width, which covers but for rounding. */
    private static final double ROUNDING = 1e-12;

    private static final class Sums {
        private long count;
        private double sum;
        private double squares;

        void add(double x) {
            count++;
            sum += x;
            squares += x * x;
        }

        void add(Sums other) {
            count += other.count;
            sum += other.sum;
            squares += other.squares;
        }

        Performance.Mean mean() {
            double mean = sum / count;
            return new Performance.Mean(
                    mean, count < 2 ? Double.NaN : Math.sqrt(Math.max(0, squares / count - mean * mean) / (count - 1)));
        }
    }

    private final Vector truth;
    private final double alpha;
    private final Sums rejected = new Sums();
    private final Sums squaredError = new Sums();
    private final Sums difference = new Sums();
    private final Sums[] error;
    private final Sums[] relativeError;
    private final Sums[] covered;
    private int invalid;
    private int failed;
    private @Nullable String firstFailure;

    Tally(Vector truth, double alpha) {
        this.alpha = alpha;
        this.truth = truth;
        error = sums(truth.size());
        relativeError = sums(truth.size());
        covered = sums(truth.size());
    }

    private static Sums[] sums(int size) {
        return Stream.generate(Sums::new).limit(size).toArray(Sums[]::new);
    }

    /** Returns the summed squared error of the estimate. */
    double add(Trial estimate) {
        Vector rho = estimate.rho().pairs();
        double squares = 0;
        for (int pair = 0; pair < rho.size(); pair++) {
            double target = truth.get(pair);
            double miss = rho.get(pair) - target;
            squares += miss * miss;
            error[pair].add(miss);
            if (target != 0) {
                relativeError[pair].add(Math.abs(miss / target));
            }
            if (estimate.intervals().isPresent()) {
                Intervals limits = estimate.intervals().get();
                covered[pair].add(
                        limits.lower().get(pair) <= target + ROUNDING
                                        && target - ROUNDING <= limits.upper().get(pair)
                                ? 1
                                : 0);
            }
        }
        squaredError.add(squares);
        if (!Double.isNaN(estimate.p())) {
            rejected.add(estimate.p() < alpha ? 1 : 0);
        }
        invalid += estimate.rho().isPositiveDefinite() ? 0 : 1;
        return squares;
    }

    /** NaN, where either estimator failed, is passed over. */
    void addDifference(double excess) {
        if (!Double.isNaN(excess)) {
            difference.add(excess);
        }
    }

    void addFailure(String problem) {
        failed++;
        firstFailure = firstFailure == null ? problem : firstFailure;
    }

    /** Adds the replications that follow this one's. */
    void add(Tally later) {
        squaredError.add(later.squaredError);
        difference.add(later.difference);
        rejected.add(later.rejected);
        for (int pair = 0; pair < truth.size(); pair++) {
            error[pair].add(later.error[pair]);
            relativeError[pair].add(later.relativeError[pair]);
            covered[pair].add(later.covered[pair]);
        }
        invalid += later.invalid;
        failed += later.failed;
        firstFailure = firstFailure == null ? later.firstFailure : firstFailure;
    }

    Performance summary(Contender estimator) {
        return new Performance(
                estimator,
                squaredError.mean(),
                difference.mean(),
                means(error),
                means(relativeError),
                means(covered),
                invalid,
                failed,
                Optional.ofNullable(firstFailure),
                rejected.mean());
    }

    private static List<Performance.Mean> means(Sums[] sums) {
        return Stream.of(sums).map(Sums::mean).toList();
    }
}

package org.cmalang.stdlib.fit;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.fit.internal.Resampler;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.study.StudySet;

/**
 * A p-value from studies simulated under a null hypothesis, with the sizes and gaps of the real ones.
 *
 * @param p (1 + statistics at least as large as the observed one) / (1 + replications that did not fail)
 * @param error the Monte Carlo standard error of p
 * @param failed replications whose fit failed
 */
public record ParametricBootstrap(double p, double error, int reps, int failed, long seed) {
    public static final int MAX_REPS = 10_000_000;

    /** Statistics this close are tied, as two that are 0 but for rounding. */
    private static final double TIE = 1e-7;

    /** Correlations of {@code population} that no study reports may be NaN. */
    public static ParametricBootstrap run(
            StudySet studies,
            CorrelationMatrix population,
            int reps,
            long seed,
            double observed,
            ToDoubleFunction<StudySet> statistic) {
        if (reps < 1 || reps > MAX_REPS) {
            throw new AnalysisException(
                    Setting.REPLICATIONS.with(reps) + " is out of range",
                    "Choose from 1 to " + MAX_REPS + " replications, such as 2000.");
        }
        Resampler resampler = new Resampler(studies, population);
        AtomicInteger larger = new AtomicInteger();
        AtomicInteger failed = new AtomicInteger();
        Execution.forEach("bootstrap", reps, rep -> {
            try {
                if (statistic.applyAsDouble(resampler.draw(RandomStreams.stream(seed, rep))) >= observed - TIE) {
                    larger.incrementAndGet();
                }
            } catch (AnalysisException e) {
                failed.incrementAndGet();
            }
        });
        int used = reps - failed.get();
        if (used == 0) {
            throw new AnalysisException(
                    "no bootstrap replication could be fitted", "Leave out " + Setting.REPLICATIONS + ".");
        }
        double p = (1.0 + larger.get()) / (1 + used);
        // Shrunk towards a half, so that a p of 1 does not pass for exact.
        double share = (1.0 + larger.get()) / (2 + used);
        return new ParametricBootstrap(p, Math.sqrt(share * (1 - share) / used), reps, failed.get(), seed);
    }

    public List<String> warnings() {
        return failed == 0
                ? List.of()
                : List.of(failed + " of " + reps + " bootstrap replications could not be fitted and are left out of p");
    }
}

package org.cmalang.stdlib.inference.internal;

import java.util.stream.DoubleStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.internal.Resampler;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.region.Profile;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;

/**
 * Profile intervals with Bartlett's correction. In small samples the ratio statistic is close to chi-square times
 * 1 + b/N, where N counts the subjects behind the correlation. A parametric bootstrap estimates b (Rocke, 1989).
 *
 * @param factors that multiple, for each correlation
 * @param failed replications whose fit failed
 */
public record AdjustedIntervals(Intervals limits, Vector factors, int failed) {
    public static final int DEFAULT_REPS = 1000;

    /** Each replication profiles at most this many correlations, in turn. */
    private static final int PAIRS_PER_REPLICATION = 3;

    /** For a common effect without constraints. */
    public static AdjustedIntervals of(Fit fit, double level, int reps, long seed) {
        StudySet studies = fit.studies();
        Coverage coverage = studies.coverage();
        int[] reported = coverage.reportedPairs();
        Resampler resampler = new Resampler(studies, fit.rho());
        // Quadrature would cost many times more, to change a statistic in its fourth digit.
        boolean quick = fit.likelihood().isExact() && studies.variableCount() > 2;
        Likelihood likelihood =
                quick ? Likelihood.exact(studies, new Integration.ExpectationPropagation()) : fit.likelihood();
        double[] products = new double[reps];
        double[] squares = new double[reps];
        Execution.forEach("bootstrap", reps, rep -> {
            try {
                Profile profile = Profile.of(likelihood.fit(resampler.draw(RandomStreams.stream(seed, rep))));
                for (int turn = 0; turn < Math.min(PAIRS_PER_REPLICATION, reported.length); turn++) {
                    int pair = reported[(int) (((long) rep * PAIRS_PER_REPLICATION + turn) % reported.length)];
                    double statistic = 2
                            * profile.drop(pair).applyAsDouble(fit.rho().pairs().get(pair));
                    products[rep] += (statistic - 1) / (double) coverage.subjects(pair);
                    squares[rep] += Math.pow((double) coverage.subjects(pair), -2);
                }
            } catch (AnalysisException failure) {
                products[rep] = 0;
                squares[rep] = 0;
            }
        });
        int failed =
                (int) DoubleStream.of(squares).filter(square -> square == 0).count();
        if (failed == reps) {
            throw new AnalysisException(
                    "no bootstrap replication could be fitted", "Use " + Setting.KIND.with("profile") + ".");
        }
        double b = Math.max(
                0, DoubleStream.of(products).sum() / DoubleStream.of(squares).sum());
        Vector factors = Vector.generate(
                studies.pairCount(),
                pair -> coverage.studies(pair) == 0 ? Double.NaN : 1 + b / (double) coverage.subjects(pair));
        double drop = Distributions.chiSquareQuantile(level, 1) / 2;
        return new AdjustedIntervals(Profile.of(fit).limits(pair -> drop * factors.get(pair)), factors, failed);
    }
}

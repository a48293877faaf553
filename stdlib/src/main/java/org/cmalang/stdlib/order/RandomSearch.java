package org.cmalang.stdlib.order;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.constraint.internal.Interior;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;

/**
 * The estimate of Sakata and Sawae: the most likely of many matrices that the Gibbs sampler draws uniformly under a
 * hypothesis. Each evaluation of the normal likelihood includes their variance step (B). It falls short of the maximum,
 * the more so the more variables and subjects there are.
 *
 * @param rho NaN where no study reports a correlation
 */
public record RandomSearch(CorrelationMatrix rho, Likelihood.Value value, int draws, long seed) {
    /** As in their section 5. */
    public static final int DEFAULT_DRAWS = 50_000;

    public static final int MAX_DRAWS = 1_000_000_000;

    /** Fixed, so that the result does not depend on the number of threads. */
    private static final int CHAINS_PER_CASE = 4;

    private record Draw(CorrelationMatrix rho, double loglik) {}

    /** The sign cases of the hypothesis share the draws equally. */
    public static RandomSearch run(Likelihood likelihood, Hypothesis hypothesis, int draws, long seed) {
        StudySet studies = likelihood.studies();
        List<Interior> regions = UniformChain.regions(studies.variables(), hypothesis);
        if (draws < regions.size() || draws > MAX_DRAWS) {
            throw new AnalysisException(
                    Setting.DRAWS.with(draws) + " is out of range",
                    "Choose from " + regions.size() + " to " + MAX_DRAWS + " draws, such as " + DEFAULT_DRAWS + ".");
        }
        for (Interior region : regions) {
            Constraints.requireReported(region.equalities(), studies);
            Constraints.requireReported(region.inequalities(), studies);
        }
        Draw[] best = new Draw[Math.min(draws, CHAINS_PER_CASE * regions.size())];
        Execution.forEach(
                "Gibbs search",
                best.length,
                chain -> best[chain] = bestOf(
                        new UniformChain(regions.get(chain % regions.size()), RandomStreams.stream(seed, chain)),
                        draws / best.length + (chain < draws % best.length ? 1 : 0),
                        likelihood.evaluator()));
        double[] rho = Collections.max(List.of(best), Comparator.comparingDouble(Draw::loglik))
                .rho()
                .pairs()
                .toArray();
        Coverage coverage = studies.coverage();
        Arrays.setAll(rho, pair -> coverage.studies(pair) == 0 ? Double.NaN : rho[pair]);
        CorrelationMatrix estimate = CorrelationMatrix.of(rho);
        return new RandomSearch(estimate, likelihood.at(estimate), draws, seed);
    }

    private static Draw bestOf(UniformChain chain, int draws, ToDoubleFunction<CorrelationMatrix> loglik) {
        Draw best = new Draw(CorrelationMatrix.of(chain.next()), Double.NEGATIVE_INFINITY);
        for (int i = 0; i < draws; i++) {
            CorrelationMatrix rho = CorrelationMatrix.of(chain.next());
            double value = loglik.applyAsDouble(rho);
            best = value > best.loglik() ? new Draw(rho, value) : best;
        }
        return best;
    }
}

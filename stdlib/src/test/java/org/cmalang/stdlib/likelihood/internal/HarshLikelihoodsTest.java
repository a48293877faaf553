package org.cmalang.stdlib.likelihood.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.fit.Homogeneity;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.region.Region;
import org.cmalang.stdlib.study.MadeUpStudies;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;

/** Each analysis by likelihood gives numbers, a warning or a plain refusal. {@code -Dproblems=} sets how many problems are tried. */
class HarshLikelihoodsTest {
    private static final int PROBLEMS = Integer.getInteger("problems", 12);

    private final List<String> faults = new ArrayList<>();

    @Test
    void everyAnalysisAnswersOrRefuses() {
        LikelihoodModel random = RandomEffectsPropertiesTest.RANDOM;
        for (int seed = 0; seed < PROBLEMS; seed++) {
            MadeUpStudies madeUp = new MadeUpStudies(seed);
            int p = 2 + seed % 4;
            int k = 2 + seed % 9;
            StudySet set = madeUp.described(seed % 3 == 0 ? madeUp.sparse(p + 1, k) : madeUp.extreme(p, k));
            Likelihood common = Likelihood.exact(set);
            attempt(seed + " random", () -> check(random.fit(set)));
            attempt(
                    seed + " moderated",
                    () -> check(
                            random.with(Hypothesis.UNRESTRICTED, List.of("age")).fit(set)));
            attempt(
                    seed + " restricted",
                    () -> check(random.with(Hypothesis.POSITIVE, List.of()).fit(set)));
            attempt(
                    seed + " homogeneity",
                    () -> assertThat(Homogeneity.test(common).p()).isBetween(0.0, 1.0));
            attempt(
                    seed + " interval",
                    () -> checkLimits(
                            set, Intervals.profile(Mle.fit(common), .95).each()));
            if (set.variableCount() < 4) {
                attempt(
                        seed + " region",
                        () -> checkLimits(
                                set,
                                Region.of(Mle.fit(common), .95, Region.Kind.MASS)
                                        .extents()
                                        .each()));
            }
        }
        assertThat(faults).isEmpty();
    }

    private void attempt(String what, Runnable work) {

        try {
            work.run();
        } catch (AnalysisException refusal) {
            // Moderators can drive a study's matrix out of the positive definite set, and then there is no maximum.
            if (refusal.problem().matches(".*(did not converge|singular|failed).*") && !what.endsWith("moderated")) {
                faults.add(what + ": " + refusal.problem());
            }
        } catch (RuntimeException | AssertionError fault) {
            faults.add(what + ": " + fault + " at " + fault.getStackTrace()[0]);
        }
    }

    private static void check(LikelihoodFit fit) {
        assertThat(fit.value().loglik()).isFinite();
        if (fit.seWarnings().isEmpty()) {
            checkLimits(fit.studies(), fit.intervals(.95));
        }
        fit.heterogeneity().orElseThrow().tau2Interval(fit.studies().coverage().reportedPairs()[0], .95);
    }

    private static void checkLimits(StudySet studies, List<Interval> limits) {
        for (int pair : studies.coverage().reportedPairs()) {
            assertThat(limits.get(pair).lower())
                    .isBetween(-1.0, limits.get(pair).upper());
            assertThat(limits.get(pair).upper()).isLessThanOrEqualTo(1);
        }
    }
}

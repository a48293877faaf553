package org.cmalang.stdlib.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Supplier;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.hypothesis.RestrictedMle;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomSearchTest {
    private static final Hypothesis DECAY =
            Hypothesis.COLUMNS_DECREASE.and(Hypothesis.ROWS_INCREASE).and(Hypothesis.POSITIVE);
    private static final StudySet FOUR = StudySet.of(Study.of("S1", 20, .55, .62, .3, .48, .57, .41));

    @Test
    void theMaximumAgreesWithAnIndependentImplementation() {
        assertThat(RestrictedMle.fit(Likelihood.normal(FOUR), DECAY)
                        .rho()
                        .pairs()
                        .toArray())
                .containsExactly(
                        new double[] {.55819112, .54580002, .27216674, .54580002, .51788241, .51788241}, within(1e-5));
        assertThat(RestrictedMle.fit(Likelihood.exact(FOUR), DECAY)
                        .rho()
                        .pairs()
                        .toArray())
                .containsExactly(
                        new double[] {.54810074, .5367838, .26707871, .5367838, .50815641, .50815641}, within(1e-5));
    }

    @Test
    void fiftyThousandDrawsComeCloseWithFourVariables() {
        Likelihood likelihood = Likelihood.normal(FOUR);
        double shortfall = RestrictedMle.fit(likelihood, DECAY).loglik()
                - RandomSearch.run(likelihood, DECAY, 50_000, 1).value().loglik();
        assertThat(shortfall).isBetween(0.0, .3);
    }

    @ParameterizedTest
    @CsvSource({"3, 5, true", "3, 30, false", "4, 6, false", "4, 40, false", "6, 25, false", "10, 40, false"})
    void theDefaultFitIsNeverWorseThanFiftyThousandDraws(int p, int n, boolean exact) {
        // A uniform matrix is far from the order, so many constraints bind and the likelihood may have several peaks.
        StudySet studies = StudySet.of(Study.of(
                "A",
                n,
                UniformSample.unrestricted(p, RandomStreams.stream(p, n)).get()));
        Likelihood likelihood = exact ? Likelihood.exact(studies) : Likelihood.normal(studies);
        assertThat(RestrictedMle.fit(likelihood, DECAY).loglik())
                .isGreaterThanOrEqualTo(
                        RandomSearch.run(likelihood, DECAY, 50_000, 1).value().loglik());
    }

    @Test
    void threadsDoNotChangeTheResult() {
        Supplier<RandomSearch> search = () -> RandomSearch.run(Likelihood.normal(FOUR), DECAY, 1001, 7);
        assertThat(Execution.of(1, (task, done, total) -> {}).call(search))
                .isEqualTo(Execution.of(3, (task, done, total) -> {}).call(search));
    }
}

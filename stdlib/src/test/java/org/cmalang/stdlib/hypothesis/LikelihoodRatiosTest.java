package org.cmalang.stdlib.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cmalang.stdlib.hypothesis.Hypothesis.atLeast;
import static org.cmalang.stdlib.hypothesis.Hypothesis.atMost;
import static org.cmalang.stdlib.hypothesis.Hypothesis.equal;
import static org.cmalang.stdlib.hypothesis.Term.rho;

import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.stdlib.distribution.internal.Bartlett;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.ParametricBootstrap;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.Examples;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LikelihoodRatiosTest {
    private static final Likelihood SAT = Likelihood.exact(Examples.SAT);
    private static final Term ZERO = Term.of(0);

    private static LikelihoodRatioTest sat(Hypothesis hypothesis) {
        return LikelihoodRatioTest.of(SAT, hypothesis, 1);
    }

    private static LikelihoodRatioTest normal(Hypothesis hypothesis, int n, double... r) {
        return LikelihoodRatioTest.of(Likelihood.normal(StudySet.of(Study.of("A", n, r))), hypothesis, 1);
    }

    /** The first correlations of four variables, in falling order. */
    private static Hypothesis chain(int length) {
        List<Term> terms = Pairs.all(4).stream()
                .map(pair -> rho(pair.first() + 1, pair.second() + 1))
                .toList();
        return IntStream.range(1, length)
                .mapToObj(i -> atLeast(terms.get(i - 1), terms.get(i)))
                .reduce(Hypothesis::and)
                .orElseThrow();
    }

    @Test
    void agreesWithDenseQuadrature() {
        assertThat(sat(equal(rho(1, 3), rho(2, 3))).statistic()).isCloseTo(14.879416, within(1e-5));
        assertThat(sat(Hypothesis.EQUAL).statistic()).isCloseTo(16.665982, within(1e-5));
        assertThat(sat(equal(rho(2, 3), ZERO)).statistic()).isCloseTo(15.663253, within(1e-5));
    }

    @Test
    void degreesOfFreedomAreTheRank() {
        assertThat(sat(Hypothesis.EQUAL.and(equal(rho(1, 3), rho(2, 3)))).law().df())
                .isEqualTo(2);
        Hypothesis circle =
                atLeast(rho(1, 2), rho(1, 3)).and(atLeast(rho(1, 3), rho(2, 3))).and(atLeast(rho(2, 3), rho(1, 2)));
        assertThat(sat(circle).law().df()).isEqualTo(2);
        assertThat(sat(circle).p()).isCloseTo(Math.exp(-16.665982 / 2), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 3, 1e300})
    void theScaleOfAConstraintDoesNotMatter(double scale) {
        assertThat(sat(equal(rho(1, 3).times(scale), rho(2, 3).times(scale))).p())
                .isCloseTo(sat(equal(rho(1, 3), rho(2, 3))).p(), withinPercentage(1e-6));
    }

    @Test
    void oneInequalityHalvesTheTail() {
        assertThat(sat(atMost(rho(1, 3), rho(2, 3))).p())
                .isCloseTo(sat(equal(rho(1, 3), rho(2, 3))).p() / 2, withinPercentage(1e-6));
        assertThat(sat(atLeast(rho(1, 3), rho(2, 3))).p()).isEqualTo(1);
    }

    @Test
    void theFarEndOfAnIntervalCountsOnlyIfItIsInReach() {
        Hypothesis below = atMost(rho(1, 3), Term.of(.3));
        assertThat(sat(below.and(atLeast(rho(1, 3), Term.of(-.3)))).p())
                .isCloseTo(sat(below).p(), withinPercentage(1e-4));
        assertThat(sat(below.and(atLeast(rho(1, 3), Term.of(.29)))).p())
                .isCloseTo(2 * sat(below).p(), withinPercentage(1e-4));
    }

    @Test
    void weightsOfASimpleOrderAreStirlingNumbers() {
        // Uncorrelated variables have independent, equally precise correlations: Barlow and others (1972), table A.5.
        assertThat(normal(chain(4), 50, new double[6]).law().weights().toArray())
                .containsExactly(new double[] {1 / 24.0, 6 / 24.0, 11 / 24.0, 6 / 24.0}, within(1e-9));
        assertThat(normal(chain(5), 50, new double[6]).law().weights().toArray())
                .containsExactly(
                        new double[] {1 / 120.0, 10 / 120.0, 35 / 120.0, 50 / 120.0, 24 / 120.0}, within(.012));
    }

    @Test
    void equalitiesShiftTheWeights() {
        Hypothesis fixed = equal(rho(3, 4), ZERO);
        assertThat(normal(chain(2).and(fixed), 50, new double[6])
                        .law()
                        .weights()
                        .toArray())
                .containsExactly(new double[] {0, .5, .5}, within(1e-9));
        // The other five are positive: a binomial distribution, moved up by one.
        assertThat(normal(Hypothesis.POSITIVE.and(fixed), 50, new double[6])
                        .law()
                        .weights()
                        .map(w -> 32 * w)
                        .toArray())
                .containsExactly(new double[] {0, 1, 5, 10, 10, 5, 1}, within(.4));
    }

    @Test
    void anOrderIsRejectedAsOftenAsItsLevelSaysWhereEverythingBinds() {
        Cholesky population = Cholesky.of(
                        CorrelationMatrix.of(.5, .5, .5, .5, .5, .5).toArray())
                .orElseThrow();
        long rejected = IntStream.range(0, 1000)
                .mapToObj(rep -> Bartlett.draw(population, 300, RandomStreams.stream(1, rep)))
                .filter(r -> normal(Hypothesis.COLUMNS_DECREASE, 300, r.pairs().toArray())
                                .p()
                        < .1)
                .count();
        assertThat(rejected).isBetween(70L, 130L);
    }

    @Test
    void theBootstrapRecoversStudentsTest() {
        double tail = Distributions.tTail(.6 * Math.sqrt(4 / (1 - .36)), 4);
        ParametricBootstrap twoSided = normal(equal(rho(1, 2), ZERO), 6, .6).bootstrap(3000, 1);
        ParametricBootstrap oneSided = normal(atMost(rho(1, 2), ZERO), 6, .6).bootstrap(3000, 1);
        assertThat(twoSided.p()).isCloseTo(2 * tail, within(3 * twoSided.error()));
        assertThat(oneSided.p()).isCloseTo(tail, within(3 * oneSided.error()));
    }

    @Test
    void theBootstrapOfAnOrderAgreesWithChiBarSquareInLargeSamples() {
        LikelihoodRatioTest test = normal(Hypothesis.COLUMNS_DECREASE, 5000, .5, .52, .3, .5, .4, .45);
        ParametricBootstrap bootstrap = test.bootstrap(1500, 1);
        assertThat(bootstrap.p()).isCloseTo(test.p(), within(3 * bootstrap.error()));
    }

    @Test
    void refusesWhatCannotBeTested() {
        assertThatThrownBy(() -> normal(Hypothesis.EQUAL, 50, .3)).hasMessageContaining("nothing to test");
        assertThatThrownBy(() -> sat(atLeast(rho(1, 2), Term.of(.5)).and(atMost(rho(1, 2), Term.of(.2)))))
                .hasMessageContaining("contradicts");
        assertThatThrownBy(() -> sat(Hypothesis.EQUAL.and(atMost(rho(1, 2), Term.of(-.6)))))
                .hasMessageContaining("positive definite");
        assertThatThrownBy(() -> normal(Hypothesis.EQUAL, 50, .3, .2, Double.NaN))
                .hasMessageContaining("no study reports");
    }
}

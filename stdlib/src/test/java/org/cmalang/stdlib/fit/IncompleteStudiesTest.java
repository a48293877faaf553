package org.cmalang.stdlib.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.distribution.internal.Hotelling;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.Examples;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IncompleteStudiesTest {
    private static final double NA = Double.NaN;
    private static final List<String> ABC = List.of("A", "B", "C");

    @Test
    void studiesThatLackVariablesGiveTheirSubMatrix() {
        StudySet studies = StudySet.of(
                ABC,
                List.of(
                        Study.of("1", 103, ABC, .46, .31, .19),
                        Study.of("2", 69, ABC, .46, .55, .32),
                        Study.of("3", 69, List.of("A", "B"), .4),
                        Study.of("4", 70, List.of("C", "A"), .57)));
        Homogeneity test = Homogeneity.test(Likelihood.exact(studies));
        // By dense quadrature in a separate implementation.
        assertThat(test.pooled().rho().pairs().toArray())
                .containsExactly(new double[] {0.44620289, 0.45707246, 0.2564413}, within(2e-6));
        assertThat(test.statistic()).isCloseTo(6.1080736, within(1e-4));
        assertThat(test.df()).isEqualTo(5);
    }

    @Test
    void anUnreportedCellIsIntegratedOutOfTheCompleteDensity() {
        CorrelationMatrix rho = CorrelationMatrix.of(.3, .5, .2);
        double reach = Math.sqrt((1 - .4 * .4) * (1 - .6 * .6));
        double sum = 0;
        for (int k = -99; k <= 99; k++) {
            sum += reach
                    / 100
                    * Likelihood.exact(StudySet.of(Study.of("A", 20, .4, .6, .24 + reach * k / 100)))
                            .at(rho)
                            .likelihood();
        }
        StudySet both = StudySet.of(Study.of("A", 20, .4, .6, NA), Study.of("B", 20, NA, NA, .1));
        assertThat(Likelihood.exact(both).at(rho).loglik())
                .isCloseTo(Math.log(sum) + Hotelling.logDensity(.1, .2, 20), within(1e-6));
    }

    /** Separate pairs are independent where the population has no correlation between them. */
    @ParameterizedTest
    @CsvSource({"4, 50, 1e-3", "6, 50, 3e-3", "12, 200, 2e-3"})
    void manyUnreportedCellsLeaveAProductOfHotellingsDensities(int p, int n, double tolerance) {
        double[] r = new double[Pairs.count(p)];
        double[] rho = r.clone();
        Arrays.fill(r, NA);
        for (int i = 0; i < p; i += 2) {
            r[Pairs.index(i, i + 1, p)] = .4;
            rho[Pairs.index(i, i + 1, p)] = .6;
        }
        Likelihood.Value value =
                Likelihood.exact(StudySet.of(Study.of("A", n, r))).at(CorrelationMatrix.of(rho));
        assertThat(value.loglik())
                .isCloseTo(p / 2.0 * Hotelling.logDensity(.4, .6, n), within(Math.min(tolerance, value.error())));
    }

    @Test
    void aPairThatNobodyReportsIsNotFilledIn() {
        Fit fit = Mle.fit(Likelihood.exact(StudySet.of(
                ABC, List.of(Study.of("1", 50, List.of("A", "B"), .4), Study.of("2", 60, List.of("B", "C"), .3)))));
        // The maxima of Hotelling's densities, in 40 digits.
        assertThat(fit.rho().get(0, 1)).isCloseTo(0.39657526, within(1e-7));
        assertThat(fit.rho().get(1, 2)).isCloseTo(0.29769196, within(1e-7));
        assertThat(fit.rho().get(0, 2)).isNaN();
        assertThat(fit.se().get(1)).isNaN();
        assertThat(fit.warnings()).singleElement().asString().contains("A", "C");
    }

    @Test
    void pairsThatConflictEndAtTheEdgeAndSaySo() {
        Fit fit = Mle.fit(Likelihood.exact(StudySet.of(
                ABC,
                List.of(
                        Study.of("1", 50, ABC, .9, NA, NA),
                        Study.of("2", 50, ABC, NA, .9, NA),
                        Study.of("3", 50, ABC, NA, NA, -.5)))));
        assertThat(fit.isAtEdge()).isTrue();
        assertThat(fit.rho().isPositiveDefinite()).isTrue();
        assertThat(fit.warnings()).singleElement().asString().contains("edge");
        assertThat(fit.se().get(0)).isNaN();
    }

    @ParameterizedTest
    @CsvSource({"130, 5, true", "50, 13, true", "50, 13, false"})
    void aThirdMissingConvergesInFewStepsToTheTruth(int k, int p, boolean wholeVariables) {
        UniformRandomProvider random = RandomStreams.stream(7, p);
        CorrelationMatrix rho = Examples.population(p, .5, random);
        List<Study> studies = new ArrayList<>();
        for (int s = 0; s < k; s++) {
            double[] r = Examples.draw("S", rho, 200, random).r().pairs().toArray();
            for (Pairs.Pair pair : Pairs.all(p)) {
                boolean lost = wholeVariables
                        ? (pair.first() + s) % 5 == 0 || (pair.second() + s) % 5 == 0
                        : random.nextInt(3) == 0;
                r[Pairs.index(pair.first(), pair.second(), p)] *= lost ? NA : 1;
            }
            studies.add(Study.of("S" + s, 200, Examples.names(p), r));
        }
        StudySet set = StudySet.of(Examples.names(p), studies);
        for (Likelihood likelihood : List.of(Likelihood.exact(set), Likelihood.normal(set))) {
            Homogeneity test = Homogeneity.test(likelihood);
            Fit fit = test.pooled();
            assertThat(fit.iterations()).isLessThan(20);
            assertThat(test.statistic()).isCloseTo((double) test.df(), withinPercentage(15));
            for (int pair = 0; pair < set.pairCount(); pair++) {
                assertThat(fit.rho().pairs().get(pair))
                        .isCloseTo(rho.pairs().get(pair), within(4 * fit.se().get(pair)));
            }
        }
    }
}

package org.cmalang.stdlib.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cmalang.stdlib.hypothesis.Term.rho;

import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Table 1 of Corsten (1970). His row a is about twice z/n, so the statistics are an independent implementation's. */
class CorstenTest {
    private static final Hypothesis EQUAL = Hypothesis.equal(rho(1, 3), rho(2, 3));
    private static final Hypothesis EQUAL_SQUARES =
            Hypothesis.equal(rho(1, 3).squared(), rho(2, 3).squared());

    private static LikelihoodRatioTest test(Hypothesis hypothesis, double... r) {
        return LikelihoodRatioTest.of(Likelihood.normal(StudySet.of(Study.of("A", 100, r))), hypothesis, 1);
    }

    @ParameterizedTest
    @CsvSource({
        " .15,  .33, 4.0219684,  .14975227, .44297929, III",
        " .15, -.33, 62.411838,  .1498425,  .1200528,  I",
        "-.15,  .33, 3.0874086, -.14950375, .44410977, II",
        "-.15, -.33, 42.173616, -.14969028, .1240808,  II"
    })
    void starredCells(double r12, double r23, double statistic, double rho12, double rho13, CorstenRegion region) {
        LikelihoodRatioTest test = test(EQUAL, r12, .55, r23);
        assertThat(test.statistic()).isCloseTo(statistic, within(1e-5));
        assertThat(test.law().df()).isEqualTo(1);
        assertThat(test.restricted().rho().pairs().toArray())
                .containsExactly(new double[] {rho12, rho13, rho13}, within(1e-6));
        assertThat(CorstenRegion.of(test.restricted())).contains(region);
    }

    @ParameterizedTest
    @CsvSource({
        ".15, .33, 4.0219684, III",
        ".15, -.33, 3.0874086, II",
        "-.15, .33, 3.0874086, II",
        "-.15, -.33, 4.0219684, III"
    })
    void equalSquaresTakeTheBetterSign(double r12, double r23, double statistic, CorstenRegion region) {
        LikelihoodRatioTest test = test(EQUAL_SQUARES, r12, .55, r23);
        assertThat(test.statistic()).isCloseTo(statistic, within(1e-5));
        assertThat(test.p()).isCloseTo(Distributions.chiSquareTail(statistic, 1), within(1e-7));
        assertThat(CorstenRegion.of(test.restricted())).contains(region);
    }

    @Test
    void standardDeviationsGiveHisScaleFactors() {
        // He prints 1/σ = .969 and .893 for column 3, where σ² = (1 - ρ12) sd², stopping at an error of about .001.
        Fit fit = test(EQUAL, -.15, .55, .33).restricted();
        Vector scale = fit.likelihood()
                .sdRatios(0, fit.rho())
                .map(sd -> 1 / (sd * Math.sqrt(1 - fit.rho().get(0, 1))));
        assertThat(new double[] {scale.get(0), scale.get(1)}).containsExactly(new double[] {.969, .893}, within(.002));
    }

    @Test
    void otherHypothesesHaveNoRegion() {
        assertThat(CorstenRegion.of(test(Hypothesis.EQUAL, .15, .55, .33).restricted()))
                .isEmpty();
        assertThat(CorstenRegion.of(test(Hypothesis.equal(rho(1, 2), rho(3, 4)), .5, .4, .1, .2, .35, .3)
                        .restricted()))
                .isEmpty();
    }
}

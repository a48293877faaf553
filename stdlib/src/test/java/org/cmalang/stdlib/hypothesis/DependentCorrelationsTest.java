package org.cmalang.stdlib.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cmalang.stdlib.hypothesis.Term.rho;

import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are those printed by cocor 1.1-4. */
class DependentCorrelationsTest {
    private static final StudySet THREE = StudySet.of(Study.of("A", 50, .15, .55, .33));
    private static final StudySet FOUR = StudySet.of(Study.of("B", 80, .5, .4, .1, .2, .35, .3));
    private static final Hypothesis SHARED = Hypothesis.equal(rho(1, 3), rho(2, 3));
    private static final Hypothesis APART = Hypothesis.equal(rho(1, 2), rho(3, 4));

    @ParameterizedTest
    @CsvSource({
        "true, PEARSON_FILON, 1.4161269, 0.15673837",
        "true, HOTELLING, 1.4518346, 0.15319066",
        "true, WILLIAMS, 1.3894028, 0.17125783",
        "true, OLKIN, 1.4161269, 0.15673837",
        "true, DUNN_CLARK, 1.377322, 0.1684127",
        "true, HENDRICKSON, 1.4517459, 0.15321522",
        "true, STEIGER, 1.373014, 0.16974801",
        "true, MENG, 1.3688069, 0.17105964",
        "true, HITTNER, 1.3709275, 0.17039755",
        "false, PEARSON_FILON, 1.6331803, 0.10243108",
        "false, DUNN_CLARK, 1.6042215, 0.10866524",
        "false, STEIGER, 1.6014958, 0.10926715",
        "false, RAGHUNATHAN, 1.6042215, 0.10866524",
        "false, SILVER, 1.6020954, 0.1091345"
    })
    void agreesWithCocor(boolean overlap, ClassicalTest test, double statistic, double p) {
        ClassicalTest.Result result = DependentCorrelations.of(overlap ? THREE : FOUR, overlap ? SHARED : APART)
                .test(test);
        assertThat(result.statistic()).isCloseTo(statistic, within(1e-6));
        assertThat(result.p()).isCloseTo(p, within(1e-6));
    }

    @Test
    void zouAgreesWithCocor() {
        Interval shared = DependentCorrelations.of(THREE, SHARED).zou(.95);
        Interval apart = DependentCorrelations.of(FOUR, APART).zou(.95);
        assertThat(new double[] {shared.lower(), shared.upper(), apart.lower(), apart.upper()})
                .containsExactly(new double[] {-0.093004403, 0.53222201, -0.044428394, 0.44284755}, within(1e-7));
    }

    @Test
    void anInequalityTakesTheTailThatSpeaksAgainstIt() {
        ClassicalTest.Result against = DependentCorrelations.of(THREE, Hypothesis.atLeast(rho(3, 2), rho(3, 1)))
                .test(ClassicalTest.WILLIAMS);
        ClassicalTest.Result along = DependentCorrelations.of(THREE, Hypothesis.atMost(rho(3, 2), rho(3, 1)))
                .test(ClassicalTest.WILLIAMS);
        assertThat(against.statistic()).isCloseTo(-1.3894028, within(1e-6));
        assertThat(against.p()).isCloseTo(0.17125783 / 2, within(1e-6));
        assertThat(along.p()).isCloseTo(1 - 0.17125783 / 2, within(1e-6));
    }

    @Test
    void refusesWhatATestIsNotFor() {
        assertThatThrownBy(() -> DependentCorrelations.of(FOUR, APART).test(ClassicalTest.WILLIAMS))
                .hasMessageContaining("share a variable");
        assertThatThrownBy(() -> DependentCorrelations.of(THREE, SHARED).test(ClassicalTest.SILVER))
                .hasMessageContaining("share no variable");
        assertThatThrownBy(() -> DependentCorrelations.of(
                        THREE, Hypothesis.equal(rho(1, 3).abs(), rho(2, 3).abs())))
                .hasMessageContaining("the test (lr)");
        assertThatThrownBy(() -> DependentCorrelations.of(
                        StudySet.of(Study.of("A", 50, .1, .2, .3), Study.of("B", 50, .1, .2, .3)), SHARED))
                .hasMessageContaining("one study");
        assertThatThrownBy(() -> DependentCorrelations.of(StudySet.of(Study.of("A", 50, Double.NaN, .2, .3)), SHARED))
                .hasMessageContaining("does not report 1–2");
    }
}

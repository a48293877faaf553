package org.cmalang.stdlib.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalInt;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.region.Region;
import org.cmalang.stdlib.study.Examples;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The exact figures of Song (2011), to the digits printed there. The weighted averages are tested with pooling. */
class ThesisTest {
    private static Fit fit(StudySet studies) {
        return Mle.fit(Likelihood.exact(studies));
    }

    private static double[] highestLikelihoodInterval(StudySet studies) {
        Intervals extents = Region.of(fit(studies), .95, Region.Kind.MASS).extents();
        return new double[] {extents.lower().get(0), extents.upper().get(0)};
    }

    /** Table 2 prints .37 and .56 where quadrature in 40 digits gives .364 and .568. */
    @ParameterizedTest
    @CsvSource({"0, .19, .49", "1, .36, .77", "2, .19, .58", "3, .17, .57"})
    void tableTwo(int study, double lower, double upper) {
        assertThat(highestLikelihoodInterval(StudySet.of(Examples.VITAMIN_C.study(study))))
                .containsExactly(new double[] {lower, upper}, within(.005));
    }

    @Test
    void tableThree() {
        assertThat(fit(Examples.VITAMIN_C).rho().get(0, 1)).isCloseTo(.41, within(.005));
        assertThat(highestLikelihoodInterval(Examples.VITAMIN_C))
                .containsExactly(new double[] {.31, .50}, within(.005));
        assertThat(Homogeneity.test(Likelihood.exact(Examples.VITAMIN_C)).statistic())
                .isCloseTo(3.39, within(.005));
    }

    /** The first row is table 5. The third prints .341; where last digits differ, these are by dense quadrature. */
    @ParameterizedTest
    @CsvSource({
        "103, 69, 69, 70, .403, .444, .223",
        "7, 5, 7, 5, .373, .405, .200",
        "10, 10, 10, 30, .3405, .491, .219",
        "10, 7, 7, 7, .382, .419, .210",
        "400, 400, 400, 400, .398, .462, .229"
    })
    void tablesFiveAndSix(int n1, int n2, int n3, int n4, double r12, double r13, double r23) {
        assertThat(fit(Examples.sat(n1, n2, n3, n4)).rho().pairs().toArray())
                .containsExactly(new double[] {r12, r13, r23}, within(.0005));
    }

    @Test
    void tableEight() {
        assertThat(fit(Examples.ANXIETY).rho().pairs().toArray())
                .containsExactly(new double[] {.511, -.374, -.555}, within(.0005));
    }

    /** Printed as 374,239, 1184.4, 9.28 and 6.38; these are by dense quadrature. */
    @Test
    void maximaAndHomogeneity() {
        assertThat(fit(Examples.SAT).value().likelihood()).isCloseTo(374_262.0, within(.05));
        assertThat(fit(Examples.ANXIETY).value().likelihood()).isCloseTo(1187.26, within(.005));
        Homogeneity sat = Homogeneity.test(Likelihood.exact(Examples.SAT));
        assertThat(sat.statistic()).isCloseTo(9.2703, within(5e-5));
        assertThat(sat.df()).isEqualTo(9);
        assertThat(Homogeneity.test(Likelihood.exact(Examples.ANXIETY)).statistic())
                .isCloseTo(6.3893, within(5e-5));
    }

    @Test
    void theGridSearchEndsAtThePrintedPoint() {
        Fit fit = Mle.onGrid(Likelihood.exact(Examples.SAT, new Integration.GaussLegendre(OptionalInt.of(128))), 2);
        assertThat(fit.rho().pairs().toArray()).containsExactly(.40, .44, .22);
        assertThat(fit.value().likelihood()).isCloseTo(372_036.01, within(.01));
    }

    /** Section 4.6.4 prints grid values; these are the maxima by dense quadrature. */
    @ParameterizedTest
    @CsvSource({".12, 65932", ".32, 70790"})
    void slices(double rho23, double likelihood) {
        Fit fit = Mle.fit(Likelihood.exact(Examples.SAT), List.of(LinearConstraint.fixing(2, 3, rho23, "slice")));
        assertThat(fit.value().likelihood()).isCloseTo(likelihood, within(.5));
    }
}

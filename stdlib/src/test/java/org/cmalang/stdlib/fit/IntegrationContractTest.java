package org.cmalang.stdlib.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.fit.internal.ReportedSurface;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.Examples;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every method of integration must do, and how each refuses what it cannot. */
class IntegrationContractTest {
    private static final Integration GL = new Integration.GaussLegendre(OptionalInt.of(128));
    private static final Integration ADAPTIVE = new Integration.Adaptive(OptionalDouble.empty());
    private static final Integration SERIES = new Integration.Series();
    private static final Study STUDY = Study.of("A", 12, -.0028, .6452, -.3283);
    private static final CorrelationMatrix RHO = CorrelationMatrix.of(.114, .261, -.005);

    static List<Integration> methods() {
        return List.of(
                Integration.AUTO,
                GL,
                ADAPTIVE,
                new Integration.MonteCarlo(20_000, 1),
                SERIES,
                new Integration.ExpectationPropagation());
    }

    private static Likelihood.Value value(Integration method, Study study, double... rho) {
        return Likelihood.exact(StudySet.of(study), method).at(CorrelationMatrix.of(rho));
    }

    /** Monte Carlo's error is one standard error, so four of them are allowed. */
    private static void assertWithinItsError(Likelihood.Value value, double expected) {
        assertThat(value.error()).isBetween(0.0, 2e-3);
        assertThat(value.loglik()).isCloseTo(expected, within(4 * value.error() + 1e-11));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void twoVariables(Integration method) {
        // From 40-digit arithmetic.
        assertWithinItsError(value(method, Study.of("A", 7, .089), -.85), -4.4243991104642);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void threeVariablesInAnyOrderAndWithAnySigns(Integration method) {
        double byDenseQuadrature = -0.40668605425132;
        assertWithinItsError(value(method, STUDY, .114, .261, -.005), byDenseQuadrature);
        assertWithinItsError(
                value(method, Study.of("A", 12, -.3283, .6452, -.0028), -.005, .261, .114), byDenseQuadrature);
        assertWithinItsError(
                value(method, Study.of("A", 12, .0028, -.6452, -.3283), -.114, -.261, -.005), byDenseQuadrature);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void theGradientIsTheSlopeOfTheValue(Integration method) {
        ReportedSurface surface = Likelihood.exact(StudySet.of(STUDY), method).objective();
        double[] x = RHO.pairs().toArray();
        double[] direction = {.5, -1, .8};
        double slope =
                (surface.value(Dense.step(x, 1e-4, direction)) - surface.value(Dense.step(x, -1e-4, direction))) / 2e-4;
        surface.value(x);
        double tolerance = method instanceof Integration.MonteCarlo ? 2e-2 : 1e-4;
        assertThat(Dense.dot(surface.gradient(), direction)).isCloseTo(slope, within(tolerance));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void findsTheMaximumOfTableSix(Integration method) {
        double[] byDenseQuadrature = {0.38188629, 0.41913655, 0.20972621};
        assertThat(Mle.fit(Likelihood.exact(Examples.sat(10, 7, 7, 7), method))
                        .rho()
                        .pairs()
                        .toArray())
                .containsExactly(byDenseQuadrature, within(method instanceof Integration.MonteCarlo ? 2e-3 : 2e-5));
    }

    @Test
    void gaussLegendreSaysWhenItMissesThePeak() {
        assertThatThrownBy(() -> value(GL, Study.of("Big", 100_000, .4, .3, .2), .4, .3, .2))
                .hasMessageContaining("missed the peak of study Big");
    }

    @Test
    void rulesRefuseTooManyNodes() {
        double[] zeros = new double[Pairs.count(9)];
        for (Integration rule : List.of(GL, ADAPTIVE)) {
            assertThatThrownBy(() -> value(rule, Study.of("Wide", 50, zeros), zeros))
                    .hasMessageContaining("too many nodes")
                    .hasMessageContaining("Wide");
        }
    }

    @Test
    void theTripleSeriesRefusesWhenItCancels() {
        assertThatThrownBy(() -> value(SERIES, Study.of("A", 150, .5, .4, .3), -.4, -.3, .3))
                .hasMessageContaining("triple series");
    }
}

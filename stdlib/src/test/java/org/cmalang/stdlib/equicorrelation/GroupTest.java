package org.cmalang.stdlib.equicorrelation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.distribution.internal.Bartlett;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroupTest {
    private static final CorrelationMatrix SECOND_BALL = CorrelationMatrix.of(.748, .983, .958, .833, .796, .962);
    private static final Optional<Vector> SD = Optional.of(Vector.of(.098, .138, .089, .086));

    private static Group group(CorrelationMatrix r, int n, Optional<Vector> sd) {
        return Group.of(new Study("Ball", List.of(), r, n, sd, Map.of()), Group.Divisor.N);
    }

    /** Viana worked from unrounded data, so his figures agree to about 1%. */
    @Test
    void vianasTable2() {
        Group ball = group(SECOND_BALL, 10, SD);
        assertThat(ball.icc()).isCloseTo(.814, within(.002));
        assertThat(new double[] {
                    ball.firstEigenvalue().mean() / .0540,
                    ball.firstEigenvalue().sd() / .0342,
                    ball.secondEigenvalue().mean() / 24.552e-4,
                    ball.secondEigenvalue().sd() / 7.2399e-4,
                    ball.variance().mean() / .0153,
                    ball.variance().sd() / .0085
                })
                .containsExactly(new double[] {1, 1, 1, 1, 1, 1}, within(.012));
    }

    @Test
    void withoutStandardDeviationsTheIccIsTheMeanCorrelation() {
        Group ball = group(SECOND_BALL, 10, Optional.empty());
        assertThat(ball.icc()).isCloseTo(5.28 / 6, within(1e-15));
        assertThat(ball.variance().mean()).isNaN();
    }

    @Test
    void refusesGaps() {
        assertThatThrownBy(() -> group(CorrelationMatrix.of(.3, Double.NaN, .2), 10, Optional.empty()))
                .hasMessageContaining("Ball has unreported");
    }

    /** SciPy's Nelder-Mead on the normal discrepancy, times the small-sample factors. */
    @Test
    void structureTestsAreLikelihoodRatios() {
        assertThat(StructureTest.of(group(SECOND_BALL, 10, SD)).statistic()).isCloseTo(32.0218705, within(1e-6));
        assertThat(StructureTest.of(group(SECOND_BALL, 10, Optional.empty())).statistic())
                .isCloseTo(19.3001739, within(1e-6));
    }

    /** The mean of 2000 chi-squares on 5 degrees of freedom has a standard error of .07. */
    @ParameterizedTest
    @ValueSource(doubles = {-.2, .3, .9})
    void theTestOfEqualCorrelationsIsCalibratedInSmallSamples(double rho) {
        Cholesky population = Cholesky.of(
                        CorrelationMatrix.of(rho, rho, rho, rho, rho, rho).toArray())
                .orElseThrow();
        UniformRandomProvider random = RandomStreams.stream(1, 0);
        StructureTest total = new StructureTest(0, 0);
        for (int i = 0; i < 2000; i++) {
            total = total.plus(StructureTest.of(group(Bartlett.draw(population, 10, random), 10, Optional.empty())));
        }
        assertThat(total.statistic() / (double) total.df()).isCloseTo(1, within(.06));
    }
}

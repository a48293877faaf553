package org.cmalang.stdlib.equicorrelation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Study;
import org.junit.jupiter.api.Test;

class CommonVarianceTest {
    private static Group group(double icc, int p, int n, double sd) {
        double[] r = new double[Pairs.count(p)];
        Arrays.fill(r, icc);
        Study study = new Study(
                "G" + n, List.of(), CorrelationMatrix.of(r), n, Optional.of(Vector.generate(p, i -> sd)), Map.of());
        return Group.of(study, Group.Divisor.N_MINUS_1);
    }

    private static double[] moments(CommonVariance fit) {
        return fit.marginals().stream()
                .flatMapToDouble(each -> DoubleStream.of(each.mean(), each.sd()))
                .toArray();
    }

    /** NumPy, from the joint posterior (4.2) on a grid of 3000 by 3000. */
    @Test
    void marginalsAreThoseOfTheJointPosterior() {
        CommonVariance fit = CommonVariance.of(List.of(group(.6, 3, 12, 1), group(.2, 5, 7, 1.4)));
        assertThat(moments(fit))
                .containsExactly(new double[] {.6805104702, .1304659807, .1946280495, .1299722638}, within(1e-9));
        assertThat(fit.warnings()).isEmpty();
    }

    /** From the same grid. */
    @Test
    void aGroupOfSmallVarianceHasAPeakNearEachBound() {
        CommonVariance fit = CommonVariance.of(List.of(group(.02, 2, 9, 1), group(.5, 4, 40, 3)));
        assertThat(moments(fit))
                .containsExactly(new double[] {.0365516317, .7282441583, .4628591436, .0744875394}, within(1e-9));
        assertThat(fit.warnings()).singleElement().asString().contains("G9 has more than one peak");
    }

    @Test
    void withOneGroupBothModelsAndTheCrossSectionAgree() {
        UniformRandomProvider random = RandomStreams.stream(5, 0);
        for (int i = 0; i < 20; i++) {
            int p = random.nextInt(2, 13);
            int n = p + (int) Math.pow(1e6, random.nextDouble());
            List<Group> one =
                    List.of(group(new LogitScale(p).rho(random.nextDouble(-7, 7)), p, n, random.nextDouble(.01, 100)));
            Posterior expected = CommonRho.of(one).posterior();
            CommonVariance fit = CommonVariance.of(one);
            for (Posterior posterior : List.of(fit.marginals().get(0), fit.crossSection(0))) {
                assertThat(posterior.quantile(.1)).isCloseTo(expected.quantile(.1), within(1e-6 * expected.sd()));
            }
        }
    }

    @Test
    void veryUnlikeGroupsKeepAllTheirProbability() {
        UniformRandomProvider random = RandomStreams.stream(6, 0);
        for (int i = 0; i < 15; i++) {
            List<Group> groups = new ArrayList<>();
            for (int k = 0; k < 3; k++) {
                int p = random.nextInt(2, 13);
                int n = p + (int) Math.pow(1e6, random.nextDouble());
                groups.add(group(
                        new LogitScale(p).rho(random.nextDouble(-7, 7)), p, n, Math.exp(random.nextDouble(-2, 2))));
            }
            assertThat(CommonVariance.of(groups).error()).isLessThan(1e-6);
        }
    }

    /** Each group's mean is (N - 1) sd² [(1 + (p - 1)r) / (N - 3) + (p - 1)² (1 - r) / ((p - 1)(N - 1) - 2)] / p. */
    @Test
    void theCommonVarianceIsTheMeanOfTheGroups() {
        Moments variance = CommonVariance.of(List.of(group(.5, 2, 7, 1), group(.5, 2, 5, 2)))
                .variance();
        assertThat(variance.mean()).isCloseTo((1.5 + 8) / 2, within(1e-12));
        assertThat(variance.sd()).isNaN();
    }

    @Test
    void refusesGroupsWithoutOneScale() {
        Group bare = Group.of(Study.of("Bare", 20, .3), Group.Divisor.N);
        assertThatThrownBy(() -> CommonVariance.of(List.of(bare))).hasMessageContaining("none for study Bare");
        assertThatThrownBy(() -> CommonVariance.of(List.of(group(.5, 2, 7, 1), group(.5, 2, 5, 1e7))))
                .hasMessageContaining("same units");
    }
}

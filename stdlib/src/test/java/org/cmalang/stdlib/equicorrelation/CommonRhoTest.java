package org.cmalang.stdlib.equicorrelation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.study.EquicorrelationSummary;
import org.junit.jupiter.api.Test;

/** Unless a test says otherwise, expected numbers are NumPy's, from (6.2) at four million midpoints. */
class CommonRhoTest {
    private static Group group(double icc, int p, int n) {
        return Group.of(new EquicorrelationSummary("G" + p, icc, p, n, Map.of()), Group.Divisor.N_MINUS_1);
    }

    private static CommonRho fit(Group... groups) {
        return CommonRho.of(List.of(groups));
    }

    private static double[] figures(Group... groups) {
        Posterior posterior = fit(groups).posterior();
        Interval tails = posterior.equalTailed(.95);
        Interval shortest = posterior.highestDensity(.95);
        return new double[] {
            posterior.mean(),
            posterior.sd(),
            posterior.mode(),
            tails.lower(),
            tails.upper(),
            shortest.lower(),
            shortest.upper()
        };
    }

    @Test
    void vianasThreeBalls() {
        assertThat(figures(group(.879, 4, 10), group(.814, 4, 10), group(.952, 4, 10)))
                .containsExactly(
                        new double[] {.8942225, .03110539, .9044322, .8239918, .9449908, .8320522, .9500862},
                        within(5e-7));
    }

    @Test
    void theSmallestSample() {
        assertThat(figures(group(.2, 3, 2)))
                .containsExactly(
                        new double[] {.2577979, .3595974, .2, -.3737106, .9039462, -.3695234, .9080348}, within(5e-7));
    }

    @Test
    void aVerySharpPosterior() {
        assertThat(figures(group(.999, 5, 1_000_000)))
                .containsExactly(
                        new double[] {.998999997, 1.5798787e-6, .999, .9989968977, .9990030907, .9989968997, .9990030927
                        },
                        within(2e-10));
    }

    @Test
    void aPosteriorPressedAgainstTheBoundOfTheLargestGroup() {
        Group[] groups = {group(-.8, 2, 5000), group(.1, 6, 4)};
        assertThat(figures(groups))
                .containsExactly(
                        new double[] {
                            -0.1977780995,
                            0.0007621148724,
                            -0.1980395075,
                            -0.1990113707,
                            -0.1960540094,
                            -0.1991385875,
                            -0.1962601115
                        },
                        within(5e-9));
        assertThat(fit(groups).warnings()).singleElement().asString().contains("above -.2", "G2");
    }

    /** From an independent implementation by dense quadrature. */
    @Test
    void familiesOfDifferentSizes() {
        CommonRho fit = fit(group(.42, 2, 30), group(.31, 3, 22), group(.5, 5, 8), group(.12, 7, 4));
        assertThat(fit.posterior().mean()).isCloseTo(.37061243, within(1e-8));
        assertThat(fit.posterior().probability(.3, .5)).isCloseTo(.7299391, within(1e-6));
        assertThat(fit.mle()).isCloseTo(.36817044, within(1e-7));
        assertThat(fit.warnings()).isEmpty();
    }

    /** With p = 2, r = 0 and N = 3 the posterior is 3(1 - ρ²)/4. */
    @Test
    void aPosteriorInClosedForm() {
        Posterior posterior = fit(group(0, 2, 3)).posterior();
        assertThat(posterior.density(.5)).isCloseTo(.5625, within(1e-12));
        assertThat(posterior.probability(-3, .5)).isCloseTo(.84375, within(1e-12));
        assertThat(posterior.density(1)).isZero();
        assertThat(posterior.error()).isLessThan(1e-10);
    }

    @Test
    void oneGroupPeaksAtItsOwnIccAndIntervalsHoldTheirProbability() {
        UniformRandomProvider random = RandomStreams.stream(3, 0);
        for (int i = 0; i < 100; i++) {
            int p = random.nextInt(2, 13);
            double icc = new LogitScale(p).rho(random.nextDouble(-9, 9));
            CommonRho fit = fit(group(icc, p, 1 + (int) Math.pow(1e6, random.nextDouble())));
            Posterior posterior = fit.posterior();
            Interval shortest = posterior.highestDensity(.9);
            assertThat(fit.mle()).isCloseTo(icc, within(1e-4 * posterior.sd()));
            assertThat(posterior.probability(shortest.lower(), shortest.upper()))
                    .isCloseTo(.9, within(1e-7));
            assertThat(posterior.density(shortest.lower()) / posterior.density(shortest.upper()))
                    .isCloseTo(1, within(.01));
        }
    }
}

package org.cmalang.stdlib.heterogeneity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.cmalang.stdlib.distribution.internal.Hotelling;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;

/** The studies are made up. Expected numbers are from src/test/reference/hotelling.py. */
class RandomEffectsFitTest {
    private static RandomEffectsFit fit(double[] r, int... n) {
        return RandomEffectsFit.of(StudySet.of(IntStream.range(0, r.length)
                .mapToObj(k -> Study.of("S" + (k + 1), n[k], r[k]))
                .toArray(Study[]::new)));
    }

    private static double[] figures(RandomEffectsFit fit) {
        return new double[] {
            fit.rho(),
            fit.tau2(),
            fit.loglik(),
            fit.rhoInterval(.95).lower(),
            fit.rhoInterval(.95).upper(),
            fit.tau2Interval(.95).lower(),
            fit.tau2Interval(.95).upper()
        };
    }

    @Test
    void ordinaryStudies() {
        assertThat(figures(fit(new double[] {.12, .45, .31, -.05, .52, .28, .61, .2}, 90, 35, 88, 70, 24, 100, 19, 61)))
                .containsExactly(
                        new double[] {.26039411, .01531486, 2.32796061, .12945670, .41657878, 0, .10963443},
                        within(1e-6));
    }

    @Test
    void tinyAndVeryUnlikeStudies() {
        assertThat(figures(fit(new double[] {.99, -.6, .3, .9}, 4, 5, 3, 30)))
                .containsExactly(
                        new double[] {.70666459, .88197192, -.65295377, -.51508663, .98047252, .02157232, 7.3313175},
                        within(1e-5));
    }

    @Test
    void studiesThatAgreeHaveTheCommonLikelihood() {
        RandomEffectsFit fit = fit(new double[] {.3, .3}, 50, 50);
        assertThat(fit.tau2()).isZero();
        assertThat(fit.p()).isOne();
        assertThat(fit.loglik()).isCloseTo(2 * Hotelling.logDensity(.3, fit.rho(), 50), within(1e-12));
    }

    /** Huge studies show their true z, whose normal fit has the closed form of a mean and a variance with divisor k. */
    @Test
    void hugeStudiesGiveTheNormalFit() {
        RandomEffectsFit fit =
                fit(new double[] {Math.tanh(.2), Math.tanh(.5), Math.tanh(.8)}, 1_000_000, 1_000_000, 1_000_000);
        assertThat(fit.rho()).isCloseTo(Math.tanh(.5), within(1e-5));
        assertThat(fit.tau2()).isCloseTo(.06, within(1e-5));
        assertThat(fit.se()).isCloseTo(Math.sqrt(.02) / Math.pow(Math.cosh(.5), 2), within(1e-4));
    }

    @Test
    void intervalsHoldTheEstimatesOfAnyStudies() {
        UniformRandomProvider random = new SplitMix64(8);
        for (int i = 0; i < 10; i++) {
            double[] r = random.doubles(2 + i % 3, -3.8, 3.8).map(Math::tanh).toArray();
            RandomEffectsFit fit = fit(
                    r,
                    random.doubles(r.length)
                            .mapToInt(u -> 2 + (int) Math.pow(1e6, u))
                            .toArray());
            assertThat(fit.rho())
                    .isStrictlyBetween(
                            fit.rhoInterval(.95).lower(), fit.rhoInterval(.95).upper());
            assertThat(fit.tau2())
                    .isBetween(
                            fit.tau2Interval(.95).lower(), fit.tau2Interval(.95).upper());
        }
    }

    @Test
    void refusesOneStudyAndMatrices() {
        assertThatThrownBy(() -> fit(new double[] {.3}, 50)).hasMessageContaining("only study S1");
        assertThatThrownBy(() -> RandomEffectsFit.of(StudySet.of(Study.of("S1", 50, .1, .2, .3))))
                .hasMessageContaining("pooling with random effects (gls)");
    }
}

package org.cmalang.stdlib.randomeffects.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.distribution.internal.Hotelling;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.internal.ReportedSurface;
import org.cmalang.stdlib.fit.internal.SamplingModel;
import org.cmalang.stdlib.likelihood.internal.LikelihoodModel;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The density of a study whose true matrix is inverse Wishart. */
class WishartDensityTest {
    private static final double NA = Double.NaN;
    private static final double[] THREE = {.4, .44, .22};
    private static final double[] FIVE = {.5, .4, .3, .2, .5, .4, .3, .5, .4, .5};

    private static Likelihood likelihood(int n, double nu, double... r) {
        SamplingModel sampling = LikelihoodModel.EXACT.sampling().with(Mixing.WISHART.at(1 / Math.sqrt(nu)));
        return new Likelihood(StudySet.of(Study.of("A", n, r)), sampling);
    }

    private static Likelihood.Value at(double[] rho, int n, double nu, double... r) {
        return likelihood(n, nu, r).at(CorrelationMatrix.of(rho));
    }

    @Test
    void completeStudiesMatchImportanceSampling() {
        // From src/test/reference/wishart-density.R.
        double[] five = IntStream.range(0, 10)
                .mapToDouble(i -> FIVE[i] + (i % 2 == 0 ? .1 : -.1))
                .toArray();
        double[] many = IntStream.range(0, 91)
                .mapToDouble(i -> new double[] {.45, .3, .38}[i % 3])
                .toArray();
        double[] flat = DoubleStream.generate(() -> .35).limit(91).toArray();
        assertThat(new double[] {
                    at(THREE, 8, 8, .46, .31, .19).loglik(),
                    at(THREE, 30, 15, .46, .31, .19).loglik(),
                    at(THREE, 200, 30, .8, -.1, .3).loglik(),
                    at(FIVE, 40, 30, five).loglik(),
                    at(FIVE, 10, 8, five).loglik(),
                    at(flat, 60, 30, many).loglik()
                })
                .containsExactly(new double[] {-0.76165, 0.94165, -19.38166, 5.85347, 0.22724, 84.08923}, within(1e-3));
    }

    @Test
    void studiesWithGapsMatchItWithinTheErrorThatTheyState() {
        // From the same script.
        double[] expected = {1.20868, 0.56273, 5.12087, 5.24059, 2.57407};
        List<Likelihood.Value> values = List.of(
                at(THREE, 120, 40, .5, .3, NA),
                at(THREE, 30, 15, .5, .3, NA),
                at(FIVE, 200, 30, .6, NA, .4, .1, .4, NA, .3, .6, NA, .4),
                at(FIVE, 200, 100, .6, NA, .4, NA, NA, NA, .3, .6, NA, .4),
                at(FIVE, 40, 10, .6, NA, .4, .1, .4, NA, .3, .6, NA, .4));
        for (int i = 0; i < expected.length; i++) {
            Likelihood.Value value = values.get(i);
            assertThat(value.loglik()).isCloseTo(expected[i], within(value.error()));
            assertThat(value.error()).isLessThan(i < 4 ? .04 : .15);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 10, 5", ".5, 30, 20", "-.8, 200, 8"})
    void theDensityOfOneCorrelationIntegratesToOne(double rho, int n, double nu) {
        double step = .02;
        double sum = 0;
        for (double z = -6; z < 6; z += step) {
            sum += Math.exp(at(new double[] {rho}, n, nu, Math.tanh(z)).loglik()) / Math.pow(Math.cosh(z), 2) * step;
        }
        assertThat(sum).isCloseTo(1, within(1e-3));
    }

    @Test
    void aHugeNuGivesTheDensityOfACommonEffect() {
        assertThat(at(new double[] {.4}, 50, 1e8, .1).loglik())
                .isCloseTo(Hotelling.logDensity(.1, .4, 50), within(1e-4));
    }

    @Test
    void aHugeStudyHasHotellingsDensityAtNuPlusTwo() {
        assertThat(at(new double[] {.4}, 10_000_000, 20, .1).loglik())
                .isCloseTo(Hotelling.logDensity(.1, .4, 22), within(1e-4));
    }

    @Test
    void theGradientIsThatOfTheCoarseValue() {
        ReportedSurface surface = likelihood(80, 20, .6, NA, .4, .1, .4, NA, .3, .6, NA, .4)
                .coarse()
                .objective();
        double[] x = surface.reduce(FIVE);
        surface.value(x);
        double[] gradient = surface.gradient();
        double h = 1e-4;
        for (int i = 0; i < x.length; i++) {
            double[] axis = Dense.identity(x.length)[i];
            double slope = (surface.value(Dense.step(x, h, axis)) - surface.value(Dense.step(x, -h, axis))) / (2 * h);
            assertThat(gradient[i]).isCloseTo(slope, within(2e-3));
        }
    }

    @Test
    void aFlatTopGivesNoFalsePeak() {
        // Two unrelated pairs, whose four cells between them have two modes where rho is far from the study.
        Likelihood likelihood = likelihood(100, 3, -.5, NA, NA, NA, NA, -.5);
        double last = Double.POSITIVE_INFINITY;
        for (double rho = 0; rho < .8; rho += .002) {
            double[] all = {rho, 0, 0, 0, 0, rho};
            double value = likelihood.at(CorrelationMatrix.of(all)).loglik();
            assertThat(value).as("at %f", rho).isLessThan(last + .05);
            last = Math.min(last, value);
        }
    }
}

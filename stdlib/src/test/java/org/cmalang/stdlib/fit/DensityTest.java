package org.cmalang.stdlib.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.distribution.internal.Hotelling;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.Examples;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** The default method against values that owe nothing to it. */
class DensityTest {
    private static double[] numbers(String list) {
        return Arrays.stream(list.split(",")).mapToDouble(Double::parseDouble).toArray();
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/log-densities.txt", delimiter = '|')
    void agreesWithASeparateImplementation(int n, String r, String rho, double expected, double tolerance) {
        Likelihood likelihood = Likelihood.exact(StudySet.of(Study.of("A", n, numbers(r))));
        assertThat(likelihood.at(CorrelationMatrix.of(numbers(rho))).loglik()).isCloseTo(expected, within(tolerance));
    }

    @ParameterizedTest
    @CsvSource({"3, .2", "5, -.9", "40, .6", "2000, .97"})
    void hotellingsDensityIntegratesToOne(int n, double rho) {
        double step = 0.002;
        double sum = 0;
        for (double z = -17; z < 17; z += step) {
            sum += step * Math.exp(Hotelling.logDensity(Math.tanh(z), rho, n)) / Math.pow(Math.cosh(z), 2);
        }
        assertThat(sum).isCloseTo(1, within(1e-6));
    }

    @Test
    void theDensityOfThreeCorrelationsIntegratesToOne() {
        CorrelationMatrix rho = CorrelationMatrix.of(.5, -.3, .2);
        double step = 0.25;
        double sum = 0;
        for (int node = 0; node < 17 * 17 * 17; node++) {
            double a = Math.tanh(.55 + step * (node % 17 - 8));
            double b = Math.tanh(-.3 + step * (node / 17 % 17 - 8));
            double partial = Math.tanh(.45 + step * (node / 17 / 17 - 8));
            double spread = (1 - a * a) * (1 - b * b);
            Study study = Study.of("A", 15, a, b, a * b + partial * Math.sqrt(spread));
            double density =
                    Likelihood.exact(StudySet.of(study)).coarse().at(rho).likelihood();
            sum += density * Math.pow(spread, 1.5) * (1 - partial * partial) * Math.pow(step, 3);
        }
        assertThat(sum).isCloseTo(1, within(1e-4));
    }

    /** With P and R both equicorrelated, B = aI - b11', and the integral has one dimension whatever p is. */
    @ParameterizedTest
    @CsvSource({"5, 6, .95, 1e-3", "5, 25, .95, 1e-5", "8, 34, .7, 1e-5", "20, 21, .95, 1e-3", "50, 160, .9, 1e-5"})
    void manyVariablesAgreeWithAOneDimensionalIntegral(int p, int size, double rho, double promised) {
        int n = size - 1;
        double determinant = (1 - rho) * (1 + (p - 1) * rho);
        double b = rho * rho / determinant;
        double a = (1 + (p - 2) * rho) / determinant + b;
        double centre = p * Math.sqrt(b * n);
        double width = Math.sqrt(1 + centre * centre / (2.0 * n * p));
        double logIntegral = logIntegral(z -> p * logSite(n, Math.sqrt(b / a) * z) - z * z / 2, centre, width)
                - Math.log(2 * Math.PI) / 2
                - n * p / 2.0 * Math.log(a);
        double expected = logIntegral
                - (p + 1) / 2.0 * ((p - 1) * Math.log(1 - rho) + Math.log(1 + (p - 1) * rho))
                - (n * p / 2.0 - p) * Math.log(2)
                - p * (p - 1) / 4.0 * Math.log(Math.PI)
                - IntStream.range(0, p)
                        .mapToDouble(i -> Gamma.logGamma((n - i) / 2.0))
                        .sum();
        double[] r = new double[Pairs.count(p)];
        Arrays.fill(r, rho);

        Likelihood.Value value =
                Likelihood.exact(StudySet.of(Study.of("A", size, r))).at(CorrelationMatrix.of(r));

        assertThat(value.loglik()).isCloseTo(expected, within(Math.min(promised, value.error())));
    }

    /** log ∫ t^(n-1) exp(xt - t²/2) dt, over log t. */
    private static double logSite(int n, double x) {
        double mode = (x + Math.sqrt(x * x + 4 * n)) / 2;
        return logIntegral(
                y -> n * y + x * Math.exp(y) - Math.exp(2 * y) / 2, Math.log(mode), 1 / Math.sqrt(n + mode * mode));
    }

    private static double logIntegral(DoubleUnaryOperator log, double centre, double width) {
        double top = log.applyAsDouble(centre);
        double sum = 0;
        for (int k = -200; k <= 100; k++) {
            sum += Math.exp(log.applyAsDouble(centre + 0.2 * width * k) - top);
        }
        return top + Math.log(0.2 * width * sum);
    }

    @Test
    void theErrorEstimateIsSeldomBelowTheTrueError() {
        UniformRandomProvider random = RandomStreams.stream(3, 0);
        int below = 0;
        for (int trial = 0; trial < 60; trial++) {
            CorrelationMatrix rho = Examples.population(3, 0.3 + 0.69 * random.nextDouble(), random);
            StudySet study = StudySet.of(Examples.draw("A", rho, 4 + trial * trial / 20, random));
            // Adaptive cubature shares no rule with either method.
            double truth = Likelihood.exact(study, new Integration.Adaptive(OptionalDouble.of(1e-10)))
                    .at(rho)
                    .loglik();
            assertThat(Likelihood.exact(study).at(rho).loglik()).isCloseTo(truth, within(1e-7));
            for (Integration method : List.of(Integration.AUTO, new Integration.ExpectationPropagation())) {
                Likelihood.Value value = Likelihood.exact(study, method).at(rho);
                below += Math.abs(value.loglik() - truth) > value.error() + 1e-10 ? 1 : 0;
            }
        }
        assertThat(below).isLessThanOrEqualTo(3);
    }
}

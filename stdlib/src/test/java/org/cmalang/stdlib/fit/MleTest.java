package org.cmalang.stdlib.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.fit.internal.ReportedSurface;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Examples;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;

class MleTest {
    private static StudySet drawn(int p, int k, int n, long seed) {
        UniformRandomProvider random = RandomStreams.stream(seed, 0);
        CorrelationMatrix rho = Examples.population(p, .6, random);
        return StudySet.of(
                List.of(),
                IntStream.range(0, k)
                        .mapToObj(i -> Examples.draw("S" + i, rho, n, random))
                        .toList());
    }

    @Test
    void standardErrorsAgreeWithDifferencesOfDenseQuadrature() {
        assertThat(Mle.fit(Likelihood.exact(Examples.ANXIETY)).se().toArray())
                .containsExactly(new double[] {0.078778371, 0.090783527, 0.0740194}, within(2e-6));
    }

    @Test
    void theSmallestSamplesHaveTheirMaximumToSixDecimals() {
        // By dense quadrature. Expectation propagation has the value right here, but not the place of the maximum.
        assertThat(Mle.fit(Likelihood.exact(Examples.sat(7, 5, 7, 5)))
                        .rho()
                        .pairs()
                        .toArray())
                .containsExactly(new double[] {0.37318689, 0.40495431, 0.20016083}, within(5e-7));
    }

    @Test
    void theNormalLikelihoodOfOneStudyHasTheClassicalEstimateAndErrors() {
        StudySet study = drawn(6, 1, 80, 1);
        Fit fit = Mle.fit(Likelihood.normal(study));
        Vector r = study.study(0).r().pairs();
        assertThat(fit.rho().pairs().toArray()).containsExactly(r.toArray(), within(1e-9));
        assertThat(fit.se().toArray())
                .containsExactly(r.map(x -> (1 - x * x) / Math.sqrt(80)).toArray(), within(1e-9));
    }

    @Test
    void theAnalyticInformationIsTheSlopeOfTheGradient() {
        StudySet studies = drawn(7, 3, 150, 2);
        ReportedSurface surface = Likelihood.exact(studies).objective();
        double[] x = studies.correlations(0);
        double[] direction = RandomStreams.stream(2, 1).doubles(x.length, -1, 1).toArray();
        surface.value(Dense.step(x, -1e-5, direction));
        double[] before = surface.gradient();
        surface.value(Dense.step(x, 1e-5, direction));
        double[] change = Dense.step(before, -1, surface.gradient());
        Dense.scale(1 / 2e-5, change, 0, x.length);
        surface.value(x);
        assertThat(Dense.multiply(surface.curvature(), direction))
                .containsExactly(change, within(1e-4 * Dense.maxAbs(change)));
    }

    @Test
    void permutingTheVariablesPermutesTheEstimate() {
        StudySet studies = drawn(5, 4, 30, 3);
        Fit permuted = Mle.fit(Likelihood.exact(studies.keepVariables(List.of("V3", "V5", "V1", "V2", "V4"))));
        assertThat(permuted.rho().pairs().toArray())
                .containsExactly(
                        Mle.fit(Likelihood.exact(studies))
                                .rho()
                                .select(2, 4, 0, 1, 3)
                                .pairs()
                                .toArray(),
                        within(1e-8));
    }

    @Test
    void theDigitsDoNotDependOnTheThreads() {
        Likelihood likelihood = Likelihood.exact(drawn(8, 500, 40, 4));
        List<Homogeneity> tests = Stream.of(1, 3)
                .map(threads ->
                        Execution.of(threads, (task, done, total) -> {}).call(() -> Homogeneity.test(likelihood)))
                .toList();
        assertThat(tests.get(1).statistic()).isEqualTo(tests.get(0).statistic());
        assertThat(tests.get(1).pooled().rho()).isEqualTo(tests.get(0).pooled().rho());
    }

    /** Two to twelve variables, N from p + 1 to a million, correlations up to .999, and unlike studies. */
    @Test
    void noNearbyPointBeatsTheMaximumOfARandomProblem() {
        for (int seed = 0; seed < 60; seed++) {
            UniformRandomProvider random = RandomStreams.stream(seed, 5);
            int p = 2 + seed % 11;
            List<Study> studies = new ArrayList<>();
            for (int k = 0; k <= seed % 4; k++) {
                CorrelationMatrix rho = Examples.population(p, 1 - Math.pow(10, -3 * random.nextDouble()), random);
                studies.add(Examples.draw("S" + k, rho, p + (int) Math.pow(10, 6 * random.nextDouble()), random));
            }
            Likelihood likelihood = Likelihood.exact(StudySet.of(List.of(), studies));
            Fit fit = Mle.fit(likelihood);
            ToDoubleFunction<CorrelationMatrix> loglik = likelihood.evaluator();
            for (int probe = 0; probe < 6; probe++) {
                double[] near = fit.rho().pairs().toArray();
                int pair = random.nextInt(near.length);
                near[pair] += (probe % 2 - 0.5) * 0.2 * fit.se().get(pair);
                assertThat(loglik.applyAsDouble(CorrelationMatrix.of(near)))
                        .as("seed %d", seed)
                        .isLessThan(fit.loglik());
            }
        }
    }

    @Test
    void theBootstrapAgreesWithChiSquareInLargeSamples() {
        Homogeneity test = Homogeneity.test(Likelihood.exact(Examples.VITAMIN_C));
        ParametricBootstrap bootstrap = test.bootstrap(2000, 1);
        assertThat(bootstrap.p()).isCloseTo(test.p(), within(4 * bootstrap.error()));
    }
}

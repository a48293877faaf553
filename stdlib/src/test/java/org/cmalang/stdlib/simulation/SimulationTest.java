package org.cmalang.stdlib.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.hypothesis.Term;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;

class SimulationTest {
    private static final Simulation CASE_1 =
            Simulation.of(CorrelationMatrix.of(.7, .7, .7), List.of(10, 10, 10, 10, 10));

    private static void assertNear(Performance.Mean mean, double expected) {
        assertThat(mean.value()).isCloseTo(expected, within(4 * mean.mcse()));
    }

    @Test
    void theSampleCorrelationOfIndependentVariablesHasItsKnownMoments() {
        // r² is Beta(1/2, (N - 2)/2): its mean is 1/(N - 1) and its second moment 3/(N² - 1).
        Performance sample = Simulation.of(CorrelationMatrix.of(0), List.of(6))
                .run(List.of(Contender.SAMPLE), 20_000, 1)
                .get(0);
        assertNear(sample.mse(), .2);
        assertThat(sample.mse().mcse()).isCloseTo(Math.sqrt((3 / 35.0 - .04) / 20_000), withinPercentage(3));
        assertNear(sample.bias().get(0), 0);
        assertThat(sample.relativeError().get(0).value()).isNaN();
        double limit = Math.tanh(1.959964 / Math.sqrt(3));
        assertNear(
                sample.coverage().get(0), 1 - 2 * Distributions.tTail(limit * Math.sqrt(4 / (1 - limit * limit)), 4));
    }

    @Test
    void olkinAndPrattsEstimateIsUnbiasedWhereTheMeanIsNot() {
        List<Performance> both = CASE_1.run(List.of(Contender.OLKIN_PRATT, Contender.HUNTER_SCHMIDT), 3000, 1);
        assertNear(both.get(0).bias().get(0), 0);
        assertThat(both.get(1).bias().get(0).value()).isLessThan(-.015);
    }

    @Test
    void studiesThatDifferHaveTheVarianceOfTheirLaw() {
        // In a huge study r is the true correlation. Around 0, the Wishart's has variance 1/(ν + 1).
        Simulation huge = Simulation.of(CorrelationMatrix.of(0), List.of(100_000_000));
        assertNear(huge.nu(9).run(List.of(Contender.SAMPLE), 5000, 1).get(0).mse(), .1);
        // E tanh²(τ Z) is τ² - 2τ⁴ + ...
        assertNear(
                huge.tau(Vector.of(.1))
                        .run(List.of(Contender.SAMPLE), 5000, 1)
                        .get(0)
                        .mse(),
                .0098);
    }

    @Test
    void skewedDataKeepTheirCorrelationAndWidenItsScatter() {
        // N Var r is (1 - ρ²)² + κρ²(1 - ρ²)²/2 for L times independent components, whose excess kurtosis κ is 6.
        Performance skewed = Simulation.of(CorrelationMatrix.of(.6), List.of(1000))
                .skew(2)
                .run(List.of(Contender.SAMPLE), 1500, 1)
                .get(0);
        assertNear(skewed.bias().get(0), 0);
        assertNear(skewed.mse(), .64 * .64 * (1 + 6 * .36 / 2) / 1000);
    }

    @Test
    void randomEffectsKeepTheirLevelWhereACommonEffectLosesIt() {
        List<Performance> both = Simulation.of(CorrelationMatrix.of(.4, .4, .2), List.of(60, 100, 150, 250, 400))
                .nu(30)
                .test(Hypothesis.equal(Term.rho(1, 2), Term.rho(1, 3)))
                .run(List.of(Contender.MLE_RANDOM, Contender.GLS), 400, 1);
        both.get(0).coverage().forEach(coverage -> assertNear(coverage, .95));
        assertNear(both.get(0).rejected(), .05);
        assertThat(both.get(1).rejected().value()).isGreaterThan(.3);
    }

    @Test
    void case1OfTable10() {
        // From 20,000 replications of an independent implementation, and 4,000 for the MLE.
        List<Performance> all =
                CASE_1.run(List.of(Contender.MLE, Contender.MAWA, Contender.JAWA, Contender.FISHER), 600, 1);
        double[] expected = {.02048, .04705, .08265, .02027};
        for (int e = 0; e < expected.length; e++) {
            assertNear(all.get(e).mse(), expected[e]);
            assertThat(all.get(e).failed()).isZero();
            assertThat(all.get(e).mseDifference().value())
                    .isCloseTo(all.get(e).mse().value() - all.get(0).mse().value(), within(1e-12));
        }
    }

    @Test
    void theSimulatedMleIsThatOfQuadrature() {
        StudySet small = StudySet.of(Study.of("A", 6, .9, .7, .5), Study.of("B", 8, .4, .8, .6));
        Trial simulated = Trial.of(Contender.MLE, small, CASE_1, 1);
        Fit fit = Mle.fit(Likelihood.exact(small));
        assertThat(simulated.rho().pairs().toArray())
                .containsExactly(fit.rho().pairs().toArray(), within(1e-4));
        assertThat(simulated.intervals().orElseThrow().lower().toArray())
                .containsExactly(Intervals.fisher(fit, .95).lower().toArray(), within(1e-3));
    }

    @Test
    void largeSamplesHaveTheirAsymptoticErrorAndCoverage() {
        Simulation design =
                Simulation.of(CorrelationMatrix.of(.5), List.of(5000, 5000)).level(.8);
        for (Simulation.Interval kind : Simulation.Interval.values()) {
            Performance normal = design.interval(kind)
                    .run(List.of(Contender.NORMAL), 1000, 1)
                    .get(0);
            assertNear(normal.relativeError().get(0), .75 / 100 * Math.sqrt(2 / Math.PI) / .5);
            assertNear(normal.coverage().get(0), .8);
        }
    }

    @Test
    void aTrueHypothesisHelpsTheEstimatorsThatUseIt() {
        // Averaging three independent estimates leaves a third of their squared error, which is 3/N.
        List<Performance> all = Simulation.of(CorrelationMatrix.of(0, 0, 0), List.of(1000))
                .where(Hypothesis.EQUAL)
                .draws(2000)
                .run(List.of(Contender.NORMAL_FREE, Contender.NORMAL, Contender.PAVA, Contender.GIBBS), 200, 1);
        assertNear(all.get(0).mse(), .003);
        all.subList(1, 4).forEach(restricted -> assertNear(restricted.mse(), .001));
    }

    @Test
    void failuresAreCounted() {
        // So near 1, some samples are singular as far as doubles can tell.
        Performance sample = Simulation.of(CorrelationMatrix.of(1 - 1e-13), List.of(3))
                .run(List.of(Contender.SAMPLE), 200, 1)
                .get(0);
        assertThat(sample.failed()).isBetween(1, 199);
        assertThat(sample.firstFailure()).isPresent();
        assertThat(sample.mse().value()).isFinite();
    }

    @Test
    void digitsDependOnNeitherThreadsNorTheOtherEstimators() {
        Supplier<List<Performance>> run = () -> CASE_1.run(List.of(Contender.NORMAL, Contender.GLS), 700, 5);
        List<Performance> alone = Execution.of(1, (task, done, total) -> {}).call(run);
        assertThat(Execution.of(3, (task, done, total) -> {}).call(run)).isEqualTo(alone);
        assertThat(CASE_1.run(List.of(Contender.GLS), 700, 5).get(0).mse())
                .isEqualTo(alone.get(1).mse());
    }

    @Test
    void stopsWhenAsked() {
        Execution[] running = new Execution[1];
        running[0] = Execution.of(2, (task, done, total) -> running[0].cancel());
        assertThatThrownBy(() -> running[0].call(() -> CASE_1.run(List.of(Contender.FISHER), Simulation.MAX_REPS, 1)))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void refusesAFaultyDesign() {
        assertThatThrownBy(() -> Simulation.of(CorrelationMatrix.of(.9, -.9, .9), List.of(10)))
                .hasMessageContaining("positive definite");
        assertThatThrownBy(() -> Simulation.of(CorrelationMatrix.of(.1, .1, .1), List.of(3)))
                .hasMessageContaining("at least 4");
        assertThatThrownBy(() -> CASE_1.run(List.of(Contender.PAVA), 10, 1)).hasMessageContaining("needs a hypothesis");
        assertThatThrownBy(() -> CASE_1.where(Hypothesis.EQUAL).run(List.of(Contender.GLS), 10, 1))
                .hasMessageContaining("uses the hypothesis");
    }
}

package org.cmalang.stdlib.likelihood.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.design.internal.ErrorModel;
import org.cmalang.stdlib.distribution.internal.Bartlett;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.randomeffects.internal.Mixing;
import org.cmalang.stdlib.study.Examples;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;

/** What the exact random-effects fit of a matrix must obey, whatever the data. */
class RandomEffectsPropertiesTest {
    static final LikelihoodModel RANDOM = LikelihoodModel.EXACT.with(
            new LikelihoodModel.Variation(Mixing.WISHART, true), new ErrorModel(true, Optional.empty()));

    private static final double NU = 25;
    private static final CorrelationMatrix TRUTH = CorrelationMatrix.of(.5, .3, .2, .4, .1, .3);

    private static StudySet drawn(int count, double unreported) {
        UniformRandomProvider random = RandomStreams.stream(3, 0);
        Cholesky scale = Cholesky.of(TRUTH.toArray()).orElseThrow();
        List<Study> studies = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            Study study =
                    Examples.draw("S" + k, Bartlett.drawInverse(scale, NU + 3, random), 50 + 30 * (k % 7), random);
            double[] r = study.r().pairs().toArray();
            for (int pair = 0; pair < r.length; pair++) {
                r[pair] = pair != k % r.length && random.nextDouble() < unreported ? Double.NaN : r[pair];
            }
            studies.add(study.withCorrelations(CorrelationMatrix.of(r)));
        }
        return StudySet.of(Examples.names(4), studies);
    }

    private static double nu(FittedModel fit) {
        return fit.heterogeneity().orElseThrow().nu().orElseThrow();
    }

    @Test
    void manyStudiesRecoverTheTruthWithAThirdOfTheCellsMissing() {
        FittedModel fit = RANDOM.fit(drawn(400, 0.4));
        assertThat(nu(fit)).isCloseTo(NU, withinPercentage(12));
        Parameters rho = fit.implied();
        for (int pair = 0; pair < rho.size(); pair++) {
            assertThat(rho.estimate(pair))
                    .isCloseTo(TRUTH.pairs().get(pair), within(3 * rho.se().get(pair)));
            // The model is true, so the sandwich and the information estimate the same thing.
            assertThat(rho.se().get(pair)).isCloseTo(rho.modelBased().se().get(pair), withinPercentage(12));
        }
    }

    @Test
    void reorderingTheVariablesAndFlippingOneOnlyMovesTheEstimates() {
        StudySet studies = drawn(9, 0.25);
        List<Study> flipped = new ArrayList<>();
        for (int k = 0; k < studies.size(); k++) {
            flipped.add(
                    0, Study.of("S" + k, studies.study(k).n(), Examples.names(4), turned(studies.correlations(k), -1)));
        }
        FittedModel fit = RANDOM.fit(studies);
        FittedModel other = RANDOM.fit(StudySet.of(Examples.names(4), flipped));
        assertThat(nu(other)).isCloseTo(nu(fit), withinPercentage(0.02));
        assertThat(other.implied().estimates().toArray())
                .containsExactly(turned(fit.implied().estimates().toArray(), -1), within(1e-5));
        assertThat(other.implied().se().toArray())
                .containsExactly(turned(fit.implied().se().toArray(), 1), within(1e-5));
    }

    /** The variables in reverse order, with a sign on the pairs of the one that was first. */
    private static double[] turned(double[] r, int sign) {
        return new double[] {r[5], r[4], sign * r[2], r[3], sign * r[1], sign * r[0]};
    }

    @Test
    void theDigitsDoNotDependOnTheThreads() {
        StudySet studies = drawn(150, 0.3);
        List<Vector> errors = Stream.of(1, 3)
                .map(threads -> Execution.of(threads, (task, done, total) -> {})
                        .call(() -> RANDOM.fit(studies).implied().se()))
                .toList();
        assertThat(errors.get(0).toArray()).containsExactly(errors.get(1).toArray());
    }

    @Test
    void thePredictionIntervalHoldsTheTrueCorrelationsOfNewStudies() {
        FittedModel fit = RANDOM.fit(drawn(300, 0));
        Interval limits = fit.heterogeneity().orElseThrow().prediction(fit.implied(), 0, .9);
        Cholesky scale = Cholesky.of(
                        CorrelationMatrix.of(fit.implied().estimates().toArray())
                                .toArray())
                .orElseThrow();
        UniformRandomProvider random = RandomStreams.stream(4, 0);
        double[] draws = DoubleStream.generate(
                        () -> Bartlett.drawInverse(scale, nu(fit) + 3, random).get(0, 1))
                .limit(20_000)
                .toArray();
        assertThat(DoubleStream.of(draws).filter(r -> r < limits.lower()).count() / 20_000.0)
                .isCloseTo(.05, within(.007));
        assertThat(DoubleStream.of(draws).filter(r -> r > limits.upper()).count() / 20_000.0)
                .isCloseTo(.05, within(.007));
    }

    @Test
    void aRefitEqualsAFitFromNothing() {
        StudySet studies = drawn(90, 0.3);
        StudySet fewer = studies.keepStudies(k -> k > 0);
        for (LikelihoodModel model : List.of(RANDOM, LikelihoodModel.EXACT)) {
            Parameters warm = model.fit(studies).refit(fewer).implied();
            Parameters cold = model.fit(fewer).implied();
            assertThat(warm.estimates().toArray())
                    .containsExactly(cold.estimates().toArray(), within(2e-5));
            assertThat(warm.se().toArray()).containsExactly(cold.se().toArray(), within(2e-6));
        }
    }
}

package org.cmalang.stdlib.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.study.Examples;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RegionTest {
    private static final double NA = Double.NaN;
    private static final Fit SAT = Mle.fit(Likelihood.exact(Examples.SAT));

    /** By dense quadrature in a separate implementation. */
    @ParameterizedTest
    @CsvSource({
        ".3, 0.71060318, 0.0007304436, 0.34420467, 0.28709806",
        ".95, 3.9008343, 0.0093641521, 0.26061586, 0.36898015",
        ".99, 5.6626235, 0.016349307, 0.2295543, 0.39710292"
    })
    void theHighestLikelihoodRegionOfSat(
            double level, double cutoff, double volume, double firstLower, double lastUpper) {
        Region region = Region.of(SAT, level, Region.Kind.MASS);
        assertThat(region.cutoff()).isCloseTo(cutoff, within(2 * region.error()));
        assertThat(region.error()).isLessThan(2e-3);
        assertThat(region.volume()).isCloseTo(volume, withinPercentage(0.5));
        assertThat(region.extents().lower().get(0)).isCloseTo(firstLower, within(1e-4));
        assertThat(region.extents().upper().get(2)).isCloseTo(lastUpper, within(1e-4));
    }

    @Test
    void profileIntervalsOfSat() {
        Intervals intervals = Intervals.profile(SAT, .95);
        // By dense quadrature in a separate implementation.
        assertThat(intervals.lower().toArray())
                .containsExactly(new double[] {0.30475254, 0.34933058, 0.11454551}, within(2e-6));
        assertThat(intervals.upper().toArray())
                .containsExactly(new double[] {0.49274214, 0.53051715, 0.3269308}, within(2e-6));
    }

    static List<StudySet> awkward() {
        return List.of(
                StudySet.of(Study.of("skewed", 10, .8, .7, .3)),
                StudySet.of(
                        Study.of("at", 15, .8, NA, NA),
                        Study.of("the", 15, NA, .8, NA),
                        Study.of("edge", 15, NA, NA, .1)));
    }

    /** Song's own way: sort a grid by likelihood. This one runs over r12, r13 and the partial correlation. */
    @ParameterizedTest
    @MethodSource("awkward")
    void agreesWithAGridWhereTheRegionIsFarFromAnEllipsoid(StudySet studies) {
        Fit fit = Mle.fit(Likelihood.exact(studies));
        Region region = Region.of(fit, .95, Region.Kind.MASS);
        ToDoubleFunction<CorrelationMatrix> loglik = fit.likelihood().coarse().evaluator();
        UniformRandomProvider random = RandomStreams.stream(1, 1);
        int side = 48;
        double mass = 0;
        double inside = 0;
        double volume = 0;
        for (int node = 0; node < side * side * side; node++) {
            int[] cell = {node / side / side, node / side % side, node % side};
            double a = 2 * (cell[0] + random.nextDouble()) / side - 1;
            double b = 2 * (cell[1] + random.nextDouble()) / side - 1;
            double partial = 2 * (cell[2] + random.nextDouble()) / side - 1;
            double reach = Math.sqrt((1 - a * a) * (1 - b * b));
            double drop = fit.loglik() - loglik.applyAsDouble(CorrelationMatrix.of(a, b, a * b + partial * reach));
            mass += reach * Math.exp(-drop);
            inside += drop < region.cutoff() ? reach * Math.exp(-drop) : 0;
            volume += drop < region.cutoff() ? reach * Math.pow(2.0 / side, 3) : 0;
        }
        assertThat(inside / mass).isCloseTo(.95, within(1e-3));
        assertThat(region.volume()).isCloseTo(volume, withinPercentage(1));
    }

    @Test
    void inALargeSampleOfManyVariablesTheCutoffIsChiSquares() {
        UniformRandomProvider random = RandomStreams.stream(2, 0);
        Study study = Examples.draw("A", Examples.population(6, .5, random), 500_000, random);
        Region region = Region.of(Mle.fit(Likelihood.exact(StudySet.of(study))), .95, Region.Kind.MASS);
        // Tables give 24.996 for 15 degrees of freedom.
        assertThat(region.cutoff()).isCloseTo(24.996 / 2, within(0.005));
    }

    @Test
    void itsPointsLieInsideItWithTheirOwnLikelihood() {
        Region region = Region.of(SAT, .9, Region.Kind.RATIO);
        assertThat(region.cutoff()).isCloseTo(6.2514 / 2, within(1e-4));
        assertThat(region.points(300)).hasSizeGreaterThan(100).allSatisfy(point -> {
            assertThat(point.loglik()).isBetween(SAT.loglik() - region.cutoff(), SAT.loglik());
            assertThat(point.loglik())
                    .isCloseTo(SAT.likelihood().at(point.rho()).loglik(), within(1e-3));
        });
    }
}

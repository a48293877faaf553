package org.cmalang.stdlib.pooling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cmalang.stdlib.distribution.internal.Bartlett;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.TestResult;
import org.junit.jupiter.api.Test;

/** Intervals, tests and warnings keep their rates on seeded data whose truth is known. */
class ErrorRatesTest {
    private static final int REPLICATIONS = 200;
    private static final double TAU = .08;
    private static final Pooling DIAGONAL =
            Pooling.by(Estimator.GLS).onFisherZ().randomEffects(Pooling.Tau.REML);

    /** Twenty studies of four variables, whose true z have a variance of TAU² and this correlation. */
    private static StudySet matrices(Random random, double together) {
        return StudySet.of(IntStream.range(0, 20)
                .mapToObj(k -> {
                    double shared = Math.sqrt(together) * random.nextGaussian();
                    double[] rho = new double[6];
                    Arrays.setAll(
                            rho,
                            pair -> Math.tanh(.35 + TAU * (shared + Math.sqrt(1 - together) * random.nextGaussian())));
                    int n = random.nextInt(100, 600);
                    Cholesky population =
                            Cholesky.of(CorrelationMatrix.of(rho).toArray()).orElseThrow();
                    return Study.of(
                            "S" + k,
                            n,
                            Bartlett.draw(population, n, random::nextLong)
                                    .pairs()
                                    .toArray());
                })
                .toArray(Study[]::new));
    }

    private static long count(Predicate<Random> event) {
        Random random = new Random(1);
        return IntStream.range(0, REPLICATIONS).filter(i -> event.test(random)).count();
    }

    @Test
    void theDiagonalModelIsNotWarnedOfOnItsOwnData() {
        assertThat(count(
                        random -> !DIAGONAL.pool(matrices(random, 0)).warnings().isEmpty()))
                .isLessThan(3);
    }

    @Test
    void theIntervalOfTau2HoldsHoweverTheCorrelationsVaryTogether() {
        for (double together : new double[] {0, .9}) {
            assertThat(count(random -> {
                        Interval limits = DIAGONAL.pool(matrices(random, together))
                                .heterogeneity()
                                .orElseThrow()
                                .tau2Interval(0, .95);
                        return limits.lower() < TAU * TAU && TAU * TAU < limits.upper();
                    }))
                    .isBetween(181L, 198L);
        }
    }

    /** Twenty papers have two rows each of A–B and of A–C, which are equal and share most of their variance. */
    @Test
    void aTestAcrossCorrelationsAllowsForTheClustersThatTheyShare() {
        Pooling levels =
                Pooling.by(Estimator.FISHER).randomEffects(Pooling.Tau.REML).cluster(Attribute.LABEL);
        long rejections = count(random -> {
            double[] papers = random.doubles(20, -.3, .3).toArray();
            List<Study> rows = IntStream.range(0, 80)
                    .mapToObj(row -> Study.of(
                                    "S" + row,
                                    103,
                                    List.of("A", row % 2 == 0 ? "B" : "C"),
                                    Math.tanh(.3 + papers[row / 4] + .11 * random.nextGaussian()))
                            .withLabel("P" + row / 4))
                    .toList();
            Parameters fit =
                    levels.pool(StudySet.of(List.of("A", "B", "C"), rows)).implied();
            Contrast difference = Contrast.sum(new double[] {1, -1}, List.of(fit.contrast(0), fit.contrast(1)));
            return TestResult.wald(fit.uncertainty(), List.of(difference), new double[] {fit.scaled(0) - fit.scaled(1)})
                            .p()
                    < .05;
        });
        assertThat(rejections).isBetween(3L, 19L);
    }
}

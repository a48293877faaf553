package org.cmalang.stdlib.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.cmalang.stdlib.distribution.internal.Bartlett;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.mixed.internal.RowBlock;
import org.cmalang.stdlib.study.Examples;
import org.cmalang.stdlib.study.MadeUpStudies;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.junit.jupiter.api.Test;

/** The studies are made up. Expected numbers are those of rcalc and rma.mv, from src/test/reference/metafor.R. */
class JointPoolingTest {

    private static final StudySet STUDIES = Examples.UNLIKE;

    private static final Pooling COMMON = Pooling.by(Estimator.GLS).at(Pooling.At.SAMPLE);
    private static final Pooling DIAGONAL = COMMON.randomEffects(Pooling.Tau.REML);
    private static final Pooling UNSTRUCTURED = DIAGONAL.between(Pooling.Between.UNSTRUCTURED);

    private static void assertClose(Vector actual, double tolerance, double... expected) {
        assertThat(actual.toArray()).containsExactly(expected, within(tolerance));
    }

    @Test
    void commonEffect() {
        Pooled pooled = COMMON.pool(STUDIES);
        assertClose(pooled.rho().pairs(), 1e-10, .5010028241, .49037499183, .41752125346);
        assertClose(pooled.se(), 1e-10, .02732327807, .02865339654, .03323510185);
        assertThat(pooled.q().statistic()).isCloseTo(129.00723278758, within(1e-8));
        assertThat(pooled.q().df()).isEqualTo(14);
    }

    @Test
    void diagonalWithOneVarianceOnItsBoundary() {
        Pooled pooled = DIAGONAL.pool(STUDIES);
        assertClose(pooled.rho().pairs(), 1e-6, .3976334617, .3690127013, .2359307122);
        assertClose(pooled.each(PooledCorrelation::tau2), 1e-6, .04562576083, .0363323062, 0);
        assertThat(pooled.onBoundary()).containsExactly("B–C");
    }

    @Test
    void unstructured() {
        Pooled pooled = UNSTRUCTURED.pool(STUDIES);
        assertClose(pooled.rho().pairs(), 1e-5, .4004103708, .3941550986, .227925174);
        assertClose(pooled.se(), 1e-5, .08841077049, .07177695974, .03822523024);
        assertClose(pooled.each(PooledCorrelation::tau2), 1e-5, .04490777595, .02722815803, .0000731689);
    }

    /** Γ is then the same in every study, so the weights are N - 1. */
    @Test
    void atTheMeanCompleteStudiesAreWeightedBySize() {
        Pooled pooled = Pooling.by(Estimator.GLS).pool(STUDIES.keepStudies(k -> k < 2));
        assertThat(pooled.rho().get(0, 1)).isCloseTo((119 * .3 + 79 * .55) / 198, within(1e-14));
    }

    /** One study's reported cells come back as they are, with variance (1 - r²)² / N, whatever fills its gap. */
    @Test
    void aStudyWithAGapKeepsItsOtherCells() {
        Pooled pooled = Pooling.by(Estimator.JAWA).pool(StudySet.of(Study.of("S1", 100, .6, Double.NaN, .8)));
        assertClose(pooled.rho().pairs(), 1e-14, .6, Double.NaN, .8);
        assertClose(pooled.se(), 1e-14, .064, Double.NaN, .036);
        assertThat(pooled.warnings()).containsExactly("no study reports 1–3, so it is NA");
    }

    @Test
    void aCorrelationFromOneStudyHasNoVariance() {
        Pooled pooled = UNSTRUCTURED.pool(STUDIES.keepStudies(k -> k >= 4));
        assertThat(pooled.correlations().get(2).tau2()).isNaN();
        assertThat(pooled.warnings()).anyMatch(warning -> warning.startsWith("only one study reports B–C"));
    }

    /** The score in each variance vanishes, or points out of the range where the variance is 0. */
    @Test
    void diagonalFitsMeetTheConditionsForAMaximum() {
        for (int seed = 0; seed < 30; seed++) {
            StudySet set = new MadeUpStudies(seed).extreme(2 + seed % 4, 8);
            Pooled pooled = DIAGONAL.pool(set);
            int[] reported = set.coverage().reportedPairs();
            double[] tau2 = Dense.select(pooled.each(PooledCorrelation::tau2).toArray(), reported);
            List<RowBlock> blocks = DIAGONAL.blocks(set);
            for (int a = 0; a < reported.length; a++) {
                // By differences of the likelihood, in units of the variance of the correlation's mean.
                double unit = 1 / information(blocks, tau2)[a][a];
                double[] above = tau2.clone();
                double[] below = tau2.clone();
                above[a] += 1e-3 * unit;
                below[a] = Math.max(0, below[a] - 1e-3 * unit);
                double score = (restricted(blocks, above) - restricted(blocks, below)) * unit / (above[a] - below[a]);
                if (!Double.isNaN(tau2[a])) {
                    assertThat(tau2[a] == 0 ? score : Math.abs(score))
                            .as("seed %d", seed)
                            .isLessThan(1e-3);
                }
            }
        }
    }

    private static Cholesky total(RowBlock block, double[] tau2) {
        double[][] total = Dense.copy(block.v());
        for (int i = 0; i < total.length; i++) {
            total[i][i] += Double.isNaN(tau2[block.outcomes()[i]]) ? 0 : tau2[block.outcomes()[i]];
        }
        return Cholesky.of(total).orElseThrow();
    }

    private static double[][] information(List<RowBlock> blocks, double[] tau2) {
        double[][] information = Dense.filled(tau2.length, 0);
        blocks.forEach(
                block -> Contrast.addCongruent(block.x(), total(block, tau2).inverse(), information));
        return information;
    }

    /** The restricted log-likelihood, straight from its definition. */
    private static double restricted(List<RowBlock> blocks, double[] tau2) {
        double[] products = new double[tau2.length];
        for (RowBlock block : blocks) {
            double[] weighted = total(block, tau2).solve(block.y());
            IntStream.range(0, weighted.length).forEach(i -> products[block.outcomes()[i]] += weighted[i]);
        }
        Cholesky information = Cholesky.of(information(blocks, tau2)).orElseThrow();
        double[] mean = information.solve(products);
        double sum = information.logDeterminant();
        for (RowBlock block : blocks) {
            double[] residuals = Dense.step(block.y(), -1, Dense.select(mean, block.outcomes()));
            sum += total(block, tau2).logDeterminant()
                    + Dense.dot(residuals, total(block, tau2).solve(residuals));
        }
        return -sum / 2;
    }

    @Test
    void theOrderOfTheVariablesDoesNotMatter() {
        for (int seed = 0; seed < 8; seed++) {
            StudySet set = new MadeUpStudies(seed).ordinary(3, 10);
            StudySet reversed = set.keepVariables(List.of("V2", "V1", "V0"));
            for (Pooling method : List.of(COMMON, DIAGONAL, UNSTRUCTURED)) {
                assertClose(
                        method.pool(reversed).rho().select(2, 1, 0).pairs(),
                        1e-5,
                        method.pool(set).rho().pairs().toArray());
            }
        }
    }

    /** The sum of the separate tests would have a mean of 12 too, but a variance well above chi-square's 24. */
    @Test
    void fishersTestOfMatricesIsChiSquare() {
        UniformRandomProvider random = new SplitMix64(1);
        Cholesky population =
                Cholesky.of(CorrelationMatrix.of(.8, .8, .8).toArray()).orElseThrow();
        double[] q = DoubleStream.generate(() -> QTest.fisher(StudySet.of(IntStream.range(0, 5)
                                .mapToObj(k -> Study.of(
                                        "S" + k,
                                        100,
                                        Bartlett.draw(population, 100, random)
                                                .pairs()
                                                .toArray()))
                                .toArray(Study[]::new)))
                        .statistic())
                .limit(3000)
                .toArray();
        assertThat(Arrays.stream(q).average().orElseThrow()).isCloseTo(12, within(.4));
        assertThat(Arrays.stream(q).map(x -> (x - 12) * (x - 12)).average().orElseThrow())
                .isCloseTo(24, within(3.0));
    }

    @Test
    void refusesOptionsThatCannotApply() {
        assertThatThrownBy(() -> COMMON.randomEffects(Pooling.Tau.DL))
                .hasMessageStartingWith("the estimator of τ² (dl) does not apply");
        assertThatThrownBy(() -> COMMON.between(Pooling.Between.DIAGONAL)).hasMessageContaining("Add random effects");
        assertThatThrownBy(COMMON::knappHartung).hasMessageStartingWith("the test (knha) does not apply");
        assertThatThrownBy(() -> Pooling.by(Estimator.JAWA).moderators(List.of("year")))
                .hasMessageContaining("Use pooling (fisher)");
    }
}

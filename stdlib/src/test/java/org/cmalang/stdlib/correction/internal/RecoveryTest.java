package org.cmalang.stdlib.correction.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.density.internal.TermFamily;
import org.cmalang.stdlib.design.internal.ErrorModel;
import org.cmalang.stdlib.distribution.internal.Bartlett;
import org.cmalang.stdlib.fit.internal.SamplingModel;
import org.cmalang.stdlib.likelihood.internal.LikelihoodModel;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Model;
import org.cmalang.stdlib.randomeffects.internal.Mixing;
import org.cmalang.stdlib.study.Artefacts;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;

/**
 * A likelihood with attenuation recovers the matrix of the true scores, and its intervals hold. With
 * {@code -Dreplications=1000} this prints the table of docs/corrections.md.
 */
class RecoveryTest {
    private static final int REPLICATIONS = Integer.getInteger("replications", 20);
    private static final CorrelationMatrix TRUTH = CorrelationMatrix.of(.6, .4, .2);
    private static final int STUDIES = 15;
    private static final int NU = 40;

    private static final LikelihoodModel CORRECTED =
            LikelihoodModel.of(new SamplingModel(Optional.of(Integration.AUTO), TermFamily.COMMON, true));

    /** Over the three correlations: the error of the mean estimate that is largest, and the share of intervals that hold. */
    private record Performance(double bias, double coverage) {}

    @Test
    void withACommonEffect() {
        requireRecovery(simulate(CORRECTED, false));
        assertThat(simulate(LikelihoodModel.EXACT, false).bias()).isLessThan(-.1);
    }

    @Test
    void withRandomEffects() {
        requireRecovery(simulate(
                CORRECTED.with(
                        new LikelihoodModel.Variation(Mixing.WISHART, true), new ErrorModel(true, Optional.empty())),
                true));
    }

    /** Within three standard errors of the simulation, beside a small allowance for having only 15 studies. */
    private static void requireRecovery(Performance found) {
        assertThat(found.bias()).isCloseTo(0, within(.005 + 3 * .05 / Math.sqrt(REPLICATIONS)));
        assertThat(found.coverage()).isCloseTo(.95, within(.01 + 3 * Math.sqrt(.95 * .05 / (2 * REPLICATIONS))));
    }

    private static Performance simulate(Model model, boolean varying) {
        UniformRandomProvider random = new SplitMix64(1);
        double[] truth = TRUTH.pairs().toArray();
        double[] bias = new double[truth.length];
        double held = 0;
        for (int replication = 0; replication < REPLICATIONS; replication++) {
            FittedModel fit = model.fit(StudySet.of(IntStream.range(0, STUDIES)
                    .mapToObj(k -> draw("S" + k, varying, random))
                    .toArray(Study[]::new)));
            List<Interval> limits = fit.intervals(.95);
            for (int pair = 0; pair < truth.length; pair++) {
                bias[pair] += (fit.implied().estimate(pair) - truth[pair]) / REPLICATIONS;
                held += limits.get(pair).lower() < truth[pair]
                                && truth[pair] < limits.get(pair).upper()
                        ? 1
                        : 0;
            }
        }
        Performance found = new Performance(
                DoubleStream.of(bias)
                        .boxed()
                        .max(Comparator.comparingDouble(Math::abs))
                        .orElseThrow(),
                held / (truth.length * REPLICATIONS));
        if (Integer.getInteger("replications") != null) {
            System.out.println(model.description() + ": " + found);
        }
        return found;
    }

    /** N from 40 to 300 and reliabilities from .6 to .95. The true scores vary first, and are then measured. */
    private static Study draw(String name, boolean varying, UniformRandomProvider random) {
        double[][] population = (varying ? inverseWishart(random) : TRUTH).toArray();
        Vector reliability = Vector.generate(3, i -> random.nextDouble(.6, .95));
        for (int i = 0; i < 3; i++) {
            population[i][i] /= reliability.get(i);
        }
        int n = random.nextInt(40, 301);
        Cholesky observed = Cholesky.of(
                        CorrelationMatrix.ofCovariance(population).toArray())
                .orElseThrow();
        return Study.of(name, n, Bartlett.draw(observed, n, random).pairs().toArray())
                .withArtefacts(new Artefacts(reliability, Artefacts.unknown(3).u()));
    }

    /** The scale of a precision matrix does not change the correlations of its inverse. */
    private static CorrelationMatrix inverseWishart(UniformRandomProvider random) {
        CorrelationMatrix precision =
                Bartlett.draw(Cholesky.of(inverse(TRUTH).toArray()).orElseThrow(), NU + 3, random);
        return inverse(precision);
    }

    private static CorrelationMatrix inverse(CorrelationMatrix matrix) {
        return CorrelationMatrix.ofCovariance(
                Cholesky.of(matrix.toArray()).orElseThrow().inverse());
    }
}

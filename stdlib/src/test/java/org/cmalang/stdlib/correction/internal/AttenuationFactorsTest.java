package org.cmalang.stdlib.correction.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooled;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.study.Artefacts;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;

/**
 * The corrections undo what selection and measurement do to a population. That is computed forward here, by Pearson's
 * rule: selection on one variable leaves the regressions on it, and their residual variances, as they were.
 */
class AttenuationFactorsTest {
    /** True scores of variance 1 correlate rho. X and Y add errors with these variances. */
    private static Study selected(
            String name, int n, double rho, double errorX, double errorY, double kept, boolean onTrueScore) {
        // In the order true X, true Y, observed X.
        double[][] before = {{1, rho, 1}, {rho, 1, rho}, {1, rho, 1 + errorX}};
        int on = onTrueScore ? 0 : 2;
        double[][] after = new double[3][3];
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                after[i][j] = before[i][j] - (1 - kept) * before[i][on] * before[j][on] / before[on][on];
            }
        }
        double varianceY = after[1][1] + errorY;
        return Study.of(name, n, after[1][2] / Math.sqrt(after[2][2] * varianceY))
                .withArtefacts(new Artefacts(
                        Vector.of(1 - errorX / after[2][2], 1 - errorY / varianceY),
                        Vector.of(Math.sqrt(after[2][2] / before[2][2]), Double.NaN)));
    }

    @Test
    void everyEstimatorRecoversTheTrueCorrelation() {
        Random random = new Random(1);
        for (int problem = 0; problem < 40; problem++) {
            double rho = random.nextDouble(-.9, .9);
            boolean indirect = problem % 2 == 0;
            StudySet set = StudySet.of(IntStream.range(0, 4)
                    .mapToObj(k -> selected(
                            "S" + k,
                            50 + 40 * k,
                            rho,
                            random.nextDouble(.3),
                            random.nextDouble(.8),
                            random.nextDouble(.4, 1.2),
                            indirect))
                    .toArray(Study[]::new));
            for (Estimator estimator : List.of(Estimator.HUNTER_SCHMIDT, Estimator.FISHER, Estimator.GLS)) {
                Pooled fit = Pooling.by(estimator)
                        .correct(new Correction(true, true, indirect))
                        .pool(set);
                assertThat(fit.implied().estimate(0)).isCloseTo(rho, within(1e-12));
            }
        }
    }

    /** The table's definitions, written out for two studies with A = .8 and .5. */
    @Test
    void theClassicalTableFollowsItsFormulas() {
        Vector none = Vector.of(Double.NaN, Double.NaN);
        Pooled fit = Pooling.by(Estimator.HUNTER_SCHMIDT)
                .randomEffects(Pooling.Tau.HS)
                .correct(new Correction(true, false, false))
                .pool(StudySet.of(
                        Study.of("A", 100, .48).withArtefacts(new Artefacts(Vector.of(.8, .8), none)),
                        Study.of("B", 400, .10).withArtefacts(new Artefacts(Vector.of(.5, .5), none))));
        double mean = (64 * .6 + 100 * .2) / 164;
        double observed = (64 * Math.pow(.6 - mean, 2) + 100 * Math.pow(.2 - mean, 2)) / 164;
        double error = Math.pow(1 - .176 * .176, 2) * (100.0 / 99 + 400.0 / 399) / 164;
        assertThat(fit.implied().estimate(0)).isCloseTo(mean, within(1e-12));
        assertThat(fit.se().get(0)).isCloseTo(Math.sqrt(observed / 2), within(1e-12));
        assertThat(fit.correlations().get(0).tau2()).isCloseTo(observed - error, within(1e-12));
        assertThat(fit.classicalSummaries().get(0).artefactShare()).isCloseTo(error / observed, within(1e-12));
    }
}

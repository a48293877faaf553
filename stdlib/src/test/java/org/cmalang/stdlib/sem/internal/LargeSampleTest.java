package org.cmalang.stdlib.sem.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;

/** The values are those of reference/sem-large-sample.R: four estimates, their errors, and the statistic. */
class LargeSampleTest {
    private static final String MODEL = "x3 ~ x1 + x2; x4 ~ x3; x1 ~~ x2";
    private static final double NA = Double.NaN;
    private static final Pooling GLS = Pooling.by(Estimator.GLS).randomEffects(Pooling.Tau.ML);
    private static final StudySet STUDIES = StudySet.of(
            study(120, .31, .42, .20, .25, .02, .44),
            study(340, .12, .25, .05, .38, .21, .30),
            study(85, .40, .51, .33, .10, .15, .52),
            study(210, .22, .18, .11, .30, -.05, .21),
            study(150, .05, .39, NA, .44, NA, NA),
            study(460, .28, .30, .24, .17, .12, .41),
            study(95, .45, .22, -.04, .35, .26, .18),
            study(270, .17, .47, .19, .21, .08, .36));

    private static Study study(int n, double... r) {
        return Study.of("S" + n, n, Models.variables(4), r);
    }

    @Test
    void oneStageWithAVarianceForEachCorrelation() {
        check(
                Models.fit(MODEL, GLS, STUDIES),
                .294538,
                .208009,
                .349780,
                .234856,
                .039818,
                .042103,
                .031268,
                .043469,
                1.554169);
    }

    @Test
    void twoStages() {
        check(
                Models.fit(MODEL, GLS.fit(STUDIES)),
                .296449,
                .207449,
                .350324,
                .234915,
                .036888,
                .041783,
                .028980,
                .043107,
                1.780165);
    }

    private static void check(SemFit fit, double... expected) {
        assertThat(fit.parameters().estimates().toArray()).containsExactly(Arrays.copyOf(expected, 4), within(1e-5));
        assertThat(fit.parameters().se().toArray()).containsExactly(Arrays.copyOfRange(expected, 4, 8), within(1e-5));
        assertThat(fit.indices().test().statistic()).isCloseTo(expected[8], within(1e-4));
    }
}

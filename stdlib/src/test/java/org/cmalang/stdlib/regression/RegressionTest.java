package org.cmalang.stdlib.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.pooling.Coefficient;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooled;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.study.Examples;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;

class RegressionTest {
    private static final List<String> ABC = List.of("A", "B", "C");

    private static Regression regress(Pooled pooled, String outcome, String... predictors) {
        return Regression.of(
                pooled.studies().variables(),
                pooled.rho(),
                Optional.of(pooled.vcov()),
                Double.POSITIVE_INFINITY,
                outcome,
                List.of(predictors),
                .95);
    }

    private static Pooled jawa(Study... studies) {
        return Pooling.by(Estimator.JAWA).pool(StudySet.of(studies));
    }

    /** Made-up studies; from matreg, in src/test/reference/metafor.R. */
    @Test
    void agreesWithMetafor() {
        List<Coefficient> beta = regress(
                        Pooling.by(Estimator.GLS).at(Pooling.At.SAMPLE).pool(Examples.UNLIKE), "A", "C", "B")
                .coefficients();
        assertThat(beta).extracting(Coefficient::term).containsExactly("C", "B");
        assertThat(beta.stream().mapToDouble(Coefficient::estimate).toArray())
                .containsExactly(new double[] {.3405641725, .3588100439}, within(1e-9));
        assertThat(beta.stream().mapToDouble(Coefficient::se).toArray())
                .containsExactly(new double[] {.03407914908, .0329573107}, within(1e-9));
    }

    /** In one sample the large-sample variance of R² is 4R²(1 - R²)² / N. */
    @Test
    void rSquaredHasItsKnownError() {
        Regression fit = regress(jawa(Study.of("S1", 100, ABC, .3, .5, .2)), "B", "A", "C");
        double r2 = (.09 + .04 - 2 * .3 * .2 * .5) / .75;
        assertThat(fit.r2()).isCloseTo(r2, within(1e-14));
        assertThat(fit.r2Se()).isCloseTo(2 * Math.sqrt(r2) * (1 - r2) / 10, within(1e-14));
    }

    @Test
    void needsOnlyTheCorrelationsOfTheModel() {
        Pooled gap = jawa(Study.of("S1", 100, ABC, .3, .5, Double.NaN));
        assertThat(regress(gap, "A", "C").coefficients().get(0).se()).isCloseTo(.075, within(1e-14));
        assertThatThrownBy(() -> regress(gap, "A", "B", "C")).hasMessageContaining("B and C, which is NA");
    }

    @Test
    void refusesAModelThatMakesNoSense() {
        Pooled pooled = jawa(Study.of("S1", 100, ABC, .3, .5, .2));
        assertThatThrownBy(() -> regress(pooled, "A", "B", "A"))
                .hasMessageContaining("both the outcome and a predictor");
        assertThatThrownBy(() -> regress(pooled, "A", "B", "B")).hasMessageContaining("twice");
        Pooled impossible = jawa(
                Study.of("S1", 50, List.of("A", "B"), .9),
                Study.of("S2", 50, List.of("A", "C"), .9),
                Study.of("S3", 50, List.of("B", "C"), -.9));
        assertThatThrownBy(() -> regress(impossible, "A", "B", "C")).hasMessageContaining("not positive definite");
    }
}

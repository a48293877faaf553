package org.cmalang.stdlib.sem.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.cmalang.stdlib.density.internal.TermFamily;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.fit.internal.SamplingModel;
import org.cmalang.stdlib.likelihood.internal.LikelihoodModel;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.study.Artefacts;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;

/** What must hold of any fit, whatever its numbers. */
class SemPropertiesTest {
    private static final String MODEL = "F =~ x1 + x2 + x3; x4 ~ F";
    private static final double[] TRUTH = {.7, .6, .8, .4};
    private static final StudySet STUDIES =
            Populations.INVERSE_WISHART.studies(Models.implied(MODEL, 4, TRUTH), 12, RandomStreams.stream(5, 0));

    private static final List<Function<StudySet, SemFit>> WAYS = List.of(
            studies -> Models.fit(MODEL, LikelihoodModel.EXACT, studies),
            studies -> Models.fit(MODEL, Models.RANDOM, studies),
            studies -> Models.fit(MODEL, Models.DIAGONAL, studies),
            studies -> Models.fit(MODEL, Models.RANDOM.fit(studies)));

    @Test
    void orderOfTheVariablesDoesNotMatter() {
        StudySet permuted = StudySet.of(List.of("x3", "x1", "x4", "x2"), STUDIES.studies());
        WAYS.forEach(way -> assertSame(way.apply(permuted), way.apply(STUDIES), 1, 1, 1, 1));
    }

    @Test
    void reversingTheFirstIndicatorReversesItsFactor() {
        StudySet reversed = changed(study -> study.withCorrelations(CorrelationMatrix.of(Vector.generate(
                        6, pair -> (pair < 3 ? -1 : 1) * study.r().pairs().get(pair))
                .toArray())));
        WAYS.forEach(way -> assertSame(way.apply(reversed), way.apply(STUDIES), 1, -1, -1, -1));
    }

    @Test
    void saturatedModelIsTheFreeMatrix() {
        for (LikelihoodModel likelihood : List.of(LikelihoodModel.EXACT, Models.RANDOM)) {
            SemFit fit = Models.fit("x4 ~ x1 + x2 + x3; x3 ~ x1 + x2", likelihood, STUDIES);
            Parameters free = likelihood.fit(STUDIES).implied();
            assertThat(fit.implied().estimates().toArray())
                    .containsExactly(free.estimates().toArray(), within(1e-5));
            assertThat(fit.implied().se().toArray()).containsExactly(free.se().toArray(), within(1e-5));
            assertThat(fit.indices().test().statistic()).isZero();
        }
    }

    @Test
    void modelWithoutFreeParametersIsTested() {
        SemFit fixed = Models.fit("F =~ 0.7*x1 + 0.6*x2 + 0.8*x3; x4 ~ 0.4*F", Models.RANDOM, STUDIES);
        assertThat(fixed.indices().test().df()).isEqualTo(6);
        assertThat(fixed.indices().test().statistic())
                .isGreaterThan(Models.fit(MODEL, Models.RANDOM, STUDIES)
                        .indices()
                        .test()
                        .statistic());
    }

    /** Large studies whose correlations are exactly those of the true scores, times the roots of their reliabilities. */
    @Test
    void correctionRecoversThePathsOfTrueScores() {
        String chain = "x2 ~ x1; x3 ~ x2";
        StudySet studies = StudySet.of(attenuated("A", .8, .6, .9), attenuated("B", .7, .75, .5));
        LikelihoodModel corrected = LikelihoodModel.of(
                new SamplingModel(LikelihoodModel.EXACT.sampling().integration(), TermFamily.COMMON, true));
        SemFit fit = Models.fit(chain, corrected, studies);
        assertThat(fit.parameters().estimates().toArray()).containsExactly(new double[] {.6, .5}, within(1e-4));
        assertThat(fit.indices().test().statistic()).isLessThan(1e-3);
        // Error in the mediator also makes a direct path seem needed.
        assertThat(Models.fit(chain, LikelihoodModel.EXACT, studies)
                        .indices()
                        .test()
                        .p())
                .isLessThan(1e-6);
    }

    private static Study attenuated(String name, double x, double m, double y) {
        return Study.of(
                        name,
                        100_000,
                        Models.variables(3),
                        .6 * Math.sqrt(x * m),
                        .3 * Math.sqrt(x * y),
                        .5 * Math.sqrt(m * y))
                .withArtefacts(
                        new Artefacts(Vector.of(x, m, y), Artefacts.unknown(3).u()));
    }

    private static StudySet changed(UnaryOperator<Study> change) {
        return StudySet.of(
                STUDIES.variables(), STUDIES.studies().stream().map(change).toList());
    }

    private static void assertSame(SemFit fit, SemFit original, double... signs) {
        assertThat(fit.parameters().estimates().toArray())
                .containsExactly(
                        Vector.generate(
                                        signs.length,
                                        i -> signs[i] * original.parameters().estimate(i))
                                .toArray(),
                        within(1e-5));
        assertThat(fit.parameters().se().toArray())
                .containsExactly(original.parameters().se().toArray(), within(1e-5));
        assertThat(fit.indices().test().statistic())
                .isCloseTo(original.indices().test().statistic(), within(1e-3));
        assertThat(fit.indices().test().p()).isCloseTo(original.indices().test().p(), within(1e-3));
    }
}

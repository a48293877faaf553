package org.cmalang.stdlib.sem.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.likelihood.internal.LikelihoodModel;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Tiny and nearly singular studies, gaps and wrong models give an answer or a message. {@code -Dproblems=} tries more. */
class HarshProblemsTest {
    private static final List<String> MODELS = List.of(
            "F =~ a*x1 + b*x2 + x3; d := a*b",
            "F =~ x1 + x2; G =~ x3 + x4",
            "F =~ x1 + x2 + x3 + x4 + x5",
            "x2 ~ a*x1; x3 ~ b*x2; x4 ~ x3 + x1; d := a*b",
            "x3 ~ x4 + x1; x4 ~ x3 + x2; x3 ~~ x4",
            "F =~ a*x1 + a*x2 + 0.9*x3; x4 ~ F + x5; F ~~ x5",
            "x3 ~ x1 + x2");

    @TestFactory
    Stream<DynamicTest> everyProblemEndsInAnAnswerOrAMessage() {
        return IntStream.range(0, Integer.getInteger("problems", 30))
                .mapToObj(seed -> DynamicTest.dynamicTest("seed " + seed, () -> solve(seed)));
    }

    private static void solve(int seed) {
        UniformRandomProvider random = RandomStreams.stream(11, seed);
        // A sample of few subjects is a nearly singular population, which no model here fits.
        CorrelationMatrix centre =
                Populations.sample(CorrelationMatrix.ofCovariance(Dense.identity(5)), 6 + random.nextInt(12), random);
        double gaps = random.nextBoolean() ? 0 : 0.3;
        List<Study> drawn = new ArrayList<>();
        for (int k = 2 + random.nextInt(6); k > 0; k--) {
            int n = random.nextBoolean() ? 7 + random.nextInt(8) : (int) Math.pow(10, 1.3 + 2.5 * random.nextDouble());
            Vector r = Populations.sample(Populations.INVERSE_WISHART.draw(centre, random), n, random)
                    .pairs();
            drawn.add(Study.of(
                    "S" + k,
                    n,
                    Models.variables(5),
                    r.map(each -> random.nextDouble() < gaps ? Double.NaN : each)
                            .toArray()));
        }
        String model = MODELS.get(seed % MODELS.size());
        try {
            StudySet studies = StudySet.of(Models.variables(5), drawn);
            requireNoSilentGap(
                    switch (seed % 5) {
                        case 0 -> Models.fit(model, LikelihoodModel.EXACT, studies);
                        case 1 -> Models.fit(model, Models.RANDOM, studies);
                        case 2 -> Models.fit(model, Models.DIAGONAL, studies);
                        case 3 -> Models.fit(model, Models.DIAGONAL.fit(studies));
                        default -> Models.fit(model, Models.NORMAL, studies);
                    });
        } catch (AnalysisException refusal) {
            assertThat(refusal.problem()).doesNotContain("NaN", "null");
            assertThat(refusal.remedy()).isNotBlank();
        }
    }

    private static void requireNoSilentGap(SemFit fit) {
        FitIndices indices = fit.indices();
        assertThat(fit.warnings()).noneMatch(warning -> warning.contains("NaN"));
        assertThat(fit.parameters().estimates().toArray()).doesNotContain(Double.NaN);
        assertThat(new double[] {
                    indices.test().statistic(),
                    indices.cfi(),
                    indices.tli(),
                    indices.srmr(),
                    indices.rmseaInterval().upper(),
                    indices.test().df() == 0 ? 1 : indices.test().p()
                })
                .doesNotContain(Double.NaN);
        List<Interval> intervals = fit.intervals(0.95);
        for (int i = 0; i < intervals.size(); i++) {
            assertThat(intervals.get(i).lower() > fit.parameters().estimate(i)
                            || intervals.get(i).upper() < fit.parameters().estimate(i))
                    .isFalse();
        }
        if (fit.seWarnings().isEmpty()) {
            assertThat(fit.parameters().se().toArray()).doesNotContain(Double.NaN);
            assertThat(fit.explained(0.95).limits().upper().toArray()).doesNotContain(Double.NaN);
        }
    }

    /** 19 variables, a quarter of whose pairs no study reports, in 45 small studies of three to five variables. */
    @Test
    void sparseStudiesGiveUsableAnswersUnderRandomEffects() {
        String model =
                "F =~ x1 + x2 + x3 + x4 + x5 + x6 + x7; G =~ x8 + x9 + x10 + x11 + x12 + x13; H =~ x14 + x15 + x16 + x17 + x18 + x19";
        double[] truth = IntStream.range(0, 22)
                .mapToDouble(i -> i < 19 ? 0.5 + 0.1 * (i % 3) : 0.4)
                .toArray();
        CorrelationMatrix centre = Models.implied(model, 19, truth);
        UniformRandomProvider random = RandomStreams.stream(13, 0);
        List<Study> drawn = new ArrayList<>();
        for (int k = 0; k < 45; k++) {
            int[] own = random.ints(0, 19).distinct().limit(3 + k % 3).toArray();
            int n = 30 + random.nextInt(90);
            CorrelationMatrix r =
                    Populations.sample(Populations.INVERSE_WISHART.draw(centre.select(own), random), n, random);
            drawn.add(Study.of(
                    "S" + k,
                    n,
                    IntStream.of(own).mapToObj(Models.variables(19)::get).toList(),
                    r.pairs().toArray()));
        }
        StudySet studies = StudySet.of(Models.variables(19), drawn);
        SemFit fit = Models.fit(model, Models.RANDOM, studies);
        requireNoSilentGap(fit);
        assertThat(fit.seWarnings()).isEmpty();
        double[] errors = Dense.step(fit.parameters().estimates().toArray(), -1, truth);
        assertThat(Math.sqrt(Dense.dot(errors, errors) / errors.length)).isLessThan(0.15);
        List<Interval> intervals = fit.intervals(0.95);
        assertThat(IntStream.range(0, truth.length)
                        .filter(i -> intervals.get(i).lower() > truth[i]
                                || intervals.get(i).upper() < truth[i]))
                .hasSizeLessThan(5);
    }
}

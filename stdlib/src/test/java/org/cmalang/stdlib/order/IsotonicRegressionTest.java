package org.cmalang.stdlib.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.hypothesis.Term;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;

class IsotonicRegressionTest {
    private static final Hypothesis ORDER = Hypothesis.COLUMNS_DECREASE.and(Hypothesis.ROWS_INCREASE);

    private static double[] fit(Hypothesis hypothesis, Study... studies) {
        return IsotonicRegression.of(StudySet.of(studies), hypothesis)
                .rho()
                .pairs()
                .toArray();
    }

    @Test
    void poolsTheViolatorsOfAPartialOrder() {
        // By hand: (.62 + .48)/2 = .55 and (.57 + .41)/2 = .49.
        assertThat(fit(ORDER, Study.of("S1", 20, .55, .62, .3, .48, .57, .41)))
                .containsExactly(new double[] {.55, .55, .3, .55, .49, .49}, within(1e-12));
    }

    @Test
    void weighsEachCorrelationByItsSubjects() {
        Hypothesis chain = Hypothesis.atLeast(Term.rho(1, 2), Term.rho(1, 3));
        double[] rho = fit(chain, Study.of("S1", 100, .2, .5, .1), Study.of("S2", 200, .2, Double.NaN, .1));
        assertThat(rho).containsExactly(new double[] {.275, .275, .1}, within(1e-12));
    }

    @Test
    void agreesWithTheMaxMinFormula() {
        // The fit at x is the largest, over upper sets, of the least mean of their parts in lower sets that hold x.
        int[][] above = {{0, 1}, {1, 2}, {3, 4}, {3, 1}, {4, 2}, {5, 4}};
        int[] uppers = IntStream.range(0, 64)
                .filter(set -> Stream.of(above).allMatch(e -> (set >> e[0] & 1) >= (set >> e[1] & 1)))
                .toArray();
        Supplier<double[]> matrices = UniformSample.unrestricted(4, RandomStreams.stream(1, 0));
        for (int trial = 0; trial < 50; trial++) {
            double[] r = matrices.get();
            double[] expected = new double[6];
            Arrays.setAll(
                    expected,
                    x -> IntStream.of(uppers)
                            .filter(upper -> (upper >> x & 1) == 1)
                            .mapToDouble(upper -> IntStream.of(uppers)
                                    .filter(notLower -> (notLower >> x & 1) == 0)
                                    .mapToDouble(notLower -> mean(r, upper & ~notLower))
                                    .min()
                                    .orElseThrow())
                            .max()
                            .orElseThrow());
            Study study = Study.of("S1", 20, r);
            assertThat(fit(ORDER, study)).containsExactly(expected, within(1e-11));
            assertThat(fit(ORDER.and(Hypothesis.POSITIVE), study))
                    .containsExactly(
                            DoubleStream.of(expected).map(x -> Math.max(0, x)).toArray(), within(1e-11));
        }
    }

    private static double mean(double[] r, int set) {
        return IntStream.range(0, 6)
                .filter(i -> (set >> i & 1) == 1)
                .mapToDouble(i -> r[i])
                .average()
                .orElseThrow();
    }

    @Test
    void warnsOfAnImpossibleMatrix() {
        StudySet set = StudySet.of(Study.of("S1", 20, .9, .9, .8));
        assertThat(IsotonicRegression.of(set, Hypothesis.atMost(Term.rho(2, 3), Term.of(0)))
                        .warnings())
                .singleElement()
                .asString()
                .contains("not positive definite");
    }
}

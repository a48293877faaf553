package org.cmalang.stdlib.bias.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;

/** Properties of the methods. The snippets compare their values with metafor's. */
class BiasMethodTest {
    /** Studies with τ = .1 around a z of .15. One that is not significant is published with this chance. */
    private static Reported published(Random random, int count, double chance) {
        double[] z = new double[count];
        double[] v = new double[count];
        for (int k = 0; k < count; ) {
            v[k] = 1.0 / random.nextInt(20, 400);
            z[k] = .15 + Math.sqrt(v[k] + .01) * random.nextGaussian();
            k += z[k] > 1.96 * Math.sqrt(v[k]) || random.nextDouble() < chance ? 1 : 0;
        }
        return new Reported(IntStream.range(0, count).toArray(), z, v);
    }

    private static double estimate(BiasMethod.Outcome outcome) {
        return outcome.adjusted().map(adjusted -> adjusted.estimate(0)).orElse(0.0);
    }

    @Test
    void negativeCorrelationsMirrorPositiveOnes() {
        for (int seed = 0; seed < 10; seed++) {
            Reported up = published(new Random(seed), 30, .5);
            Reported down = new Reported(
                    up.studies(), DoubleStream.of(up.z()).map(z -> -z).toArray(), up.v());
            for (BiasMethod method : BiasMethod.values()) {
                BiasMethod.Outcome one = method.apply(up, 1, Optional.empty());
                BiasMethod.Outcome other = method.apply(down, -1, Optional.empty());
                assertThat(other.p()).isCloseTo(one.p(), within(1e-9));
                assertThat(estimate(other)).isCloseTo(-estimate(one), within(1e-9));
            }
        }
    }

    @Test
    void theSelectionModelRecoversWhatMadeTheStudies() {
        SelectionModel model = SelectionModel.of(published(new Random(1), 5000, .3), 1);
        assertThat(model.adjusted().estimate(0)).isCloseTo(Math.tanh(.15), within(.01));
        assertThat(model.weight()).isCloseTo(.3, within(.05));
    }

    @Test
    void withoutBiasTheTestsSeldomReject() {
        Random random = new Random(2);
        for (BiasMethod method : List.of(BiasMethod.EGGER, BiasMethod.RANK, BiasMethod.SELECTION)) {
            long rejections = IntStream.range(0, 300)
                    .filter(i -> method.apply(published(random, 40, 1), 1, Optional.empty())
                                    .p()
                            < .05)
                    .count();
            assertThat(rejections).as(method.title()).isBetween(2L, 27L);
        }
    }

    @Test
    void eachPairIsReadFromTheStudiesThatReportIt() {
        List<String> variables = List.of("A", "B", "C", "D");
        List<Study> studies = new ArrayList<>(List.of(Study.of("Part", 30, List.of("D", "B"), .7)));
        IntStream.range(0, 3).forEach(k -> studies.add(Study.of("S" + k, 50, variables, .1, .2, .3, .4, .5, .1 * k)));
        StudySet set = StudySet.of(variables, studies);
        for (int pair = 0; pair < set.pairCount(); pair++) {
            Reported reported = Reported.of(set, pair, "it");
            assertThat(reported.count()).isEqualTo(set.coverage().studies(pair));
            for (int i = 0; i < reported.count(); i++) {
                assertThat(Math.tanh(reported.z()[i]))
                        .isCloseTo(set.correlations(reported.studies()[i])[pair], within(1e-14));
            }
        }
    }
}

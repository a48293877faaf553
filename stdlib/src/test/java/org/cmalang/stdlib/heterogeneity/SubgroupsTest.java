package org.cmalang.stdlib.heterogeneity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmalang.stdlib.fit.Homogeneity;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;

/** The studies are made up. */
class SubgroupsTest {
    private static Study study(String name, String kind, int n, double... r) {
        return new Study(
                name,
                List.of(),
                CorrelationMatrix.of(r),
                n,
                Optional.empty(),
                Map.of("kind", new Attribute.Text(kind)));
    }

    private static final StudySet STUDIES = StudySet.of(
            study("A", "lab", 60, .5, .3, .2),
            study("B", "field", 90, .1, .2, .25),
            study("C", "lab", 45, .6, .2, .4),
            study("D", "field", 150, .2, .05, .3),
            study("E", "web", 200, .35, .1, .1));

    @Test
    void likelihoodRatiosAddUpToTheTestOfAllStudies() {
        Subgroups split = Subgroups.byLikelihood(Likelihood.exact(STUDIES), "kind");
        assertThat(split.groups()).extracting(Subgroups.Subgroup::label).containsExactly("field", "lab", "web");
        assertThat(split.groups()).extracting(group -> group.within().df()).containsExactly(3, 3, 0);
        assertThat(split.between().df()).isEqualTo(6);
        assertThat(split.between().statistic() + split.within().statistic())
                .isCloseTo(Homogeneity.test(Likelihood.exact(STUDIES)).statistic(), within(1e-6));
    }

    /** For two single studies Q is (z1 - z2)² / (1/(N1 - 3) + 1/(N2 - 3)). */
    @Test
    void twoGroupsOfOneGiveFishersTest() {
        Subgroups split = Subgroups.byFisher(
                StudySet.of(study("A", "lab", 53, Math.tanh(.7)), study("B", "web", 53, Math.tanh(.1))), "kind");
        assertThat(split.between().statistic()).isCloseTo(9, within(1e-10));
    }

    @Test
    void aCorrelationThatAGroupLacksIsNotCompared() {
        StudySet studies = StudySet.of(study("A", "lab", 60, .5, .3, .2), study("B", "web", 90, .1, Double.NaN, .25));
        for (Subgroups split : List.of(
                Subgroups.byBecker(studies, "kind"), Subgroups.byLikelihood(Likelihood.exact(studies), "kind"))) {
            assertThat(split.between().df()).isEqualTo(2);
            assertThat(split.warnings()).containsExactly("in group web, no study reports 1–3, so it is NA");
        }
    }

    @Test
    void refusesOneGroup() {
        assertThatThrownBy(() -> Subgroups.byBecker(STUDIES.keepStudies(k -> k == 0 || k == 2), "kind"))
                .hasMessageContaining("kind is lab in every study");
    }
}

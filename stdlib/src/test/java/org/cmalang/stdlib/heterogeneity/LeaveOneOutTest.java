package org.cmalang.stdlib.heterogeneity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;

/** The studies are made up. */
class LeaveOneOutTest {
    private static final Pooling COMMON = Pooling.by(Estimator.FISHER);
    private static final Pooling RANDOM = COMMON.randomEffects(Pooling.Tau.REML);

    private static final StudySet STUDIES = StudySet.of(
            Study.of("S1", 210, .12),
            Study.of("S2", 35, .45),
            Study.of("S3", 88, .31),
            Study.of("S4", 150, -.05),
            Study.of("S5", 24, .52),
            Study.of("S6", 400, .28),
            Study.of("S7", 19, .61),
            Study.of("S8", 61, .2));

    private static LeaveOneOut leaveOut(StudySet studies, Pooling method) {
        return LeaveOneOut.of(studies, some -> Estimate.of(method.pool(some)));
    }

    /** From leave1out, in src/test/reference/metafor.R. */
    @Test
    void agreesWithMetafor() {
        assertThat(leaveOut(STUDIES, RANDOM).omissions().stream()
                        .mapToDouble(row -> row.estimate().rho().get(0))
                        .toArray())
                .containsExactly(
                        new double[] {
                            .2936963696,
                            .2378695201,
                            .2612017606,
                            .2889781513,
                            .2340394228,
                            .268467425,
                            .2279831567,
                            .2782931321
                        },
                        within(1e-8));
    }

    /** By metafor, the mean z of .218 (se .0322) becomes .266 without S4 and .169 without S6; the rest lie from .207 to .245. */
    @Test
    void marksStudiesThatMoveTheEstimateByAStandardError() {
        assertThat(leaveOut(STUDIES, COMMON).omissions())
                .filteredOn(LeaveOneOut.Omission::isInfluential)
                .extracting(LeaveOneOut.Omission::study)
                .containsExactly("S4", "S6");
    }

    @Test
    void saysWhyARowIsMissing() {
        List<String> ab = List.of("A", "B");
        LeaveOneOut result = leaveOut(
                StudySet.of(
                        Study.of("S1", 50, ab, .1),
                        Study.of("S2", 50, ab, .5),
                        Study.of("S3", 50, List.of("A", "C"), .2)),
                RANDOM);
        assertThat(result.omissions().get(0).shift()).isNaN();
        assertThat(result.warnings())
                .anyMatch(warning -> warning.startsWith("the row of study S1 is NA"))
                .anyMatch(warning -> warning.startsWith("study S3 alone"));
    }

    @Test
    void refusesTooFewStudies() {
        assertThatThrownBy(() -> leaveOut(STUDIES.keepStudies(k -> k < 1), COMMON))
                .hasMessageContaining("the only study");
        assertThatThrownBy(() -> leaveOut(STUDIES.keepStudies(k -> k < 2), RANDOM))
                .hasMessageContaining("no study can be left out");
    }
}

package org.cmalang.stdlib.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.junit.jupiter.api.Test;

class ArtefactsTest {
    private static final double NA = Double.NaN;
    private static final Study STUDY = Study.of("S #1", 50, List.of("C", "A", "B"), .1, .2, .3)
            .withLabel("S")
            .withArtefacts(new Artefacts(Vector.of(.9, .7, NA), Vector.of(NA, .5, .6)));

    @Test
    void theyFollowTheirVariables() {
        StudySet set = StudySet.of(List.of("A", "B", "C"), List.of(STUDY));
        assertThat(set.study(0).artefacts()).isEqualTo(new Artefacts(Vector.of(.7, NA, .9), Vector.of(.5, .6, NA)));

        Study kept = set.keepVariables(List.of("C", "B")).study(0).withCorrelations(CorrelationMatrix.of(.4));
        assertThat(kept.artefacts()).isEqualTo(new Artefacts(Vector.of(.9, NA), Vector.of(NA, .6)));
        assertThat(kept.label()).isEqualTo("S");
    }

    @Test
    void aStudyWithoutThemHasGaps() {
        assertThat(Study.of("S", 50, .3).artefacts().reliability()).isEqualTo(Vector.of(NA, NA));
    }

    @Test
    void impossibleValuesAreNamed() {
        Vector none = STUDY.artefacts().u().map(u -> NA);
        assertThatThrownBy(() -> STUDY.withArtefacts(new Artefacts(Vector.of(.9, 80, NA), none)))
                .hasMessageContainingAll("80 for variable A", "at most 1", "write .8");
        assertThatThrownBy(() -> STUDY.withArtefacts(new Artefacts(Vector.of(0, .8, NA), none)))
                .hasMessageContaining("reliability of 0");
        assertThatThrownBy(() -> STUDY.withArtefacts(new Artefacts(none, Vector.of(.8))))
                .hasMessageContaining("1 range ratio for 3 variables");
    }
}

package org.cmalang.stdlib.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class StudyTest {
    private static final double NA = Double.NaN;

    @Test
    void anImpossibleTripleGetsTheRangeOfItsThirdCorrelation() {
        // r12 r13 ± sqrt((1 - r12²)(1 - r13²)) = -.81 ± .19
        assertThatThrownBy(() -> Study.of("B", 40, .9, -.9, .9))
                .hasMessageContaining("study B")
                .hasMessageContaining("r(2,3) must lie between -1 and -.62");
    }

    @Test
    void aCycleIsCompletableOnlyWhileItsAnglesAddUp() {
        // Barrett, Johnson and Tarazaga's cycle condition: three angles of 20° reach at most 60°, whose cosine is .5.
        double r = Math.cos(Math.toRadians(20));
        assertThat(Study.of("A", 40, r, NA, .501, r, NA, r).size()).isEqualTo(4);
        assertThatThrownBy(() -> Study.of("A", 40, r, NA, .499, r, NA, r))
                .hasMessageContaining("whatever the unreported");
    }

    @Test
    void aChainOfNearlyPerfectCorrelationsIsCompletable() {
        assertThat(Study.of("A", 40, .9999, NA, NA, -.9999, NA, .9999).size()).isEqualTo(4);
    }

    @Test
    void aMissingDecimalPointIsSuggested() {
        assertThatThrownBy(() -> Study.of("A", 40, 46)).hasMessageContaining("Did you mean .46?");
    }

    @Test
    void studiesAreMatchedByNameWhateverTheOrderOrCase() {
        StudySet set = StudySet.of(
                List.of("A", "B", "C"),
                List.of(Study.of("S", 30, List.of("c ", "a"), .57), Study.of("T", 20, .1, .2, .3)));
        assertThat(set.correlations(0)).containsExactly(NA, .57, NA);
        assertThat(set.coverage().subjects(1)).isEqualTo(50);
        assertThat(set.keepVariables(List.of("B", "A")).warnings())
                .singleElement()
                .asString()
                .endsWith(": S");
    }

    @Test
    void unnamedStudiesOfDifferentSizesAreNotLinedUp() {
        assertThatThrownBy(() -> StudySet.of(Study.of("S", 30, .5), Study.of("T", 20, .1, .2, .3)))
                .hasMessageContaining("cannot be matched");
    }
}

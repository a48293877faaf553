package org.cmalang.stdlib.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cmalang.stdlib.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Loading only some variables, columns or cells. All data are made up. */
class PartialLoadTest extends FileCase {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "study,n,A_B,A_C,B_C/S,100,.3,7,.1",
                "study,n,var1,var2,r/S,100,A,C,7/S,100,a,B,.3/T,many,B,C,.1",
                ",A,B,C/A,1/B,.3,1/C,7,.1,1/N = 100",
                "study,n,var1,var2,r,pos1,pos2,sd1,sd2,icc,p/S,100,A,B,.3,1,2,,,,/S,100,A,C,.1,1,3,,,,",
                "{`studies`: [{`name`: `S`, `n`: 100, `vars`: [`A`, `B`, `C`], `r`: [0.3, 0.2, 0.1]}]}"
            })
    void onlyTheVariablesThatAreKeptCount(String text) {
        Loaded loaded = load(lines(text).replace('`', '"'), DEFAULTS.variables(List.of("B", "A")));
        assertThat(loaded.variables()).map(String::toUpperCase).containsExactly("B", "A");
        assertThat(loaded.studies()).hasSize(1);
        assertCorrelations(study(loaded, 0), List.of("A", "B"), .3);
    }

    @Test
    void theLimitOnVariablesHoldsForThoseThatAreKept() {
        String text = IntStream.range(0, 3000)
                .mapToObj(k -> "S" + k + ",50,X,V" + k + ",.1\n")
                .collect(Collectors.joining("", "study,n,var1,var2,r\n", ""));
        assertThat(refusal(text)).contains("more than 200 variables", "variables()");
        Loaded loaded = load(text, DEFAULTS.variables(List.of("X", "V7")));
        assertThat(names(loaded)).containsExactly("S7");
        assertWarns(loaded, "left out for reporting no correlation among X and V7: S0");
    }

    @Test
    void aTypingErrorDoesNotLeaveRowsOutInSilence() {
        String text = lines("study,n,var1,var2,r/S,50,Math,Verbal,.3/T,50,Math,Verbl,.2");
        assertWarns(load(text, DEFAULTS.variables(List.of("Math", "Verbal"))), "Verbal / Verbl");
        assertThat(refusal(text, DEFAULTS.variables(List.of("Mth", "Verbal"))))
                .contains("no variable Mth", "Did you mean Math?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"study,n,r,ri/S,50,.3,.1", "Title/study,n,r,ri/S,50,.3,.1", "study n r ri/1 S 50 .3 .1"})
    void anIgnoredColumnIsAsIfEmpty(String text) {
        assertThat(load(lines(text), DEFAULTS.ignore(List.of("ri"))).studies()).containsExactly(Study.of("S", 50, .3));
        assertThat(refusal(lines(text), DEFAULTS.ignore(List.of("rj")))).contains("no column rj");
    }

    @Test
    void faultyCellsAloneAreLeftOut() {
        Loaded loaded = load(
                lines("study,n,var1,var2,r/S,50,A,B,.3/S,50,A,C,ns/S,50,B,C,.1/S,50,C,B,.2/S,50,B,C,.1/T,,A,B,.3"),
                DEFAULTS.skipInvalidCells());
        assertThat(loaded.studies()).containsExactly(Study.of("S", 50, List.of("A", "B"), .3));
        assertThat(loaded.skipped()).containsExactly("T");
        assertWarns(loaded, "row 3, column E (r)", "two values", "T has no sample size");
    }

    @Test
    void anImpossibleMatrixBecomesPairsWithOneLabel() {
        String text = lines("study,n,A_B,A_C,B_C/S,50,.9,-.9,.9");
        assertThat(refusal(text)).contains("skipInvalidCells()");
        Loaded loaded = load(text, DEFAULTS.skipInvalidCells());
        assertThat(names(loaded)).containsExactly("S (A–B)", "S (A–C)", "S (B–C)");
        assertThat(labels(loaded)).containsOnly("S");
        assertCorrelations(study(loaded, 1), List.of("A", "B", "C"), NA, -.9, NA);
    }

    @Test
    void lettersNameTheColumnsOfAFileWithoutHeadings() {
        Loaded loaded = load(
                lines("S,50,.3/T,60,.2"),
                DEFAULTS.study("A").sizeColumn("column B").correlationColumn("C"));
        assertThat(loaded.studies()).containsExactly(Study.of("S", 50, .3), Study.of("T", 60, .2));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sep=;/study;n;r/S;50;0,3",
                "study,n,r/1,S,50,.3",
                "study;n;r/7;S;50;0,3",
                "study,n,r,notes/S,50,.3,`r = .31, p = .02, table 2/checked`"
            })
    void furtherWaysOfSavingGiveTheSameStudy(String text) {
        Study study = study(load(lines(text).replace('`', '"')), 0);
        assertThat(List.of(study.name(), study.n(), study.r().get(0, 1))).containsExactly("S", 50, .3);
    }
}

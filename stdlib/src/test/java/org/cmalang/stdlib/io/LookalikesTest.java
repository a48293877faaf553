package org.cmalang.stdlib.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns, rows and notes that resemble the data, and must not pass for them in silence. */
class LookalikesTest extends FileCase {
    private static final String TWO_STUDIES = "study,n,r\nA,50,.3\nB,60,.4\n";

    @ParameterizedTest
    @ValueSource(strings = {"SE(r)", "p (r)", "Var(r)", "R²", "r (Fisher z)", "r_lower", "Reliability (r)"})
    void aStatisticOfTheCorrelationYieldsToTheEffectSize(String heading) {
        assertThat(study(load("study,n," + heading + ",ES\nA,50,.1,.3\n"), 0)
                        .r()
                        .get(0, 1))
                .isEqualTo(.3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "p (r); another statistic",
                "R²; squared",
                "r^2; squared",
                "r (squared); squared",
                "|r|; absolute",
                "Effect size (odds); another effect size"
            })
    void anotherQuantityIsRefusedUnlessItIsAskedFor(String heading, String quantity) {
        String text = "study,n,beta," + heading + "\nA,50,.2,.3\nB,60,.1,.4\n";
        assertThat(refusal(text)).contains(quantity);
        assertThat(study(load(text, DEFAULTS.correlationColumn(heading)), 0).r().get(0, 1))
                .isEqualTo(.3);
    }

    @ParameterizedTest
    @CsvSource({
        "n, r (partial), correlationColumn",
        "n, r (corrected), correlationColumn",
        "n, rho, correlationColumn",
        "N (female), r, sizeColumn",
        "Men (n), r, sizeColumn"
    })
    void aQualifiedHeadingBringsAWarning(String n, String r, String option) {
        assertWarns(load("study," + n + "," + r + "\nA,50,.3\n"), "confirm it with " + option);
    }

    @ParameterizedTest
    @CsvSource({"Sample size (N), Effect size (r)", "N (total), Correlation (r)", "N, Pearson's r"})
    void aHeadingMayNameItsRoleTwice(String n, String r) {
        assertThat(load("study," + n + "," + r + "\nA,50,.3\n").warnings()).isEmpty();
    }

    @Test
    void standardErrorsGiveAwayFishersZ() {
        assertWarns(load("study,ni,yi,sei\nA,28,.3,.2\nB,103,.4,.1\n"), "Fisher's z", "converted");
    }

    @ParameterizedTest
    @ValueSource(strings = {"z_A_B,z_A_C,z_B_C", "A_B_z,A_C_z,B_C_z", "A-B (z),A-C (z),B-C (z)"})
    void pairsOfFishersZAreRefused(String headings) {
        assertThat(refusal("study,n," + headings + "\nS,100,.4,.3,.2\n")).contains("metric(z)");
    }

    @Test
    void aVariableMayBeCalledZ() {
        assertCorrelations(study(load("study,n,\"r(X,Z)\"\nS,100,.4\n"), 0), List.of("X", "Z"), .4);
    }

    @Test
    void aColumnThatNamesSeveralMeasuresBringsAWarning() {
        assertWarns(load("study,n,r,type\nA,50,.3,Pearson\nB,60,.4,beta\n"), "type", "\"beta\"");
        assertThat(load("study,n,r,type\nA,50,.3,d\nB,60,.4,j\n").warnings()).isEmpty();
    }

    @Test
    void casesAreNotTheWholeSample() {
        assertWarns(load("study,cases,controls,r\nA,50,60,.3\n"), "confirm it with sizeColumn");
        assertThat(refusal("study,Cases (n),Total N,r\nA,50,110,.3\n")).contains("ambiguous");
    }

    @Test
    void equalHeadingsAreToldApartByTheirLetters() {
        String text = "Study,N,T1,,T2,\n,,r,p,r,p\nA,50,.3,.01,.5,.01\nB,60,.4,.01,.6,.01\n";
        assertThat(refusal(text)).contains("column C (r) and column E (r)", "correlationColumn(column C)");
        assertThat(refusal(text, DEFAULTS.correlationColumn("r"))).contains("ambiguous");
        assertThat(study(load(text, DEFAULTS.correlationColumn("column E")), 1)
                        .r()
                        .get(0, 1))
                .isEqualTo(.6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Total (95% CI)",
                "Random effects model",
                "RE Model",
                "Common effect model",
                "Overall effect",
                "All studies",
                "Weighted mean r",
                "Fixed-effect"
            })
    void summaryRowsAreLeftOut(String label) {
        Loaded loaded = load(TWO_STUDIES + label + ",110,.35\n");
        assertThat(names(loaded)).containsExactly("A", "B");
        assertWarns(loaded, "taken as totals", label);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,x,y,n,r/1,1,2,50,.3/1,1,3,50,.2/Total,2,5,100,",
                "row,study,n,r/1,1,50,.3/2,2,50,.2/Total,3,100,"
            })
    void aTotalMaySumUpTheCodesToo(String text) {
        assertWarns(load(lines(text)), "taken as totals");
    }

    @Test
    void rowsThatMayBeTotalsAreReadWithAWarning() {
        Loaded loaded = load(TWO_STUDIES + "Both,110,.35\nSum (2004),70,.2\nModel 2,80,.1\n");
        assertThat(names(loaded)).containsExactly("A", "B", "Both", "Sum (2004)", "Model 2");
        assertWarns(loaded, "N is the sum of those above: row 4");
        assertWarns(load("study,n,var1,var2,r\nA,50,X,Y,.3\nPooled,50,X,Y,.3\n"), "\"Pooled\" is read as a study");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Note. Gender: men (n = 100) coded 0.|1",
                "N = 100 for women.|1",
                "Note. N = 100. Men are coded 0.|0",
                "Note: Listwise N = 100|0"
            })
    void aSizeInANoteAboutSomethingElseBringsAWarning(String note, int warnings) {
        Loaded loaded = load(",A,B\nA,1,\nB,.3,1\n" + note + "\n");
        assertThat(study(loaded, 0).n()).isEqualTo(100);
        assertThat(loaded.warnings()).hasSize(warnings);
    }
}

package org.cmalang.stdlib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest extends FileCase {
    private static final String FAULTY =
            "study,n,r\nA,100,1.2\nB,many,.3\n\nC,2,.3\nD, 2001,100,.3\nE,100,\nF,,.2\nG,100,(.3)\nH,100,.3";

    @Test
    void everyFaultIsListedWithItsPlace() {
        assertThat(refusal(FAULTY))
                .contains(
                        "data.csv has 7 faults",
                        "row 2, column C (r), study A: \"1.2\" is not a correlation",
                        "row 3, column B (n), study B: \"many\" is not a sample size",
                        "row 5: study C has n = 2",
                        "row 6, study D: the row has 4 cells for 3 headings",
                        "row 7: study E reports no correlation",
                        "row 8: study F has no sample size",
                        "row 9, column C (r), study G",
                        "skipInvalid()");
    }

    @Test
    void skippingListsWhatItLeavesOut() {
        Loaded loaded = load(FAULTY, DEFAULTS.skipInvalid());
        assertThat(names(loaded)).containsExactly("H");
        assertThat(loaded.skipped()).containsExactly("A", "B", "C", "D", "E", "F", "G");
        assertThat(loaded.warnings()).hasSize(7);
        assertThat(refusal("study,n,r\nA,100,2", DEFAULTS.skipInvalid())).contains("study A");
    }

    @Test
    void aLongListOfFaultsIsCounted() {
        assertThat(refusal("study,n,r\nS,50,.3\n" + "S,50,x\n".repeat(150) + "S,50,.3"))
                .contains("150 faults", "and 50 more");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            study,n,var1,var2,r/S,50,A,B,.46/S,50,B,A,.64             | row 3, column E (r), study S: r(B,A) has two values: .64 here and .46 in row 2
            study,n,var1,var2,r/S,50,A,A,.8/S,50,A,B,.3               | the diagonal, r(A,A), is ".8" and not 1
            study,n,var1,var2,r/S,50,A,,.8                            | does not name both variables
            study,n,A_B,B_A,A_C/S,50,.3,.4,.1                         | r(B,A) has two values
            study,n,A_B,A_C,B_C/S,50,.9,-.9,.9                        | study S are impossible together (not positive definite)
            n,A_B,B_C,C_D,A_D/50,.9,.9,.9,-.9                         | whatever the unreported ones are
            study,n,A_B,A_C,B_C/S,50,46,31,19                         | Did you mean .46?
            study,n,r,A_B,A_C,B_C/S,50,.1,.3,.2,.1                    | layout(single) or layout(wide)
            study,n,r,ri/S,50,.1,.3                                   | ambiguous which column holds the correlations: r and ri
            study,n,N,r/S,50,60,.3                                    | ambiguous which column holds the sample sizes
            study,r/S,.3                                              | no column gives the sample sizes
            study,n,r                                                 | no rows of data
            study,n,r/"S,50,.3/"T",50,.2                              | row 2: a quotation mark is opened but not closed
            study,n,r/S,50,.3/"T,50,.2                                | row 3: a quotation mark is opened but not closed
            study,n,A_B,A_C/S,50,.3,.2//study,n,A_C,A_B/T,50,.3,.2    | row 4: a second table starts here
            S,50,.3/T,60,.2                                           | no row of headings
            ``                                                        | is empty
            <html><table>                                             | a web page
            %PDF-1.7                                                  | a PDF document
            {"a": 1}                                                  | does not hold exported studies
            {"format": 2, "studies": []}                              | format 2
            {"studies": [{"name": "S", "n": 50, "r": [0.3             | line 1: this is not the JSON of exported studies
            """)
    void eachKindOfFaultIsNamed(String lines, String message) {
        assertThat(refusal(lines.replace("/", "\n"))).contains("data.csv", message);
    }

    @Test
    void anOptionThatCannotApplyIsRefused() {
        String wide = "study,n,A_B\nS,50,.3\nT,50,.2";
        assertThat(refusal(wide, DEFAULTS.sheet("1"))).contains("sheet() does not apply");
        assertThat(refusal(wide, DEFAULTS.triangle(LoadOptions.Half.LOWER))).contains("triangle() does not apply");
        assertThat(refusal(wide, DEFAULTS.variables(List.of("x", "y")))).contains("has no variable x");
        assertThat(refusal(wide, DEFAULTS.layout(Layout.LONG))).contains("does not fit layout(long)");
        assertThat(refusal(wide, DEFAULTS.study("stdy"))).contains("study(stdy) is not a column");
        assertThat(refusal(wide, DEFAULTS.sizeColumn("size"))).contains("no column size");
    }

    @Test
    void filesThatAreNotDataAreRefusedInPlainWords() throws IOException {
        byte[] noise = new byte[4000];
        new Random(1).nextBytes(noise);
        assertThatThrownBy(() -> StudyFile.load(write("noise.csv", noise), DEFAULTS))
                .hasMessageContaining("not a text file");
        assertThatThrownBy(() -> StudyFile.load(folder.resolve("noisy.csv"), DEFAULTS))
                .hasMessageContaining("Did you mean noise.csv?");
        assertThatThrownBy(() -> StudyFile.load(folder, DEFAULTS)).hasMessageContaining("is a folder");
        try (RandomAccessFile sparse =
                new RandomAccessFile(folder.resolve("big.csv").toFile(), "rw")) {
            sparse.setLength(101 << 20);
        }
        assertThatThrownBy(() -> StudyFile.load(folder.resolve("big.csv"), DEFAULTS))
                .hasMessageContaining("limit of 100 MB");
    }

    @Test
    void damagedFilesNeverCrashTheReaders() {
        List<String> samples = List.of(
                FAULTY,
                "study,n,var1,var2,r\nS,50,A,B,.4\nS,50,A,C,.2",
                "Variable,SD,1,2\n1. A,2,-\n2. B,1,.3,-\nN = 50",
                "1\n.3 1\n1\n.2 1");
        Random random = new Random(2);
        for (int trial = 0; trial < 600; trial++) {
            byte[] bytes = samples.get(trial % samples.size()).getBytes(StandardCharsets.UTF_8);
            for (int slip = 0; slip < 3; slip++) {
                bytes[random.nextInt(bytes.length)] = (byte) ",\n\" .-1rN_;(".charAt(random.nextInt(12));
            }
            assertDoesNotThrow(() -> StudyFileFuzzer.loadAndSave(write("damaged.csv", bytes), DEFAULTS));
        }
    }
}

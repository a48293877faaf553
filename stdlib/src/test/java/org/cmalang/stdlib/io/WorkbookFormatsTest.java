package org.cmalang.stdlib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** LibreOffice and PSPP made the files "coding" from those in src/test/reference/workbooks. ReadStat made padded.sav. */
class WorkbookFormatsTest extends FileCase {
    private static final String HEADINGS = row(text("study"), text("n"), text("A_B"), text("A_C"));

    @ParameterizedTest
    @ValueSource(strings = {"coding.xlsx", "coding.xls", "coding.ods"})
    void everyFormatGivesTheVisibleColumnAndCountsAMergedStudyOnce(String name) {
        Loaded loaded = StudyFile.load(fixture(name), DEFAULTS);
        assertThat(names(loaded)).containsExactly("Müller et al.", "Birch");
        assertThat(study(loaded, 0).n()).isEqualTo(1040);
        assertThat(study(loaded, 0).r().get(0, 1)).isEqualTo(.3);
        assertThat(study(loaded, 1).r().get(0, 1)).isEqualTo(-.2);
        assertThat(study(loaded, 0).attributes())
                .containsEntry("coded", new Attribute.Text("2020-03-05"))
                .containsEntry("female", new Attribute.Numeric(.5))
                .containsEntry("note", new Attribute.Text("two lines"));
        assertWarns(loaded, "Correlation is taken to hold the correlations, but r may hold them");
    }

    @Test
    void anSpssFileGivesItsLabelsGapsAndDates() {
        Loaded loaded = StudyFile.load(fixture("coding.sav"), DEFAULTS);
        assertThat(names(loaded)).containsExactly("Müller et al.", "Birch");
        assertCorrelations(study(loaded, 0), List.of("Sleep", "Stimmung (ä)", "Stress"), .3, NA, NA);
        assertThat(study(loaded, 0).attributes())
                .isEqualTo(Map.of("quality", new Attribute.Numeric(1), "coded", new Attribute.Text("2020-03-05")));
        assertThat(StudyFile.load(fixture("padded.sav"), DEFAULTS).studies())
                .map(Sample::n)
                .containsExactly(100, 80, 120);
    }

    @ParameterizedTest
    @ValueSource(strings = {"coding.xls", "coding.ods", "coding.sav"})
    void aFileThatIsCutShortIsRefused(String name) throws IOException {
        byte[] whole = Files.readAllBytes(fixture(name));
        assertThatThrownBy(() -> StudyFile.load(write(name, Arrays.copyOf(whole, whole.length / 3)), DEFAULTS))
                .hasMessageContaining("damaged");
    }

    @Test
    void textLosesItsEscapesAndPhoneticRuns() throws IOException {
        String label =
                "<c t='inlineStr'><is><r><t>Alder_x000D_</t></r><r><t>_x005F_x0041_</t></r><rPh><t>ア</t></rPh></is></c>";
        assertThat(names(loadRows(HEADINGS + row(label, number(50), number(.3)), "")))
                .containsExactly("Alder _x0041_");
    }

    @Test
    void anIsoDateIsText() throws IOException {
        assertThat(names(loadRows(
                        HEADINGS + row("<c t='d'><v>2020-03-05T00:00:00</v></c>", number(50), number(.3)), "")))
                .containsExactly("2020-03-05");
    }

    @Test
    void aFormulaSavedAsZeroCountsOnlyIfItWasCalculated() throws IOException {
        String rows = HEADINGS
                + row(text("S"), number(50), number(.3), "<c><f>C2/2</f><v>0</v></c>")
                + row(text("T"), number(50), number(.3), number(.1));
        assertThat(study(loadRows(rows, ""), 0).r().get(0, 2)).isZero();
        assertThatThrownBy(() -> loadRows(rows, "<calcPr fullCalcOnLoad='1'/>"))
                .hasMessageContainingAll("column D (A_C)", "no saved value");
    }

    @Test
    void aFormulaThatGaveEmptyTextIsAGap() throws IOException {
        Loaded loaded = loadRows(
                HEADINGS + row(text("S"), number(50), number(.3), "<c t='str'><f>Coding!D3</f><v></v></c>"), "");
        assertThat(loaded.variables()).containsExactly("A", "B");
    }

    private Loaded loadRows(String rows, String settings) throws IOException {
        return StudyFile.load(
                write("book.xlsx", MadeWorkbook.of("<sheetData>" + rows + "</sheetData>", settings)), DEFAULTS);
    }

    private static String row(String... cells) {
        return "<row>" + String.join("", cells) + "</row>";
    }

    private static String text(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static String number(double x) {
        return "<c><v>" + x + "</v></c>";
    }
}

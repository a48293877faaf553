package org.cmalang.stdlib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Study;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookTest extends FileCase {
    private static final Object[] HEADINGS = {"study", "n", "r"};

    @Test
    void numbersAndTextAreReadWhereverTheTableStands() throws IOException {
        Path file = workbook(
                book -> fill(book.newWorksheet("Data"), 2, HEADINGS, new Object[] {17, 1040, .46}, new Object[] {
                    "B", "1.040", "−0,31**"
                }));
        assertThat(StudyFile.load(file, DEFAULTS).studies())
                .containsExactly(Study.of("17", 1040, .46), Study.of("B", 1040, -.31));
    }

    @Test
    void theFirstSheetWithCorrelationsIsReadAndOthersAreNamed() throws IOException {
        Path file = workbook(book -> {
            fill(book.newWorksheet("Code book"), 0, HEADINGS, new Object[] {"label", "size", "correlation"});
            Worksheet old = book.newWorksheet("Old");
            fill(old, 0, HEADINGS, new Object[] {"O", 50, .9});
            old.setVisibilityState(VisibilityState.HIDDEN);
            fill(book.newWorksheet("Adults"), 0, HEADINGS, new Object[] {"A", 50, .3});
            fill(book.newWorksheet("Children"), 0, HEADINGS, new Object[] {"C", 50, .2});
        });
        assertThat(names(StudyFile.load(file, DEFAULTS))).containsExactly("A");
        assertWarns(StudyFile.load(file, DEFAULTS), "sheet(all): Children");
        assertThat(names(StudyFile.load(file, DEFAULTS.sheet("children")))).containsExactly("C");
        assertThat(names(StudyFile.load(file, DEFAULTS.sheet("2")))).containsExactly("O");
        assertThatThrownBy(() -> StudyFile.load(file, DEFAULTS.sheet("Adult")))
                .hasMessageContaining("Did you mean Adults?");
    }

    @Test
    void aFormulaWithoutASavedValueIsNoGap() throws IOException {
        Path file = workbook(book -> {
            Worksheet sheet = book.newWorksheet("Data");
            fill(sheet, 0, new Object[] {"n", "A_B", "A_C"}, new Object[] {50, .3, .2}, new Object[] {50, .3});
            sheet.formula(2, 2, "B3/2");
        });
        assertThatThrownBy(() -> StudyFile.load(file, DEFAULTS))
                .hasMessageContainingAll("row 3, column C (A_C)", "no saved value");
    }

    @Test
    void aFormulaThatMayYieldEmptyTextIsAGap() throws IOException {
        Path file = workbook(book -> {
            Worksheet sheet = book.newWorksheet("Data");
            fill(sheet, 0, new Object[] {"n", "A_B", "A_C"}, new Object[] {50, .3, .2}, new Object[] {50, .3});
            sheet.formula(2, 2, "IF(B3 > 0, \"\", B3)");
        });
        Loaded loaded = StudyFile.load(file, DEFAULTS);
        assertThat(study(loaded, 1).variables()).containsExactly("A", "B");
        assertWarns(loaded, "no formula has a saved value");
    }

    @Test
    void aDateIsNeitherASizeNorACorrelation() throws IOException {
        Path file = workbook(book -> {
            Worksheet sheet = book.newWorksheet("Data");
            fill(sheet, 0, HEADINGS, new Object[] {"A", 43895, .3}, new Object[] {"B", 50, .25}, new Object[] {
                "C", 60, .3
            });
            sheet.style(1, 1).format("d-mmm").set();
            sheet.style(2, 2).format("h:mm").set();
            sheet.style(3, 1).format("[Red]\"days \"0").set();
        });
        assertThatThrownBy(() -> StudyFile.load(file, DEFAULTS))
                .hasMessageContainingAll(
                        "2 faults", "\"2020-03-05\" is not a sample size", "\"06:00\" is not a correlation");
    }

    @Test
    void aMergedCellCountsInEachOfItsRows() throws IOException {
        Path file = workbook(book -> {
            book.newWorksheet("Empty");
            Worksheet sheet = book.newWorksheet("Data");
            fill(
                    sheet,
                    0,
                    new Object[] {"study", "r", "n"},
                    new Object[] {"A", .3, 50},
                    new Object[] {"B", .2},
                    new Object[] {"C", .1});
            sheet.range(1, 2, 2, 2).merge();
        });
        Loaded loaded = StudyFile.load(file, DEFAULTS.skipInvalid());
        assertThat(loaded.studies()).containsExactly(Study.of("A", 50, .3), Study.of("B", 50, .2));
        assertThat(loaded.skipped()).containsExactly("C");
    }

    @Test
    void aLabelMergedOverItsPValuesNamesOneRow() throws IOException {
        Path file = workbook(book -> {
            Worksheet sheet = book.newWorksheet("Data");
            fill(sheet, 0, new Object[] {"", "X", "Y"}, new Object[] {"X", 1}, new Object[] {"Y", .3, 1}, new Object[] {
                "", .02
            });
            sheet.range(2, 0, 3, 0).merge();
        });
        assertCorrelations(study(StudyFile.load(file, N_100), 0), List.of("X", "Y"), .3);
    }

    @Test
    void eachSheetMayBeAStudyWhoseSizeAnotherSheetLists() throws IOException {
        Path file = workbook(book -> {
            fill(book.newWorksheet("Alder"), 0, new Object[] {"", "X", "Y"}, new Object[] {"X", 1}, new Object[] {
                "Y", .3, 1
            });
            fill(book.newWorksheet("Birch"), 0, new Object[] {"Z", "X"}, new Object[] {1, .2}, new Object[] {.2, 1});
            fill(book.newWorksheet("Read me"), 0, new Object[] {"Made-up data"});
            fill(
                    book.newWorksheet("Info"),
                    0,
                    new Object[] {"paper", "N", "prop_female"},
                    new Object[] {"birch", 80, .5},
                    new Object[] {"Alder", 50, .6},
                    new Object[] {"Cedar", 70, .4});
        });
        Loaded loaded = StudyFile.load(file, DEFAULTS.sheet("all"));
        assertThat(loaded.studies())
                .map(study -> study.name() + " " + study.n())
                .containsExactly("Alder 50", "Birch 80");
        assertCorrelations(study(loaded, 1), List.of("X", "Y", "Z"), NA, .2, NA);
        assertThat(study(loaded, 1).attributes()).containsEntry("prop_female", new Attribute.Numeric(.5));
        assertWarns(loaded, "are not read: Read me", "no sheet of that name was read: Cedar");
    }

    @Test
    void studiesOfSeveralSheetsKeepTheirLabelsAndTheirFaults() throws IOException {
        Path file = workbook(book -> {
            fill(book.newWorksheet("Mood"), 0, HEADINGS, new Object[] {"A", 50, .3}, new Object[] {"B", 60, 7});
            fill(book.newWorksheet("Sleep"), 0, HEADINGS, new Object[] {"A", 50, .2}, new Object[] {"C", 60, 8});
        });
        assertThatThrownBy(() -> StudyFile.load(file, DEFAULTS.sheet("all")))
                .hasMessageContainingAll("sheet Mood, row 3", "sheet Sleep, row 3");
        Loaded loaded = StudyFile.load(file, DEFAULTS.sheet("all").skipInvalid());
        assertThat(names(loaded)).containsExactly("A", "A (Sleep)");
        assertThat(labels(loaded)).containsOnly("A");
        assertThat(study(loaded, 1).attributes()).containsEntry("sheet", new Attribute.Text("Sleep"));
    }

    @Test
    void aSheetOfCorrelationsWinsOverOneOfOtherEffects() throws IOException {
        Path file = workbook(book -> {
            fill(book.newWorksheet("Trials"), 0, new Object[] {"study", "n", "cohens_d"}, new Object[] {"D", 50, .8});
            fill(book.newWorksheet("Surveys"), 0, HEADINGS, new Object[] {"Alder", 50, .3});
        });
        assertThat(names(StudyFile.load(file, DEFAULTS))).containsExactly("Alder");
    }

    @Test
    void aDamagedWorkbookIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(workbook(book -> fill(book.newWorksheet("Data"), 0, HEADINGS)));
        assertThatThrownBy(() -> StudyFile.load(write("cut.xlsx", Arrays.copyOf(whole, whole.length / 2)), DEFAULTS))
                .isInstanceOf(AnalysisException.class)
                .hasMessageContaining("damaged");
    }

    @Test
    void theLimitHoldsForWhatAWorkbookUnpacksTo() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            for (int megabyte = 0; megabyte < 101; megabyte++) {
                zip.write(new byte[1 << 20]);
            }
        }
        assertThatThrownBy(() -> StudyFile.load(write("packed.xlsx", bytes.toByteArray()), DEFAULTS))
                .hasMessageContaining("unpacks to more than the limit");
    }

    private Path workbook(Consumer<Workbook> content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Workbook book = new Workbook(bytes, "test", "1.0");
        content.accept(book);
        book.finish();
        return write("book.xlsx", bytes.toByteArray());
    }

    private static void fill(Worksheet sheet, int offset, Object[]... rows) {
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows[i].length; j++) {
                if (rows[i][j] instanceof Number number) {
                    sheet.value(offset + i, offset + j, number);
                } else {
                    sheet.value(offset + i, offset + j, (String) rows[i][j]);
                }
            }
        }
    }
}

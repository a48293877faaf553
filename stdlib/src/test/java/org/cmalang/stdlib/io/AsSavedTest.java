package org.cmalang.stdlib.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One small data set, saved in the ways that people and programs save it. */
class AsSavedTest extends FileCase {
    private static final List<Sample> EXPECTED = List.of(
            Study.of("Größe A", 1040, List.of("X", "Y", "Z"), .46, -.31, NA),
            Study.of("Study B", 69, List.of("X", "Y", "Z"), .4, 0, .18));
    private static final String CLEAN = "study,n,X_Y,X_Z,Y_Z\nGröße A,1040,0.46,-0.31,NA\nStudy B,69,0.4,0,0.18\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "study;n;X_Y;X_Z;Y_Z\r\nGröße A;1.040;0,46;-0,31;\r\nStudy B;69;,4;0;0,18\r\n;;;;\r\n",
                "sep=;\nstudy;n;X_Y;X_Z;Y_Z\nGröße A;1 040;0,46;−0,31;–\nStudy B;69,0;0,4;-,00;0,18\n\nAnmerkung: r = Korrelation; n = Umfang\n* p < 0,05",
                "study\tn\tX-Y\tX-Z\tY-Z\rGröße A\t1,040\t.46**\t–.31*\t—\rStudy B\t69\t.40†\t.00\t.18 ns\r",
                "study,n,X.Y,X.Z,Y.Z\n\"Größe A\",\"1,040\",\"0,46\",\"-0,31\",n/a\n\"Study B\",69,\"0,4\",0,\"0,18\"",
                "Study, Sample size (N), \"r(X,Y)\", \"r(X,Z)\", \"r(Y,Z)\"\n Gro\u0308ße\u00a0A, 1040, 4.6E-01, - .31, .\nStudy B, N = 69, ０．４, 0, r = .18",
                "Made-up data, version 3\nCreated,2021-03-04\n\n,study,n,X_Y,X_Z,Y_Z,\n,,,r,r,r,\n,Größe A,1040,0.46,-0.31,NR,\n,,,,,,\n,Study B,69,0.4,0,0.18,\n,Total,1109,,,,\nNote. N = 1,109, see text.",
                "study,n,Correlations,,\n,,X_Y,X_Z,Y_Z\nGröße A,1040,0.46,-0.31,\nstudy,n,X_Y,X_Z,Y_Z\nStudy B,69,0.4,0,0.18\nData were collected in 2019, 2020, and 2021",
                "```\n| study | n | X × Y | X × Z | Y × Z |\n|---|---:|---|---|---|\n| Größe A | 1'040 | .46 | -.31 | - |\n| Study B | 69 | .4 | 0 | .18 |\n```",
                "\"study\" \"n\" \"X_Y\" \"X_Z\" \"Y_Z\"\n\"1\" \"Größe A\" 1040 0.46 -0.31 NA\n\"2\" \"Study B\" 69 0.4 0 0.18",
                "study     n      X_Y    X_Z     Y_Z\nGröße A   1040   0.46   -0.31   NA\nStudy B   69     0.4    0       0.18",
                "r,Pearson correlation\nn,sample size\n\nstudy,ni,var1,var2,ri\nGröße A,1040,X,Y,.46\n,,x ,Z,-.31\nStudy B,69,Y,X,.4\nSTUDY B,69,Z,Y,.18\nStudy B,69,X,Z,0"
            })
    void everyFormGivesTheSameStudies(String text) {
        assertThat(load(text).studies()).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void theEncodingIsFound(String encoding, boolean marked) {
        byte[] bytes = ((marked ? "\uFEFF" : "") + CLEAN).getBytes(Charset.forName(encoding));
        Loaded loaded = StudyFile.load(write("a.txt", bytes), DEFAULTS);
        assertThat(loaded.studies()).isEqualTo(EXPECTED);
        assertThat(loaded.warnings()).isEmpty();
    }

    @Test
    void anotherCodePageIsSuspectedAndCanBeNamed() {
        Charset cyrillic = Charset.forName("windows-1251");
        Path file = write("a.csv", "study,n,r\nОпыт,50,.3".getBytes(cyrillic));
        assertWarns(StudyFile.load(file, DEFAULTS), "encoding(windows-1251)");
        assertThat(names(StudyFile.load(file, DEFAULTS.encoding(cyrillic)))).containsExactly("Опыт");
    }

    @Test
    void aPointInASampleSizeIsReadByTheFilesDecimalMark() {
        assertThat(study(load("study,n,r\nA,120.000,0.3"), 0).n()).isEqualTo(120);
        assertThat(study(load("study;n;r\nA;120.000;0,3"), 0).n()).isEqualTo(120_000);
        assertThat(refusal("study,n,r\nA,45.333,0.3")).contains("\"45.333\" is not a sample size");
    }

    @Test
    void codesForGapsAreReadOnRequest() {
        String text = "study,n,A_B,A_C,B_C,age\nS,50,.3,-99.00,ns,-99\nT,50,.3,.2,.1,30";
        assertThat(refusal(text)).contains("missing(-99)");
        Study study = study(load(text, DEFAULTS.missing(List.of("-99", "ns"))), 0);
        assertCorrelations(study, List.of("A", "B", "C"), .3, NA, NA);
        assertThat(study.attributes()).isEmpty();
    }

    @Test
    void aStarredLabelIsDataAndACommentedRowIsNot() {
        Loaded loaded = load("study,n,r\n*Study A,100,.3\n#3,100,.2\n# Study C,100,.9");
        assertThat(names(loaded)).containsExactly("*Study A", "#3");
        assertWarns(loaded, "not read", "row 4");
    }
}

package org.cmalang.stdlib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Labelled tables, bare matrices and observations. All data are made up. */
class MatrixLayoutsTest extends FileCase {
    private static final List<String> VARIABLES = List.of("Job sat", "Pay", "Age");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Table 1\nVariable,M,SD,1,2,3\n1. Job sat,3.4,.6,—,,\n2. Pay,2,.5,.46**,—,\n3. Age,40,9,.31*,−.19,—\nNote. N = 1,040. *p < .05, **p < .01",
                "N = 1040\nVariable,1,2\n1. Job sat,,\n2. Pay,.46,\n3. Age,.31,-.19",
                "N = 1040\n,1,2\nJob sat,,\nPay,.46,\nAge,.31,-.19",
                "N = 1040\n,Variable,1,2,3,M\n1,Job sat,(.85),.46,.31,3\n2,Pay,,(.9),-.19,2\n3,Age,,,(.7),40",
                "N = 1040\nVariable,2,3\n1. Job sat,.46,.31\n2. Pay,,-.19\n3. Age,,",
                ",1.0,2.0,3.0\nJob sat,1,,\nPay,.46,1,\nAge,.31,-.19,1\nM,.1,.2,.3\nα,.8,.8,.9\nN,1040,1040,1040",
                "Variable,N,α,Loading,1,2,3\nPredictors\n1. Job sat,1040,.8,.7,-\n2. Pay,1040,.8,.7,.46,-\nControls\n3. Age,1040,,,.31,-.19,-",
                "n = 1040\n\"\",\"Job.sat\",\"Pay\",\"Age\"\n\"Job sat\",1,.46,.31\n\"Pay\",.46,1,-.19\n\"Age\",.31,-.19,1",
                "n = 1040\n,Job sat,Pay\nPay,.46,\nAge,.31,-.19",
                "n = 1040\n,JS,P,A\nJob sat,1,,\nPay,.46,1,\nAge,.31,-.19,1",
                "n = 1040\nAge,Pay,Job sat,\n.31,.46,1,Job sat\n-.19,1,.46,Pay\n1,-.19,.31,Age",
                "Tabelle 1;;;\n;(1);(2);(3)\n(1) Job sat;1;;\n(2) Pay;,46***;1;\n(3) Age;,31;-,19;1\nN = 1.040;;;",
                "Table 2 Correlations (N = 1,040)\nVariable M SD 1 2 3\n1. Job sat 3.45 0.67 —\n2. Pay 2.1 .5 .46** —\n3. Age 41.1 1.2 .31* -.19 —\n* p < .05. ** p < .01.",
                "(obs=1040)\nVariable   1     2     3\nJob sat    1\nPay        .46   1\nAge        .31   -.19  1",
                "Variable,1,2\n1. Job sat,,\n2. Pay,.46**,\n,\"[.30, .60]\",\n3. Age,.31,-.19\n,\"[.1, .5]\",\"[-.3, 0]\"\nNote. Ns range from 1040 to 1100.",
                """
        Correlations,,,,
        ,,Job sat,Pay,Age
        Job sat,Pearson Correlation,1,.460**,.310**
        ,Sig. (2-tailed),,.000,.001
        ,N,1050,1050,1040
        Pay,Pearson Correlation,.460**,1,-.190
        ,Sig. (2-tailed),<.001,,.055
        ,N,1050,1050,1050
        Age,Pearson Correlation,.310**,-.190,1
        ,Sig. (2-tailed),.001,.055,
        ,N,1040,1050,1050
        **. Correlation is significant at the 0.01 level (2-tailed).,,,,""",
                "ROWTYPE_,VARNAME_,Job sat,Pay,Age\nMEAN,,1.5,2.5,3\nN,,1040,1040,1040\nCORR,Job sat,1,.46,.31\nCORR,Pay,.46,1,-.19\nCORR,Age,.31,-.19,1"
            })
    void tablesAreReadAsPrinted(String text) {
        Loaded loaded = load(text);
        assertThat(loaded.layout()).isEqualTo(Layout.TABLE);
        assertThat(loaded.variables()).isEqualTo(VARIABLES);
        assertCorrelations(study(loaded, 0), VARIABLES, .46, .31, -.19);
        assertThat(study(loaded, 0).n()).isEqualTo(1040);
    }

    @Test
    void variablesMayBeCalledLikeStatistics() {
        Study study = study(load(",M,SD,N,M,NA\nN,2.5,.7,1,,\nM,3.1,.6,-.3,1,\nNA,3,.5,-.1,.2,1", N_100), 0);
        assertCorrelations(study, List.of("N", "M", "NA"), -.3, -.1, .2);
        assertThat(study.sd().orElseThrow().toArray()).containsExactly(.7, .6, .5);
    }

    @Test
    void severalTablesAreNamedByTheirTitlesOrByAColumn() {
        Loaded titled = load("Study A (N = 103)\n,x,y\nx,1,\ny,.46,1\n\nStudy B\n,x,z\nx,1,\nz,.55,1\nNote. N = 69");
        assertThat(titled.studies())
                .containsExactly(
                        Study.of("Study A", 103, List.of("x", "y"), .46),
                        Study.of("Study B", 69, List.of("x", "z"), .55));
        Loaded stacked = load(
                "study,n,year,var,x,y\nA,103,1990,x,1,.46\nA,103,1990,y,.46,1\nB,69,1991,x,1,.4\nB,69,1991,y,.4,1");
        assertThat(names(stacked)).containsExactly("A", "B");
        assertThat(study(stacked, 1))
                .isEqualTo(new Study(
                        "B",
                        List.of("x", "y"),
                        CorrelationMatrix.of(.4),
                        69,
                        Optional.empty(),
                        Map.of("year", new Attribute.Numeric(1991))));
    }

    @Test
    void halvesThatDifferAreRefusedUnlessOneIsChosen() {
        String text = ",A,B\nA,.85,.4\nB,.46,1";
        assertThat(refusal(text, N_100))
                .contains("diagonal, r(A,A), is \".85\"", "two values: .46 here and .4 in row 2", "triangle(lower)");
        assertThat(study(load(text, N_100.triangle(LoadOptions.Half.LOWER)), 0)
                        .r()
                        .get(0, 1))
                .isEqualTo(.46);
        assertThat(study(load(text, N_100.triangle(LoadOptions.Half.UPPER)), 0)
                        .r()
                        .get(0, 1))
                .isEqualTo(.4);
    }

    @Test
    void aTableMustHaveOneSampleSizeAndReadableCells() {
        assertThat(refusal(",A,B\nA,1,\nB,.46,1")).contains("no sample size", "sizes()");
        assertThat(refusal(",A,B\nA,1,\nB,.46,1\nNote. n = 50 men; n = 60 women."))
                .contains("several sample sizes, 50 and 60");
        assertThat(refusal(",A,B\nB,.3,\nC,ns,ns", N_100)).contains("row 3, column B (A)", "\"ns\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FULL    | 1 .1 .2 .3/.1 1 .4 .5/.2 .4 1 .6/.3 .5 .6 1//1 NA .2 .3/NA NA NA NA/.2 NA 1 .6/.3 NA .6 1
            LOWER   | 1/.1 1/.2 .4 1/.3 .5 .6 1/Study 2/1/NA NA/.2 NA 1/.3 NA .6 1
            STACKED | 1 .1 .2 .3 1 .4 .5 1 .6 1/1\\tNA .2 .3 NA NA NA 1 .6 1
            """)
    void bareMatricesAreReadInEachForm(Layout layout, String lines) {
        String text = lines.replace("/", "\n").replace("\\t", "\t");
        LoadOptions sizes = DEFAULTS.sizes(List.of(50, 60));
        List<Sample> expected =
                List.of(Study.of("data 1", 50, .1, .2, .3, .4, .5, .6), Study.of("data 2", 60, NA, .2, .3, NA, NA, .6));
        assertThat(load(text, sizes.layout(layout)).studies()).isEqualTo(expected);
        assertThat(load(text, sizes).studies()).isEqualTo(expected);
        assertThat(load(text, sizes).layout()).isEqualTo(layout);
        assertThat(refusal(text)).contains("2 matrices but no sample sizes");
        assertThat(refusal(text, DEFAULTS.sizes(List.of(1, 2, 3)))).contains("3 sample sizes", "2 studies");
    }

    @Test
    void bareMatricesTakeNamesFromAboveOrFromTheLeft() {
        assertThat(load("Job sat,Pay,Age\n1,.46,.31\n.46,1,.19\n.31,.19,1", N_100)
                        .variables())
                .isEqualTo(VARIABLES);
        assertThat(load("Job sat,1\nPay,.46,1\nAge,.31,.19,1", N_100).variables())
                .isEqualTo(VARIABLES);
    }

    @Test
    void aLineOfTheWrongLengthIsNamed() {
        assertThat(refusal("1 .3 1\n1 .3 .2 1\n1 .2 1", N_100.layout(Layout.STACKED)))
                .contains("row 2", "4 values where the stacked layout needs 3");
        assertThat(refusal("1 .3\n.3 1\n1 .2", N_100.layout(Layout.FULL)))
                .contains("does not fit layout(full)", "3 rows");
    }

    @Test
    void observationsGiveCorrelationsDeviationsAndSize() {
        String text =
                "id,x,y,sex\n1,1000000001,2,m\n2,1000000002,1,f\n3,1000000003,5,m\n4,1000000004,4,f\n5,7,NA,f\n6,1000000005,8,f";
        assertThat(refusal(text)).contains("layout(raw)");
        Loaded loaded = load(text, DEFAULTS.layout(Layout.RAW));
        // By hand: Sxx = 10, Syy = 30 and Sxy = 15 over five complete rows.
        assertThat(study(loaded, 0).r().get(0, 1)).isCloseTo(15 / Math.sqrt(300), within(1e-12));
        assertThat(study(loaded, 0).sd().orElseThrow().toArray())
                .containsExactly(new double[] {Math.sqrt(2.5), Math.sqrt(7.5)}, within(1e-12));
        assertThat(study(loaded, 0).n()).isEqualTo(5);
        assertThat(loaded.variables()).containsExactly("x", "y");
        assertWarns(loaded, "listwise", "1 of 6");
    }

    @Test
    void observationsMayBeGroupedAndMustVary() {
        String text = "site,x,y\na,1,2\na,2,1\na,4,4\nb,1,3\nb,2,3\nb,3,3";
        LoadOptions grouped = DEFAULTS.layout(Layout.RAW).study("site");
        assertThat(refusal(text, grouped)).contains("column C (y), study b: the column does not vary");
        assertThat(names(load(text, grouped.skipInvalid()))).containsExactly("a");
        assertThat(refusal(text, grouped.study("sites"))).contains("Did you mean site?");
    }
}

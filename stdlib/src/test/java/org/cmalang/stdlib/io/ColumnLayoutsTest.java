package org.cmalang.stdlib.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The long, wide and single layouts. All data are made up. */
class ColumnLayoutsTest extends FileCase {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Math_Verbal,Math_Spatial,Verbal_Spatial                       | Math,Verbal,Spatial
            job_sat_job_perf,job_sat_job_com,job_perf_job_com             | job_sat,job_perf,job_com
            job_sat.pay,job_sat.age,pay.age                               | job_sat,pay,age
            self-esteem_anxiety,self-esteem_mood,anxiety_mood             | self-esteem,anxiety,mood
            Job sat x Pay,Job sat with Age,Pay vs Age                     | Job sat,Pay,Age
            x_1_x_2,x_1_x_3,x_2_x_3                                       | x_1,x_2,x_3
            r_X_M,r_X_Y,r_M_Y                                             | X,M,Y
            x_y,x_z,y_z                                                   | x,y,z
            rxy,rxz,ryz                                                   | x,y,z
            AUT_COM,AUT_REL,COM_REL                                       | AUT,COM,REL
            R_I,R_A,I_A                                                   | R,I,A
            N_E,N_O,E_O                                                   | N,E,O
            PA_NA,PA_LS,NA_LS                                             | PA,NA,LS
            reading_cortisol,reading_size,cortisol_size                   | reading,cortisol,size
            height~~weight,height~~age,weight~~age                        | height,weight,age
            """)
    void headingsDivideIntoVariables(String headings, String variables) {
        Loaded loaded = load("study,n," + headings + ",pct_female,p_value\nS,100,.3,.2,.1,.45,.04");
        assertThat(loaded.layout()).isEqualTo(Layout.WIDE);
        assertThat(loaded.variables()).containsExactly(variables.split(","));
        assertCorrelations(study(loaded, 0), loaded.variables(), .3, .2, .1);
        assertThat(study(loaded, 0).attributes()).containsOnlyKeys("pct_female", "p_value");
    }

    @Test
    void numberedHeadingsLeaveTheVariablesUnnamedUnlessNamed() {
        String text = "n,r23,r12,r13\n100,.1,.3,.2";
        assertThat(study(load(text), 0)).isEqualTo(Study.of("data", 100, .3, .2, .1));
        assertCorrelations(
                study(load(text, DEFAULTS.variables(List.of("A", "B", "C"))), 0), List.of("C", "B", "A"), .1, .2, .3);
        assertThat(study(load("n,r12,r112\n100,.3,.2"), 0).r().get(0, 11)).isEqualTo(.2);
        assertThat(study(load("n,r21,r112\n100,.3,.2"), 0).r().get(1, 10)).isEqualTo(.2);
    }

    @Test
    void aHeadingThatDividesInTwoWaysNeedsTheVariables() {
        String text = "study,n,job_sat_pay\nS,100,.3";
        assertThat(refusal(text)).contains("ambiguous", "job with sat_pay", "job_sat with pay");
        assertThat(load(text, DEFAULTS.expectedVariables(List.of("pay", "job_sat")))
                        .variables())
                .containsExactly("job_sat", "pay");
    }

    @Test
    void columnsThatDescribeAPairOrAVariableAreNoPairs() {
        Loaded loaded = load(
                "study,N,A_B,A_C,B_C,n_A_B,se_A_B,sd_A,sd_B,sd_C,alpha_A,alpha_B,white_students\nS,100,.3,.2,0,90,.1,.5,2,3,.8,.9,.6");
        assertThat(loaded.variables()).containsExactly("A", "B", "C");
        assertThat(study(loaded, 0).n()).isEqualTo(90);
        assertThat(study(loaded, 0).sd().orElseThrow().toArray()).containsExactly(.5, 2, 3);
        assertThat(study(loaded, 0).attributes()).containsOnlyKeys("se_A_B", "alpha_A", "alpha_B", "white_students");
        assertWarns(
                loaded,
                "smallest",
                "S (90 to 100)",
                "white_students is read as an attribute, but may hold correlations");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "study,ni,var1,var2,ri",
                "sample_id,n,construct_x,construct_y,rxyi",
                "Author,Sample size,Variable 1,Variable 2,Correlation",
                "id,N,x_name,y_name,r",
                "Paper,N,predictor,outcome,Pearson's r",
                "Quelle,N,erste,zweite,Korrelation",
                "id,ni,var1,var2,yi"
            })
    void longFilesMayHaveTheirRowsAndPairsInAnyOrder(String headings) {
        Loaded loaded = load(headings
                + "\nA,100,PA,NA,-.3\nB,50,LS,NA,-.2\nA,100,LS,PA,.4\nA,100,NA,LS,-.1\nB,50,PA,NA,NA\nB,50,PA,LS,.5");
        assertThat(loaded.layout()).isEqualTo(Layout.LONG);
        assertCorrelations(study(loaded, 0), List.of("PA", "NA", "LS"), -.3, .4, -.1);
        assertCorrelations(study(loaded, 1), List.of("PA", "NA", "LS"), NA, .5, -.2);
    }

    @Test
    void aLongFileMayNameBothVariablesInOneColumnOrOnlyNumberThem() {
        assertCorrelations(
                study(load("study,n,pair,r\nS,50,A-B,.3\nS,50,B-C,.2"), 0), List.of("A", "B", "C"), .3, NA, .2);
        assertThat(study(load("study,n,i,j,r\nS,50,3,2,.1\nS,50,1,2,.3\nS,50,1,1,1"), 0))
                .isEqualTo(Study.of("S", 50, .3, NA, .1));
    }

    @Test
    void theSameLabelWithAnotherYearOrAuthorIsAnotherStudy() {
        assertThat(names(load("author,year,n,var1,var2,r\nA,2001,50,x,y,.3\n,,,x,z,.2\nA,2002,60,y,z,.1")))
                .containsExactly("A (2001)", "A (2002)");
        assertThat(names(load("author,study,n,var1,var2,r\nA,1,50,x,y,.3\nB,1,50,x,z,.2")))
                .containsExactly("1 (A)", "1 (B)");
    }

    @Test
    void slipsInLabelsAndNamesAreWarnedOf() {
        assertWarns(
                load("study,n,var1,var2,r\nStudy A (2001),50,Math,Verbal,.3\nStudy A 2001,50,Math,Verbl,.2"),
                "Verbal / Verbl",
                "Study A (2001) / Study A 2001");
    }

    @Test
    void onlyWhatIsConstantWithinAStudyIsAnAttribute() {
        Loaded loaded = load(
                "study,n,var1,var2,r,vi,Mean age,peer\nS,50,x,y,.3,.01,31.5,TRUE\nS,48,x,z,.2,.02,,TRUE\nS,10,y,z,NA,NA,,");
        assertThat(study(loaded, 0).attributes())
                .isEqualTo(Map.of("Mean_age", new Attribute.Numeric(31.5), "peer", new Attribute.Text("true")));
        assertThat(study(loaded, 0).n()).isEqualTo(48);
        assertThat(String.join(" ", loaded.notes())).contains("differ between the rows of a study: vi");
    }

    @Test
    void equalLabelsInTheSingleLayoutAreSeparateStudies() {
        Loaded loaded = load(
                "authors,year,ni,ri,design\nA,2009,109,.187,none\nA,2011,749,.162,x\nB,2011,55,0,x\nB,2011,55,.1,x");
        assertThat(loaded.layout()).isEqualTo(Layout.SINGLE);
        assertThat(names(loaded)).containsExactly("A (2009)", "A (2011)", "B #1", "B #2");
        assertThat(study(loaded, 0).attributes()).containsEntry("design", new Attribute.Text("none"));
    }

    @Test
    void optionsNameColumnsWithAnyHeading() {
        Loaded loaded = load(
                "who,how many,a,b,strength\nS,50,x,y,.3",
                DEFAULTS.study("who")
                        .sizeColumn("how_many")
                        .correlationColumn("strength")
                        .pairColumns(List.of("a", "b")));
        assertThat(loaded.studies()).containsExactly(Study.of("S", 50, List.of("x", "y"), .3));
    }

    @Test
    void fishersZIsNotTakenForACorrelation() {
        assertWarns(load("study,ni,yi,vi\nS,103,.31,.01"), "yi is taken to hold Fisher's z");
        assertWarns(load("study,ni,yi,vi\nS,103,.31,.008"), "yi is taken to hold the correlations");
        assertThat(study(load("study,ni,ri,yi,vi\nS,103,.3,.31,.01"), 0).r().get(0, 1))
                .isEqualTo(.3);
    }

    @Test
    void aHundredThousandStudiesLoad() {
        StringBuilder text = new StringBuilder("study,n,r\n");
        IntStream.range(0, 100_000).forEach(k -> text.append("S").append(k).append(",50,.3\n"));
        assertThat(load(text.toString()).studies()).hasSize(100_000).endsWith(Study.of("S99999", 50, .3));
    }

    @Test
    void theMostVariablesLoadAndOneMoreIsRefused() {
        String headings =
                IntStream.rangeClosed(2, 200).mapToObj(i -> ",x1_x" + i).collect(Collectors.joining());
        String values = ",.01".repeat(199);
        assertThat(load("n" + headings + "\n900" + values).variables()).hasSize(200);
        assertThat(refusal("n,x1_x201" + headings + "\n900,.01" + values)).contains("more than 200 variables");
    }
}

package org.cmalang.stdlib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values other than r. The expected ones are from src/test/reference/conversions.R. */
class MetricsTest extends FileCase {
    private static final List<String> ABC = List.of("A", "B", "C");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            study,n,fisher_z/S,50,.62              |      | .5511280285 | 50
            study,n,r (Fisher z)/S,50,1.31         |      | .8642754128 | 50
            study,n,r'/S,50,.62                    |      | .5511280285 | 50
            study,n,z,var_z/S,103,.62,.01          |      | .5511280285 | 103
            study,ni,yi,vi/S,50,.62,.0213          |      | .5511280285 | 50
            study,Zr,VZr/S,.62,.0213               |      | .5511280285 | 50
            study,z,SE/S,.62,.125                  | z    | .5511280285 | 67
            study,n,r,z/S,50,.1,.62                | z    | .5511280285 | 50
            study,n,fisher_z/S,50,.62              | r    | .62         | 50
            study,n,t/S,50,2.5                     | t    | .3394221167 | 50
            study,t,df/S,2.5**,48                  | t    | .3394221167 | 50
            study,n,cohens_d/S,80,.8               |      | .3713906764 | 80
            study,d,n1,n2/S,.8,20,60               | d    | .3273268354 | 80
            study,n,es,kind/S,50,2.5,t             | kind | .3394221167 | 50
            study,n,es,kind/S,80,.8,Cohen's d      | kind | .3713906764 | 80
            study,n,cov,sd1,sd2/S,50,1.2,2,3       | cov  | .2          | 50
            study,n,r_from_z,z/S,50,.55,.62        |      | .55         | 50
            """)
    void aValueIsConverted(String text, String metric, double r, int n) {
        Study study = study(load(lines(text), metric == null ? DEFAULTS : DEFAULTS.metric(metric)), 0);
        assertThat(study.r().get(0, 1)).isCloseTo(r, within(1e-9));
        assertThat(study.n()).isEqualTo(n);
        assertThat(study.variables()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"z", "d", "t"})
    void aLetterAloneIsTooLittleEvidence(String heading) {
        assertThat(refusal("study,n," + heading + "\nS,50,.6")).contains("metric(" + heading + ")");
    }

    @Test
    void namingAColumnDoesNotMakeItsValuesCorrelations() {
        Loaded loaded = load(lines("study,n,r,es/S,50,.55,.62"), DEFAULTS.correlationColumn("es"));
        assertThat(study(loaded, 0).r().get(0, 1)).isCloseTo(.5511280285, within(1e-9));
        assertWarns(loaded, "es is taken to hold Fisher's z", "metric(r)");
    }

    @Test
    void aCapitalLetterMayNameAVariable() {
        Loaded loaded = load(lines("study,n,D,E/S,50,.3,.2"), DEFAULTS.correlationColumn("D"));
        assertThat(study(loaded, 0).r().get(0, 1)).isEqualTo(.3);
        assertWarns(loaded, "suggests Cohen's d");
    }

    @Test
    void theVarianceOfRInALargeSampleIsNotTakenForThatOfZ() {
        assertThat(study(load(lines("study,ni,yi,vi/S,1000,.2,.00092")), 0).r().get(0, 1))
                .isEqualTo(.2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "4/1.2 9/.8 2.4 4",
                ",A,B,C/A,4,,/B,1.2,9,/C,.8,2.4,4",
                "cov_A_B,cov_A_C,cov_B_C,var_A,var_B,var_C/1.2,.8,2.4,4,9,4",
                "var1,var2,cov/A,B,1.2/A,C,.8/B,C,2.4/A,A,4/B,B,9/C,C,4"
            })
    void covariancesGiveCorrelationsAndDeviations(String text) {
        Study study = study(load(lines(text), N_100.metric("cov").variables(ABC)), 0);
        assertThat(study.r().pairs().toArray()).containsExactly(new double[] {.2, .2, .4}, within(1e-12));
        assertThat(study.sd()).contains(Vector.of(2, 3, 2));
    }

    @Test
    void columnsOfZWinOverThoseOfROnRequest() {
        Loaded loaded = load(lines("study,n,A_B,A_C,z_A_B,z_A_C/S,50,.1,.1,.62,0"), DEFAULTS.metric("z"));
        assertThat(study(loaded, 0).r().get(0, 1)).isCloseTo(.5511280285, within(1e-9));
        assertThat(loaded.variables()).isEqualTo(ABC);
    }

    @Test
    void controlsReduceNAndTheDegreesOfFreedom() {
        Study study =
                study(load(lines("study,n,t,k/S,50,2.5,3"), DEFAULTS.metric("t").controls("k")), 0);
        assertThat(study.r().get(0, 1)).isCloseTo(.3492151479, within(1e-9));
        assertThat(study.n()).isEqualTo(47);
        assertThat(study(load(lines(",A,B/A,1/B,.3,1"), N_100.controls("2")), 0).n())
                .isEqualTo(98);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            study,n,es,kind/S,50,4.2,F          | kind | "F" is not a metric
            study,n,es/S,50,.3                  | zz   | neither a metric nor a column
            study,n,z/S,50,99                   | z    | missing(99)
            study,n,t/S,,2.5                    | t    | without its N
            study,n,var1,var2,cov/S,50,A,B,1.2  | cov  | needs the variances
            study,n,cov,sd1,sd2/S,50,7,2,3      | cov  | too large for its variances
            """)
    void whatCannotBeConvertedIsNamed(String text, String metric, String message) {
        assertThat(refusal(lines(text), DEFAULTS.metric(metric))).contains(message);
    }
}

package org.cmalang.stdlib.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.cmalang.stdlib.study.Examples;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The conventional columns of the tables of Song (2011), to the digits printed there. */
class ThesisTablesTest {
    private static double[] rho(Estimator estimator, StudySet set) {
        return Pooling.by(estimator).pool(set).rho().pairs().toArray();
    }

    @ParameterizedTest
    @CsvSource({"0, .20, .50", "1, .42, .80", "2, .22, .60", "3, .19, .59"})
    void table2HasTheAsymptoticIntervalOfEachStudy(int study, double lower, double upper) {
        Pooled alone = Pooling.by(Estimator.MAWA).pool(Examples.VITAMIN_C.keepStudies(k -> k == study));
        assertThat(alone.lower().get(0)).isCloseTo(lower, within(.005));
        assertThat(alone.upper().get(0)).isCloseTo(upper, within(.005));
    }

    @Test
    void table3HasThePooledInterval() {
        PooledCorrelation pooled = Pooling.by(Estimator.MAWA)
                .pool(Examples.VITAMIN_C)
                .correlations()
                .get(0);
        assertThat(new double[] {pooled.rho(), pooled.lower(), pooled.upper()})
                .containsExactly(new double[] {.43, .34, .52}, within(.005));
    }

    @ParameterizedTest
    @CsvSource({
        "103, 69, 69, 70, .413, .469, .227, .412, .472, .253",
        "7, 5, 7, 5, .411, .466, .224, .410, .469, .248",
        "10, 10, 10, 30, .368, .517, .227, .368, .519, .255",
        "10, 7, 7, 7, .413, .471, .227, .411, .473, .253",
        "400, 400, 400, 400, .407, .483, .231, .406, .485, .255"
    })
    void tables5And6(
            int n1, int n2, int n3, int n4, double m12, double m13, double m23, double j12, double j13, double j23) {
        StudySet set = Examples.sat(n1, n2, n3, n4);
        assertThat(rho(Estimator.MAWA, set)).containsExactly(new double[] {m12, m13, m23}, within(.0005));
        assertThat(rho(Estimator.JAWA, set)).containsExactly(new double[] {j12, j13, j23}, within(.0005));
    }

    @Test
    void table8() {
        assertThat(rho(Estimator.MAWA, Examples.ANXIETY))
                .containsExactly(new double[] {.544, -.381, -.598}, within(.0005));
        // The thesis prints .605 for the first; an independent implementation gives .605807.
        assertThat(rho(Estimator.JAWA, Examples.ANXIETY))
                .containsExactly(new double[] {.606, -.378, -.653}, within(.0005));
    }

    @Test
    void theCovariancesOfTheFirstSatStudyAreThoseOf4point20() {
        double[][] gamma =
                StudyBlocks.ofBecker(Examples.sat(103, 69, 69, 70)).get(0).v();
        assertThat(gamma[0]).containsExactly(new double[] {.0060, .0008, .0020}, within(.00005));
        assertThat(gamma[2]).containsExactly(new double[] {.0020, .0037, .0090}, within(.00005));
    }

    /** From an independent implementation. The thesis quotes 9.34 for SAT, from rounded covariances. */
    @Test
    void beckersQAndTheStandardErrors() {
        assertThat(QTest.becker(Examples.sat(103, 69, 69, 70)).statistic()).isCloseTo(9.3984532, within(1e-7));
        assertThat(QTest.becker(Examples.VITAMIN_C).statistic()).isCloseTo(4.5374505, within(1e-7));
        assertThat(QTest.becker(Examples.ANXIETY).statistic()).isCloseTo(8.8460203, within(1e-7));
        assertThat(QTest.becker(Examples.ANXIETY).df()).isEqualTo(6);
        assertThat(Pooling.by(Estimator.JAWA).pool(Examples.ANXIETY).se().toArray())
                .containsExactly(new double[] {.068269386056406, .088540792535361, .06256863474892}, within(1e-12));
    }

    /** From an independent implementation. */
    @Test
    void fishersTestOfTwoStudies() {
        QTest test = QTest.fisher(Examples.VITAMIN_C.keepStudies(k -> k < 2));
        assertThat(test.statistic()).isCloseTo(3.3619742, within(1e-7));
        assertThat(test.p()).isCloseTo(.066718038, within(1e-8));
    }
}

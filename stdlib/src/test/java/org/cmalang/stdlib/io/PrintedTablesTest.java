package org.cmalang.stdlib.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cmalang.stdlib.study.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices that a program or a page has cut up, stacked or trimmed. */
class PrintedTablesTest extends FileCase {
    private static final String SPLIT_FILE = """
            Correlations,,,,
            Gender,,,A,B
            male,A,Pearson Correlation,1,.3
            ,,N,50,50
            ,B,Pearson Correlation,.3,1
            ,,N,50,50
            female,A,Pearson Correlation,1,.5
            ,,N,70,70
            ,B,Pearson Correlation,.5,1
            ,,N,70,70
            """;

    @Test
    void eachGroupOfASplitFileIsAStudy() {
        Loaded loaded = load(SPLIT_FILE);
        assertThat(names(loaded)).containsExactly("male", "female");
        assertThat(study(loaded, 1).n()).isEqualTo(70);
        assertCorrelations(study(loaded, 1), List.of("A", "B"), .5);
    }

    @Test
    void controlVariablesAreNoGroups() {
        assertThat(refusal(SPLIT_FILE.replace("Gender", "Control Variables"))).contains("two values");
    }

    @Test
    void theBlocksThatRPrintsAreOneMatrix() {
        Loaded loaded = load("""
                     A    B
                A 1.00 0.30
                B 0.30 1.00
                C 0.20 0.40
                     C
                A 0.20
                B 0.40
                C 1.00
                """, N_100);
        assertThat(loaded.studies()).hasSize(1);
        assertCorrelations(study(loaded, 0), List.of("A", "B", "C"), .3, .2, .4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "One\n@N = 50\nTwo\n@N = 80\n",
                "@N = 50\n@N = 80\n",
                "N = 50\n@N = 80\n@",
                "One\nN = 50\n@Two\nN = 80\n@"
            })
    void stackedTablesHaveTheirSizesAllAboveOrAllBelow(String page) {
        Loaded loaded = load(page.replace("@", ",A,B\nA,1,\nB,.3,1\n"));
        assertThat(loaded.studies()).extracting(Sample::n).containsExactly(50, 80);
    }

    @Test
    void anUpperTriangleMayLackItsEmptyColumnAndRow() {
        Loaded loaded = load("Variable,2,3\n1. A,.3,.2\n2. B,,.4\n", N_100);
        assertCorrelations(study(loaded, 0), List.of("A", "B", "Variable 3"), .3, .2, .4);
        assertWarns(loaded, "taken to be Variable 3");
    }
}

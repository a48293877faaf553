package org.cmalang.interpreter.command.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.cmalang.interpreter.result.Fields;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TidyTableTest {
    private static final List<String> ABC = List.of("A", "B", "=C");

    @TempDir
    Path folder;

    @Test
    void estimatesGetARowForEachPair() {
        TidyTable table = new TidyTable(Fields.builder()
                .field("rho", Vector.of(.5, Double.NaN, -.25))
                .field("vcov", Matrix.of(new double[3][3]))
                .field("sd_ratio", Vector.of(1, 2, 3))
                .field("k", 4)
                .field("variables", ABC)
                .build());
        assertThat(written(table)).hasContent("var1,var2,rho,k\nA,B,0.5,4\nA,'=C,,4\nB,'=C,-0.25,4");
        assertThat(table.leftOut()).containsExactly("vcov", "sd_ratio");
    }

    @Test
    void aMatrixGetsARowForEachStudyAndPair() {
        TidyTable table = new TidyTable(Fields.builder()
                .field("studies", List.of("S", "T"))
                .field("rho", Matrix.of(new double[][] {{.1}, {.2}}))
                .field("shift", Vector.of(1, 2))
                .field("variables", List.of("A", "B"))
                .build());
        assertThat(written(table)).hasContent("study,var1,var2,rho,shift\nS,A,B,0.1,1\nT,A,B,0.2,2");
    }

    @Test
    void coefficientsGoByTermEvenIfThereAreAsManyPairs() {
        TidyTable table = new TidyTable(Fields.builder()
                .field("rho", Vector.of(.1, .2, .3))
                .field("terms", List.of("x", "y", "z"))
                .field("beta", Vector.of(1, 2, 3))
                .field("variables", ABC)
                .build());
        assertThat(written(table)).hasContent("term,beta\nx,1\ny,2\nz,3");
        assertThat(table.leftOut()).containsExactly("rho");
    }

    @Test
    void recordsByEstimatorGetARowForEach() {
        TidyTable table = new TidyTable(Fields.builder()
                .field(
                        "mse",
                        Fields.builder().field("mle", .1).field("mawa", .2).build())
                .build());
        assertThat(written(table)).hasContent("estimator,mse\nmle,0.1\nmawa,0.2");
    }

    @Test
    void severalTestsGetARowEach() {
        TidyTable table = new TidyTable(Fields.builder()
                .field("method", "all")
                .field(
                        "statistic",
                        Fields.builder().field("lr", .7).field("meng", .9).build())
                .field("rho", Vector.of(.1, .2, .3))
                .field("weights", Vector.of(0, 1))
                .field("variables", ABC)
                .build());
        assertThat(written(table)).hasContent("method,statistic\nlr,0.7\nmeng,0.9");
        assertThat(table.leftOut()).containsExactly("rho", "weights");
    }

    @Test
    void estimatesGoByParameterEvenIfThereAreAsManyPairs() {
        TidyTable table = new TidyTable(Fields.builder()
                .field("parameters", List.of("B ~ A", "C ~ A", "C ~ B"))
                .field("estimate", Vector.of(1, 2, 3))
                .field("rho", Vector.of(.1, .2, .3))
                .field("variables", ABC)
                .build());
        assertThat(written(table)).hasContent("parameter,estimate\nB ~ A,1\nC ~ A,2\nC ~ B,3");
        assertThat(table.leftOut()).containsExactly("rho");
    }

    @Test
    void methodsWithTheirOwnEstimatesGetARowForEachPair() {
        Fields byMethod = Fields.builder().field("pet", Vector.of(1, 2, 3)).build();
        TidyTable table = new TidyTable(Fields.builder()
                .field("rho", byMethod)
                .field("statistic", byMethod)
                .field("variables", ABC)
                .build());
        assertThat(written(table))
                .content()
                .startsWith("method,var1,var2,rho,statistic")
                .contains("pet,A,B,1,1")
                .hasLineCount(4);
    }

    private Path written(TidyTable table) {
        table.write(folder.resolve("table.csv"));
        return folder.resolve("table.csv");
    }
}

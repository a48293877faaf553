package org.cmalang.interpreter.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.PooledMatrix;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;

class TextRendererTest {
    private static final List<String> FIVE = List.of("A", "B", "C", "D", "E");

    @Test
    void setsEstimatesByPair() {
        Result.Builder result = Result.of("mle")
                .title("Estimate")
                .show(Estimates.of(List.of("Math", "Spatial", "Verbal"))
                        .rho("rho", Vector.of(.40299, -.04446, Double.NaN))
                        .interval(.9, Vector.of(.3, -.15, Double.NaN), Vector.of(.5, .06, Double.NaN)))
                .note("One note.")
                .note("Another.");
        assertThat(plain(result)).isEqualTo("""
                Estimate

                Correlation       rho         90% CI
                ────────────────────────────────────
                Math–Spatial     .403   [.300, .500]
                Math–Verbal     -.044  [-.150, .060]
                Spatial–Verbal     NA             NA

                One note.
                Another.
                """);
    }

    @Test
    void addsDecimalsForSmallStandardErrors() {
        Estimates estimates =
                Estimates.of(List.of("X", "Y")).rho("rho", Vector.of(.123456)).se(Vector.of(.00091));
        assertThat(plain(Result.of("mle").show(estimates))).contains("X–Y          .12346  .00091");
    }

    @Test
    void cutsAWideTriangleIntoPanels() {
        Estimates estimates = Estimates.of(FIVE).rho("Estimate", Vector.generate(10, k -> (k + 1) / 100.0));
        assertThat(new TextRenderer(20, false)
                        .render(Result.of("mle").show(estimates).build()))
                .isEqualTo("""
                        Estimate
                                 1     2
                        ────────────────
                        1. A
                        2. B  .010
                        3. C  .020  .050
                        4. D  .030  .060
                        5. E  .040  .070

                                 3     4
                        ────────────────
                        4. D  .080
                        5. E  .090  .100
                        """);
    }

    @Test
    void putsCountsAboveThePooledCorrelations() {
        StudySet studies =
                StudySet.of(Study.of("all", 1000, FIVE, new double[10]), Study.of("one", 40, List.of("A", "E"), .1));
        PooledMatrix matrix = new PooledMatrix(studies, Vector.generate(10, k -> (k + 1) / 100.0));
        assertThat(plain(Result.of("mle").show(matrix)))
                .containsPattern("1. A +—(  1 \\(1,000\\)){3}  2 \\(1,040\\)")
                .containsPattern("5. E +.040 +.070 +.090 +.100 +—");
    }

    @Test
    void linesUpDecimalPointsBesideWideAndHostileLabels() {
        Table.Builder table = Table.of("Study", "x")
                .row("数学", Cell.estimate(12.5, 1))
                .row("e\u0301", Cell.correlation(.25))
                .row("\033c", Cell.count(1040));
        assertThat(plain(Result.of("studies").show(table)).lines().skip(2))
                .containsExactly("数学        12.5", "e\u0301             .250", "\\u001bc  1,040");
    }

    @Test
    void wrapsNotesButNotEquations() {
        Result result =
                Result.of("mle").note("Four studies, N = 1,040; and more").build();
        assertThat(new TextRenderer(18, false).render(result)).isEqualTo("Four studies,\nN = 1,040; and\nmore\n");
    }

    @Test
    void printsValuesOnOneLineAndMatricesOnTheirOwn() {
        List<Field> values = List.of(
                new Field.Text("x ="),
                new Field.Numbers(Vector.of(2.0 / 3, 123456789, Double.NaN)),
                Field.texts(List.of("A")),
                new Field.Correlations(CorrelationMatrix.of(-.25), List.of("A", "B")));
        assertThat(TextRenderer.PLAIN.render(values)).isEqualTo("""
                x = [0.6666667, 123456789, NA] ["A"]
                       A      B
                ───────────────
                A   1     -0.25
                B  -0.25   1
                """);
    }

    private static String plain(Result.Builder result) {
        return TextRenderer.PLAIN.render(result.build());
    }
}

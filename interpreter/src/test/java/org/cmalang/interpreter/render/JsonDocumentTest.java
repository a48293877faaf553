package org.cmalang.interpreter.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Fields;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Location;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.junit.jupiter.api.Test;

class JsonDocumentTest {
    private static final Location PLACE = DiagnosticRendererTest.place("let x = mle", "mle");

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final JsonDocument document = new JsonDocument(out);

    @Test
    void listsResultsWarningsAndErrors() {
        document.result(
                Result.of("mle")
                        .field("rho", Vector.of(0.1 + 0.2, Double.NaN, 2e-3, 1))
                        .field("mse", Fields.builder().field("mle", 1e-300).build())
                        .lazyField("matrix", () -> new Field.Correlations(CorrelationMatrix.of(.5), List.of("A", "B")))
                        .build(),
                PLACE);
        document.print(List.of(new Field.Text("\"ö\"\n"), new Field.Flag(true)), PLACE);
        document.warning(new Diagnostic("odd", "", PLACE));
        document.finish(List.of(new Diagnostic("wrong", "Mend it.", PLACE)));
        assertThat(out.toString(StandardCharsets.UTF_8)).isEqualTo("""
                {"format": 1,
                 "results": [
                  {"command": "mle", "line": 12, "rho": [0.30000000000000004, null, 0.002, 1], \
                "mse": {"mle": 1.0E-300}, "matrix": [[1, 0.5], [0.5, 1]]},
                  {"command": "print", "line": 12, "values": ["\\"ö\\"\\n", true]}],
                 "warnings": [
                  {"line": 12, "column": 9, "file": "a.cma", "message": "odd"}],
                 "error": {"line": 12, "column": 9, "file": "a.cma", "message": "wrong. Mend it."},
                 "errors": [
                  {"line": 12, "column": 9, "file": "a.cma", "message": "wrong. Mend it."}]}
                """);
    }

    @Test
    void staysOneDocumentWhenALazyFieldFails() {
        Result result = Result.of("mle")
                .lazyField("vcov", () -> {
                    throw new CancellationException();
                })
                .build();
        assertThatThrownBy(() -> document.result(result, PLACE)).isInstanceOf(CancellationException.class);
        document.finish(List.of());
        assertThat(out.toString(StandardCharsets.UTF_8))
                .isEqualToIgnoringWhitespace(
                        "{'format':1,'results':[],'warnings':[],'error':null,'errors':[]}".replace('\'', '"'));
    }
}

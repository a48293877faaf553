package org.cmalang.interpreter.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;
import org.cmalang.stdlib.AnalysisException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a session does over several entries, which one snippet cannot show. */
class InterpreterTest {
    private final Transcript transcript = new Transcript();
    private final Interpreter interpreter = new Interpreter(transcript, 1);

    @AfterEach
    void close() {
        interpreter.close();
    }

    private String enter(String text) {
        transcript.add(interpreter.enter(Script.of("entry", text)));
        return transcript.take();
    }

    @Test
    void anErrorLeavesTheSessionAsItWas() {
        enter("variables X, Y; study A r=.3 n=50; study B r=.4 n=60; combine A; let x = 1");
        enter("fn counter() { let n = 0; return fn() { n = n + 1; return n } }; let next = counter()");

        assertThat(enter("x = 2; let y = next(); clear; study C r=.1 n=10; assert false"))
                .contains("assertion failed");

        assertThat(enter("print x, next(), studies.studies, studies.variables"))
                .isEqualTo("1 1 [\"A\"] [\"X\", \"Y\"]\n");
        assertThat(interpreter.studies().names()).containsExactly("A", "B");
        assertThat(interpreter.globals()).containsExactly("x", "counter", "next");
    }

    @Test
    void aCheckChangesNothingAndRunsNothing() {
        assertThat(interpreter.check(Script.of("a", "let x = 1; study A r=.3 n=50; print x; assert false")))
                .isEmpty();
        assertThat(transcript.take()).isEmpty();
        assertThat(interpreter.globals()).isEmpty();
        assertThat(interpreter.studies().names()).isEmpty();
    }

    @Test
    void anEntryShowsItsValueAndMayReplaceAStudy() {
        assertThat(enter("fn twice(x) { return 2 * x }; twice(2); 1 + 2")).isEqualTo("4\n3\n");
        enter("study A r=.3 n=50");
        assertThat(enter("study A r=.4 n=60")).contains("replaces");
        assertThat(enter("let chosen = combine A; chosen")).startsWith("Selected 1 study, N = 60");
        assertThat(interpreter.global("chosen")).containsInstanceOf(Result.class);
    }

    @Test
    void aRedefinedFunctionReachesItsEarlierCallers() {
        enter("fn unit() { return 1 }; fn scaled(x) { return x * unit() }");
        enter("fn unit() { return 10 }");
        assertThat(enter("scaled(2)")).isEqualTo("20\n");
    }

    @Test
    void aResultNamedAfterItsCommandDoesNotStopTheCommand() {
        enter("study A r=.3 n=50; let studies = studies");
        enter("study B r=.3 n=50");
        assertThat(enter("studies.k")).isEqualTo("1\n");
        assertThat(enter("studies")).contains("2 studies");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"while true { }", "for i in 1..1e15 { }", "fn f(n) { if n > 0 { f(n - 1); f(n - 1) } }; f(99)"})
    void anotherThreadCanStopAnEndlessScript(String endless) throws InterruptedException {
        CountDownLatch started = new CountDownLatch(1);
        Transcript signalling = new Transcript() {
            @Override
            public void print(List<Field> values, Location location) {
                started.countDown();
            }
        };
        try (Interpreter session = new Interpreter(signalling, 1)) {
            CompletableFuture<Outcome> outcome =
                    CompletableFuture.supplyAsync(() -> session.run(Script.of("a", "let x = 1; print x; " + endless)));
            started.await();
            session.cancel();

            assertThat(outcome.join()).isEqualTo(new Outcome(List.of(), true));
            assertThat(session.globals()).isEmpty();
            assertThat(session.run(Script.of("b", "for i in 1..3 { }")).succeeded())
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "windows-1252, false"})
    void scriptsRunAsWordProcessorsSaveThem(String encoding, boolean marked, @TempDir Path folder) throws IOException {
        String text = (marked ? "\uFEFF" : "") + "let Größe\u00A0= –.5\r\nprint “é”, Größe\r\nprint [1][2]\r\n";
        Path file = Files.write(folder.resolve("saved.cma"), text.getBytes(Charset.forName(encoding)));

        Outcome outcome = interpreter.run(Script.read(file));

        assertThat(transcript.take()).isEqualTo("é -0.5\n");
        assertThat(outcome.errors().get(0).location())
                .extracting(Location::line, Location::column, Location::lineText)
                .containsExactly(3, 7, "print [1][2]");
    }

    @Test
    void aBinaryFileIsCalledThat(@TempDir Path folder) throws IOException {
        byte[] bytes = new byte[4000];
        new Random(1).nextBytes(bytes);
        Path file = Files.write(folder.resolve("other.cma"), bytes);
        assertThatThrownBy(() -> Script.read(file))
                .isInstanceOf(AnalysisException.class)
                .hasMessageContaining("binary");
    }

    @Test
    void includesThatDoubleAtEachStepAreRefused(@TempDir Path folder) throws IOException {
        for (int i = 0; i < 18; i++) {
            Files.writeString(folder.resolve(i + ".cma"), ("include \"" + (i + 1) + ".cma\"\n").repeat(2));
        }
        Files.writeString(folder.resolve("18.cma"), "");
        assertThat(interpreter.check(Script.read(folder.resolve("0.cma"))))
                .extracting(Diagnostic::problem)
                .containsOnly("there are too many includes");
    }

    @Test
    void aLongChainOfCallersIsCutShort() {
        Outcome outcome = interpreter.run(Script.of("a", "fn f() { g() }\nfn g() { f() }\nf()"));
        List<Diagnostic.Caller> callers = outcome.errors().get(0).callers();
        assertThat(callers).hasSizeLessThan(20);
        assertThat(callers.get(callers.size() - 1).location().line()).isEqualTo(3);
    }
}

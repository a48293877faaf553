package org.cmalang.interpreter.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeoutException;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.ResourceLimits;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.io.IOAccess;
import org.graalvm.polyglot.management.ExecutionListener;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What docs/embedding.md promises to a Java program, which uses no class of cma's own. */
class PolyglotTest {
    @Test
    void readsTheFieldsOfAResult() {
        try (Context context = Context.create("cma")) {
            context.eval("cma", """
                    variables Math, Spatial, Verbal
                    study S1 r=[.46, .31, .19] n=103
                    study S2 r=[.46, .55, .32] n=69
                    study S3 r=[.40, .40, .18] n=69
                    study S4 r=[.27, .57, .22] n=70
                    let fit = mle
                    """);
            Value fit = context.getBindings("cma").getMember("fit");

            // Song's SAT studies, as dense quadrature in a separate implementation fits them.
            assertThat(fit.getMember("rho").as(double[].class))
                    .containsExactly(new double[] {0.40299279, 0.44445893, 0.22338753}, within(2e-6));
            assertThat(fit.getMember("matrix").as(double[][].class)[2][0]).isCloseTo(0.44445893, within(2e-6));
            assertThat(context.eval("cma", "fit.matrix[Math, Verbal]").asDouble())
                    .isCloseTo(0.44445893, within(2e-6));
            assertThat(fit.getMember("k").asInt()).isEqualTo(4);
            assertThat(fit.getMember("variables").as(String[].class)).containsExactly("Math", "Spatial", "Verbal");
            assertThat(fit.getMemberKeys()).contains("se", "loglik");
            assertThat(fit.hasMember("nothing")).isFalse();
            assertThat(fit.toString()).contains("Math–Verbal");
        }
    }

    @Test
    void passesDataInAndCallsFunctions() {
        try (Context context = Context.create("cma")) {
            Value names = context.getBindings("cma");
            names.putMember("r", ProxyArray.fromArray(.46, null, .19));
            names.putMember("size", 103);
            context.eval("cma", "study A r=r n=size");
            assertThat(context.eval("cma", "studies.r[1]").as(double[].class)).containsExactly(.46, Double.NaN, .19);

            Value label = context.eval("cma", "fn(name, h) { return name + \": \" + h }");
            assertThat(label.execute("H", context.eval("cma", "positive")).asString())
                    .isEqualTo("H: positive");
            assertThat(context.eval("cma", "sqrt").execute(9).asInt()).isEqualTo(3);
            assertThat(context.eval("cma", "let x = 1").isNull()).isTrue();
            assertThatThrownBy(() -> label.execute(1)).hasMessageContaining("cannot take 1 argument");
            assertThatThrownBy(() -> names.putMember("object", new Object())).isInstanceOf(RuntimeException.class);
            assertThat(names.getMemberKeys()).containsExactlyInAnyOrder("r", "size", "x");
        }
    }

    @Test
    void printsToTheStreamsOfTheContext() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Context context = Context.newBuilder("cma").out(out).build()) {
            Source source = Source.create("cma", "print \"größer\", 1; 2 + 2");
            assertThat(context.eval(source).asInt()).isEqualTo(4);
            context.eval(source);
        }
        assertThat(out.toString(StandardCharsets.UTF_8)).isEqualTo("größer 1\n".repeat(2));
    }

    @Test
    void errorsHaveAPlaceAndChangeNothing() {
        try (Context context = Context.create("cma")) {
            context.eval("cma", "let x = 1");
            PolyglotException checked =
                    assertThrows(PolyglotException.class, () -> context.eval("cma", "x = 2\nprint y"));
            assertThat(checked.isSyntaxError()).isTrue();
            assertThat(checked.getSourceLocation().getStartLine()).isEqualTo(2);

            PolyglotException ran = assertThrows(
                    PolyglotException.class, () -> context.eval("cma", "x = 2; fn f() { return [1][0] }; f()"));
            assertThat(ran.isSyntaxError() || ran.isInternalError()).isFalse();
            assertThat(ran.getMessage()).contains("Indices start at 1");
            assertThat(ran.getSourceLocation().getCharacters()).hasToString("[1][0]");
            assertThat(ran.getPolyglotStackTrace().iterator().next().getRootName())
                    .isEqualTo("f");
            assertThat(context.eval("cma", "x").asInt()).isEqualTo(1);

            assertThatThrownBy(() -> context.eval("cma", "fn f() { f() }; f()")).hasMessageContaining("too deep");
        }
    }

    @Test
    void parsingFindsSyntaxErrorsAndRunsNothing() {
        try (Context context = Context.create("cma")) {
            assertThatThrownBy(() -> context.parse("cma", "print (1\nprint nope"))
                    .hasMessageContainingAll("never closed", "nope");
            Value parsed = context.parse("cma", "x = x + 1; x");
            context.eval("cma", "let x = 1");
            assertThat(parsed.execute().asInt()).isEqualTo(2);
            assertThat(parsed.execute().asInt()).isEqualTo(3);
        }
    }

    @Test
    void toolsSeeEachStatement() {
        List<String> seen = new ArrayList<>();
        ResourceLimits limits =
                ResourceLimits.newBuilder().statementLimit(100, null).build();
        try (Context context = Context.newBuilder("cma").resourceLimits(limits).build()) {
            ExecutionListener.newBuilder()
                    .statements(true)
                    .onEnter(event ->
                            seen.add(event.getLocation().getCharacters().toString()))
                    .attach(context.getEngine());
            assertThat(context.eval("cma", "fn f(x) { return x }; for i in 1..2 { f(i) }; 1 + 2")
                            .asInt())
                    .isEqualTo(3);
            assertThat(seen)
                    .containsExactly(
                            "fn f(x) { return x }",
                            "for i in 1..2 { f(i) }",
                            "f(i)",
                            "return x",
                            "f(i)",
                            "return x",
                            "1 + 2");
            assertThat(assertThrows(PolyglotException.class, () -> context.eval("cma", "while true { f(1) }"))
                            .isResourceExhausted())
                    .isTrue();
            context.close(true);
        } catch (PolyglotException closed) {
            assertThat(closed.isCancelled()).isTrue();
        }
    }

    @Test
    void filesNeedPermission(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("part.cma"), "let x = 7");
        Path main = Files.writeString(folder.resolve("main.cma"), "include \"part.cma\"\nx");
        Source source = Source.newBuilder("cma", main.toFile()).build();
        try (Context closed = Context.create("cma");
                Context open = Context.newBuilder("cma").allowIO(IOAccess.ALL).build()) {
            assertThatThrownBy(() -> closed.eval(source)).hasMessageContaining("may not use files");
            assertThat(open.eval(source).asInt()).isEqualTo(7);
        }
    }

    @Test
    void anInterruptStopsALoopAndKeepsTheContext() throws InterruptedException, TimeoutException {
        CountDownLatch started = new CountDownLatch(1);
        OutputStream signal = new OutputStream() {
            @Override
            public void write(int ignored) {
                started.countDown();
            }
        };
        try (Context context = Context.newBuilder("cma").out(signal).build()) {
            CompletableFuture<PolyglotException> ended = CompletableFuture.supplyAsync(
                    () -> assertThrows(PolyglotException.class, () -> context.eval("cma", "print 1; while true { }")));
            started.await();
            context.interrupt(Duration.ZERO);
            assertThat(ended.join().isInterrupted()).isTrue();
            assertThat(context.eval("cma", "1 + 1").asInt()).isEqualTo(2);
        }
    }
}

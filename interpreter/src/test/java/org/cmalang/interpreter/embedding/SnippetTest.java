package org.cmalang.interpreter.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.script.Script;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs each script in {@code snippets/TOPIC} and compares all that it says with the {@code .out} file beside it. A
 * script fails exactly if its name starts with {@code refuse-}. Files in deeper folders are there to be included or
 * loaded.
 *
 * <p>{@code -Dsnippets=TOPIC} runs one topic, and {@code -Dregenerate} writes the {@code .out} files, to be read before
 * they are committed.
 */
class SnippetTest {
    static final Path SNIPPETS = Path.of("src/test/resources/snippets");

    @TempDir
    static Path scratch;

    static List<Path> scripts() throws IOException {
        try (Stream<Path> files = Files.walk(SNIPPETS, 2)) {
            return files.filter(file -> file.toString().endsWith(".cma"))
                    .map(SNIPPETS::relativize)
                    .sorted()
                    .toList();
        }
    }

    @TestFactory
    Stream<DynamicTest> scriptsSayWhatIsExpected() throws IOException {
        // Scripts may write files, so they run in a copy.
        try (Stream<Path> files = Files.walk(SNIPPETS)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = scratch.resolve(SNIPPETS.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
        List<String> topics = List.of(System.getProperty("snippets", "all").split(","));
        return scripts().stream()
                .filter(script -> topics.contains("all")
                        || topics.contains(script.getName(0).toString()))
                .map(script -> DynamicTest.dynamicTest(script.toString(), () -> compare(script)));
    }

    private static void compare(Path script) throws IOException {
        Path copy = scratch.resolve(script);
        Transcript transcript = new Transcript();
        Outcome outcome;
        try (Interpreter interpreter = new Interpreter(transcript, 2)) {
            outcome = interpreter.run(Script.read(copy));
            for (Result result : transcript.results()) {
                Declaration command = interpreter
                        .commands()
                        .find(result.command())
                        .orElseThrow()
                        .declaration();
                assertThat(result.fields().names())
                        .as("the fields of %s, which the check takes from its declaration", command.name())
                        .isSubsetOf(command.fieldNames());
            }
        }
        transcript.add(outcome);
        String said = transcript
                .take()
                .replace(copy.getParent() + copy.getFileSystem().getSeparator(), "");
        Path expected = SNIPPETS.resolve(script.toString().replaceFirst("\\.cma$", ".out"));
        if (System.getProperty("regenerate") != null) {
            Files.writeString(expected, said);
        }
        assertThat(said).as(script.toString()).doesNotContain("internal error").isEqualTo(Files.readString(expected));
        assertThat(outcome.succeeded())
                .as("%s succeeds, saying:%n%s", script, said)
                .isNotEqualTo(script.getFileName().toString().startsWith("refuse-"));
    }
}

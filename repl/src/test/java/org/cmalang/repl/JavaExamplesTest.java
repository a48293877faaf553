package org.cmalang.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs the programs of docs/embedding.md, and compares what they print with what the page shows. */
class JavaExamplesTest {
    private static final Pattern PROGRAM =
            Pattern.compile("^```java\n(.*?)^```\n(?:\n```output\n(.*?)^```\n)?", Pattern.DOTALL | Pattern.MULTILINE);

    @TempDir
    Path scratch;

    static List<MatchResult> programs() throws IOException {
        return PROGRAM.matcher(Files.readString(Run.PROJECT.resolve("docs/embedding.md")))
                .results()
                .toList();
    }

    @ParameterizedTest(name = "program {index}")
    @MethodSource("programs")
    void runsAsShown(MatchResult program) throws IOException, InterruptedException {
        Files.writeString(scratch.resolve("Example.java"), program.group(1));
        Files.writeString(scratch.resolve("classpath"), System.getProperty("java.class.path"));
        Run run = Run.inShell(
                scratch,
                "\"$JAVA_HOME/bin/java\" -Dfile.encoding=UTF-8 -Dstdout.encoding=UTF-8 -cp \"$(cat classpath)\" Example.java");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).isNotBlank().contains(Objects.requireNonNullElse(program.group(2), ""));
    }
}

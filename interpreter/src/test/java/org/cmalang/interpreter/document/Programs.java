package org.cmalang.interpreter.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.interpreter.embedding.Transcript;
import org.cmalang.interpreter.script.Script;

/** Runs cma, and the outside programs that read its files back, in one folder. */
public record Programs(Path folder) {
    /** Runs a script, which must succeed, and returns all that it says. */
    public String cma(String script) throws IOException {
        Transcript transcript = new Transcript();
        try (Interpreter interpreter = new Interpreter(transcript, 2)) {
            Path file = Files.writeString(folder.resolve("analysis.cma"), script);
            assertThat(interpreter.run(Script.read(file)).errors()).isEmpty();
        }
        return transcript.take();
    }

    /** Returns the output of a program, which must succeed. The test is skipped if the program is not installed. */
    public String run(String... command) throws IOException, InterruptedException {
        assumeTrue(
                Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                        .anyMatch(place -> Files.isExecutable(Path.of(place).resolve(command[0]))),
                command[0] + " is not installed");
        Path output = folder.resolve("output.txt");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(3, TimeUnit.MINUTES))
                    .as("%s ends", command[0])
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        String text = new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
        assertThat(process.exitValue()).as(text).isZero();
        return text;
    }

    /** The text of a PDF with its layout, by Poppler. */
    public String pdfText(String file) throws IOException, InterruptedException {
        return run("pdftotext", "-layout", "-enc", "UTF-8", file, "-");
    }

    public String read(String file) throws IOException {
        return Files.readString(folder.resolve(file));
    }
}

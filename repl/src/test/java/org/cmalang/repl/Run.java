package org.cmalang.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.repl.console.Output;
import org.cmalang.repl.console.Printer;
import org.cmalang.repl.console.Streams;

/** What came of running cma, in this JVM or as a process. */
public record Run(int status, String out, String err) {
    /** The root of the checkout. Maven runs tests in the module's folder. */
    static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();

    public static Run of(String... words) {
        return withInput(new byte[0], words);
    }

    static Run withInput(byte[] input, String... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Streams streams = new Streams(new ByteArrayInputStream(input), false, Output.plain(out), Output.plain(err));
        int status = Main.run(streams, words).code();
        return new Run(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    public static Interpreter silentInterpreter() {
        Output nowhere = Output.plain(OutputStream.nullOutputStream());
        return new Interpreter(new Printer(new Streams(InputStream.nullInputStream(), false, nowhere, nowhere)), 1);
    }

    /** Runs a line of sh in a folder that is also its home. Only PATH and JAVA_HOME are passed on. */
    static Run inShell(Path folder, String line) throws IOException, InterruptedException {
        Path out = Files.createTempFile("cma", ".out");
        Path err = Files.createTempFile("cma", ".err");
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", line)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        shell.environment().keySet().retainAll(Set.of("PATH"));
        shell.environment().put("HOME", folder.toString());
        shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process = shell.start();
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("%s ends", line).isTrue();
            return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }
}

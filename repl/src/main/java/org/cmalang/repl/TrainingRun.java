package org.cmalang.repl;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.cmalang.repl.console.Output;
import org.cmalang.repl.console.Streams;

/** Runs a typical analysis and discards the output. The launcher archives the classes that this loads. */
final class TrainingRun {
    private TrainingRun() {}

    public static void main(String[] ignored) throws IOException {
        Main.configureJava();
        Path folder = Files.createTempDirectory("cma-training");
        Path script = unpack("training.cma", folder);
        Path data = unpack("training.csv", folder);
        Path wideData = unpack("training-wide.csv", folder);
        ExitStatus status;
        try {
            Output nowhere = Output.plain(OutputStream.nullOutputStream());
            Streams streams = new Streams(Streams.ofProcess().in(), false, nowhere, nowhere);
            status = Main.run(streams, script.toString());
            Main.run(streams, "--format", "json", script.toString());
            Main.run(streams, "-e", "mle mehtod=gl\nprint [1 2]");
        } finally {
            Files.delete(script);
            Files.delete(data);
            Files.delete(wideData);
            Files.delete(folder);
        }
        System.exit(status.code());
    }

    private static Path unpack(String name, Path folder) throws IOException {
        Path file = folder.resolve(name);
        try (InputStream resource = Objects.requireNonNull(TrainingRun.class.getResourceAsStream(name), name)) {
            Files.copy(resource, file);
        }
        return file;
    }
}

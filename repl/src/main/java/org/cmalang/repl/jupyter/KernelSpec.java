package org.cmalang.repl.jupyter;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.io.internal.WholeFile;

/** Tells Jupyter how to start the kernel. */
public final class KernelSpec {
    private KernelSpec() {}

    /** Writes the description into the user's Jupyter folder, and returns its file. */
    public static Path install(List<String> command) {
        Path file = dataFolder().resolve(Path.of("kernels", "cma", "kernel.json"));
        List<String> words = new ArrayList<>(command);
        words.add("{connection_file}");
        Map<String, Object> spec = new TreeMap<>(
                Map.of("argv", words, "display_name", "cma", "language", "cma", "interrupt_mode", "message"));
        try {
            Files.createDirectories(file.getParent());
        } catch (IOException e) {
            throw new AnalysisException(
                    "cannot make the folder " + file.getParent(),
                    "Set JUPYTER_DATA_DIR to a folder that you can write to.");
        }
        WholeFile.write(
                file,
                new GsonBuilder()
                                .setPrettyPrinting()
                                .disableHtmlEscaping()
                                .create()
                                .toJson(spec) + "\n");
        return file;
    }

    /** By the rules of {@code jupyter --data-dir}. */
    private static Path dataFolder() {
        String system = System.getProperty("os.name");
        Path home = folder("HOME").orElse(Path.of(System.getProperty("user.home")));
        Path usual = system.startsWith("Mac")
                ? home.resolve("Library/Jupyter")
                : folder(system.startsWith("Windows") ? "APPDATA" : "XDG_DATA_HOME")
                        .orElse(home.resolve(".local/share"))
                        .resolve("jupyter");
        return folder("JUPYTER_DATA_DIR").orElse(usual);
    }

    private static Optional<Path> folder(String variable) {
        return Optional.ofNullable(System.getenv(variable))
                .filter(value -> !value.isEmpty())
                .map(Path::of);
    }
}

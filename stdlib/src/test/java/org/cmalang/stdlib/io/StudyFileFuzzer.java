package org.cmalang.stdlib.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cmalang.stdlib.AnalysisException;

/**
 * For {@code .ci/fuzz StudyFileFuzzer}. Any bytes are either refused in plain words, or give studies that load back
 * unchanged. The length of the input chooses the options, and one that starts with {@code <row} is a worksheet.
 */
public final class StudyFileFuzzer {
    private static final LoadOptions PLAIN = LoadOptions.defaults();
    private static final LoadOptions SIZED = PLAIN.sizes(List.of(500));
    private static final List<LoadOptions> OPTIONS = List.of(
            PLAIN,
            SIZED,
            PLAIN.skipInvalid().expectedVariables(List.of("A", "B", "C")),
            PLAIN.layout(Layout.RAW),
            SIZED.layout(Layout.TABLE),
            SIZED.layout(Layout.FULL),
            SIZED.layout(Layout.LOWER),
            SIZED.layout(Layout.STACKED),
            PLAIN.skipInvalidCells().averageRepeats(),
            PLAIN.separateRepeats().variables(List.of("A", "B")),
            PLAIN.metric("z").ignore(List.of("year")),
            PLAIN.metric("type").controls("k").skipInvalidCells(),
            SIZED.metric("cov"),
            PLAIN.correlationColumn("C").sizeColumn("B"));

    private static Path file;

    private StudyFileFuzzer() {}

    public static void fuzzerInitialize() throws IOException {
        file = Files.createTempDirectory("cma-fuzz").resolve("input");
    }

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        String text = new String(bytes, StandardCharsets.UTF_8);
        Files.write(file, text.startsWith("<row") ? MadeWorkbook.of(text, "") : bytes);
        loadAndSave(file, OPTIONS.get(bytes.length % OPTIONS.size()));
    }

    static void loadAndSave(Path input, LoadOptions options) {
        Loaded loaded;
        try {
            loaded = StudyFile.load(input, options);
        } catch (AnalysisException refused) {
            return;
        }
        Path copy = input.resolveSibling("copy.csv");
        StudyFile.save(copy, loaded.variables(), loaded.studies());
        if (!StudyFile.load(copy, PLAIN).studies().equals(loaded.studies())) {
            throw new AssertionError("changed by saving: " + loaded.studies());
        }
    }
}

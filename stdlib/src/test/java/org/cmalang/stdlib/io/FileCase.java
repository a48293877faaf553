package org.cmalang.stdlib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of loading share: a folder, and ways to load a text and to look at what came of it. */
abstract class FileCase {
    static final LoadOptions DEFAULTS = LoadOptions.defaults();
    static final LoadOptions N_100 = DEFAULTS.sizes(List.of(100));
    static final double NA = Double.NaN;

    @TempDir
    Path folder;

    Path write(String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    /** A copy of a file that stands beside the tests. */
    Path fixture(String name) {
        try (InputStream in = FileCase.class.getResourceAsStream(name)) {
            return write(name, in.readAllBytes());
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    /** The lines of a file, from text that has slashes between them. */
    static String lines(String text) {
        return text.replace('/', '\n');
    }

    Loaded load(String text) {
        return load(text, DEFAULTS);
    }

    Loaded load(String text, LoadOptions options) {
        return StudyFile.load(write("data.csv", text.getBytes(StandardCharsets.UTF_8)), options);
    }

    String refusal(String text) {
        return refusal(text, DEFAULTS);
    }

    String refusal(String text, LoadOptions options) {
        return assertThrows(AnalysisException.class, () -> load(text, options)).getMessage();
    }

    static Study study(Loaded loaded, int k) {
        return (Study) loaded.studies().get(k);
    }

    static List<String> names(Loaded loaded) {
        return loaded.studies().stream().map(Sample::name).toList();
    }

    /** Holds if the study has these correlations, in the pair order of these variables. */
    static void assertCorrelations(Study study, List<String> variables, double... expected) {
        assertThat(Vector.of(StudySet.of(variables, List.of(study)).correlations(0)))
                .isEqualTo(Vector.of(expected));
    }

    static List<String> labels(Loaded loaded) {
        return loaded.studies().stream().map(Sample::label).toList();
    }

    static void assertWarns(Loaded loaded, String... parts) {
        assertThat(String.join("\n", loaded.warnings())).contains(parts);
    }
}

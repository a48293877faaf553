package org.cmalang.stdlib.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.cmalang.stdlib.AnalysisException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class WholeFileTest {
    @TempDir
    Path folder;

    @Test
    void aFailureHalfWayLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "old");
        assertThatThrownBy(() -> WholeFile.writeText(file, out -> {
                    out.write("new".repeat(100_000));
                    throw new IOException("No space left on device");
                }))
                .isInstanceOf(AnalysisException.class)
                .hasMessageContaining("a.csv: the disk is full");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.csv");
    }

    @Test
    void aPathThatCannotBeAFileIsExplained() {
        assertThatThrownBy(() -> WholeFile.write(folder.resolve("no/a.csv"), ""))
                .hasMessageContaining("its folder does not exist");
        assertThatThrownBy(() -> WholeFile.write(folder, "")).hasMessageContaining("it is a folder");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aReplacedFileKeepsItsLinksAndPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file);
        WholeFile.write(link, "new");
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @Test
    void csvKeepsFormulasAsTextAndNumbersAsNumbers() {
        Path file = folder.resolve("a.csv");
        CsvWriter.write(
                file,
                csv -> csv.text("=A1")
                        .text(" @x")
                        .text("a;=b")
                        .text("say \"x\"")
                        .number(-.5)
                        .number(Double.NaN)
                        .number(3)
                        .endRow());
        assertThat(file).hasContent("'=A1,' @x,\"a;=b\",\"say \"\"x\"\"\",-0.5,,3");
    }
}

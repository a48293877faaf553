package org.cmalang.repl.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class OutputTest {
    @Test
    void spellsWhatALatinTerminalLacks() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new Output(new Sink(bytes), StandardCharsets.ISO_8859_1, true, false, 80)
                .print("Größe–Erdős ──    χ² ≤ 1… └●数");
        assertThat(bytes.toString(StandardCharsets.ISO_8859_1)).isEqualTo("Größe-Erdos --  chi² <= 1... +*?");
    }
}

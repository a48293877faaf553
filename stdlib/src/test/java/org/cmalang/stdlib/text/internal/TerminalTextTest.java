package org.cmalang.stdlib.text.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminalTextTest {
    /** Widths as Python's unicodedata gives them: east_asian_width W or F is 2, category Mn is 0. */
    @ParameterizedTest
    @CsvSource({"Math, 4", "Größe, 5", "Gro\u0308ße, 5", "数学, 4", "한글, 4", "ＡＢ, 4", "ｱｲ, 2", "😀, 2", "χ²–τ, 4"})
    void measuresColumns(String text, int columns) {
        assertThat(TerminalText.width(text)).isEqualTo(columns);
    }

    @Test
    void escapesWhatWouldSteerATerminal() {
        String text = "a\033[2J\rb" + (char) 0x9B + (char) 0x202E + "\n\tc";
        assertThat(TerminalText.harmless(text)).isEqualTo("a\\u001b[2J\\u000db\\u009b\\u202e  c");
        assertThat(TerminalText.harmlessLines(text)).isEqualTo("a\\u001b[2J\\u000db\\u009b\\u202e\n\tc");
    }
}

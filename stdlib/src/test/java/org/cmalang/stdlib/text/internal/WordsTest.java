package org.cmalang.stdlib.text.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WordsTest {
    @Test
    void writesLevelsWithoutRoundingNoise() {
        assertThat(Words.percent(0.57)).isEqualTo("57%");
        assertThat(Words.percent(0.995)).isEqualTo("99.5%");
    }
}

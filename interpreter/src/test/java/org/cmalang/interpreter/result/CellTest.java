package org.cmalang.interpreter.result;

import static org.assertj.core.api.Assertions.assertThat;

import org.cmalang.stdlib.text.internal.Digits;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellTest {
    @ParameterizedTest
    @CsvSource({
        "CORRELATION, 0.40299, 3, .403",
        "CORRELATION, -0.0625, 3, -.063",
        "CORRELATION, -0.0001, 3, .000",
        "CORRELATION, 0.99996, 3, .99996",
        "CORRELATION, -0.99996, 3, -.99996",
        "CORRELATION, 1, 3, 1.000",
        "CORRELATION, NaN, 3, NA",
        "FIXED, -12.3456, 2, -12.35",
        "FIXED, 1.5e300, 2, 1.50e300",
        "FIXED, -Infinity, 2, -Inf",
        "SIGNIFICANT, 0.00403249, 4, 0.004032",
        "SIGNIFICANT, 9.9996, 4, 10.00",
        "SIGNIFICANT, 123456.7, 4, 123457",
        "SIGNIFICANT, 1.25e-12, 4, 1.250e-12",
        "SIGNIFICANT, 9.7e-9, 1, 1e-8",
        "SIGNIFICANT, 0, 4, 0",
        "PERCENT, 0.9534, 1, 95.3%",
        "P_VALUE, 0.0321, 3, .032",
        "P_VALUE, 0.00099, 3, <.001",
        "P_VALUE, 0.9999, 3, >.999"
    })
    void writesNumbersAsJournalsDo(Digits style, double value, int digits, String text) {
        assertThat(new Cell.Decimal(value, style, digits).text()).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {"0 0", "999 999", "1040 1,040", "-123456 -123,456", "1234567 1,234,567"})
    void groupsThousands(long value, String text) {
        assertThat(Cell.count(value).text()).isEqualTo(text);
    }
}

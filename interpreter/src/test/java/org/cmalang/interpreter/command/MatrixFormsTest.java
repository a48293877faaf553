package org.cmalang.interpreter.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.junit.jupiter.api.Test;

class MatrixFormsTest {
    @Test
    void everyWayToWriteAMatrixGivesTheSameCorrelations() {
        CorrelationMatrix expected = CorrelationMatrix.of(.5, .3, .4);
        assertThat(MatrixForms.correlations("A", new double[][] {{.5}, {.3, .4}}))
                .isEqualTo(expected);
        assertThat(MatrixForms.correlations("A", new double[][] {{1}, {.5, 1}, {.3, .4, 1}}))
                .isEqualTo(expected);
        assertThat(MatrixForms.correlations("A", new double[][] {{1, .5, .3}, {.5, 1, .4}, {.3, .4, 1}}))
                .isEqualTo(expected);
        assertThatThrownBy(() -> MatrixForms.correlations("A", new double[][] {{1, .4}, {-.4, 1}}))
                .hasMessageContaining("not symmetric");
    }
}

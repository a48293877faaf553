package org.cmalang.stdlib.linear.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 32, 33, 70})
    void agreesWithTheLuDecompositionOfCommonsMath(int size) {
        Random random = new Random(size);
        double[][] root = new double[size][];
        Arrays.setAll(root, i -> random.doubles(2L * size, -1, 1).toArray());
        double[][] a = Dense.multiply(root, Dense.transpose(root));
        LUDecomposition peer = new LUDecomposition(MatrixUtils.createRealMatrix(a));

        Cholesky cholesky = Cholesky.of(a).orElseThrow();

        assertThat(cholesky.logDeterminant()).isCloseTo(Math.log(peer.getDeterminant()), within(1e-10));
        double[][] inverse = cholesky.inverse();
        double[][] expected = peer.getSolver().getInverse().getData();
        for (int i = 0; i < size; i++) {
            assertThat(inverse[i]).containsExactly(expected[i], within(1e-11));
            assertThat(cholesky.solve(Dense.identity(size)[i])).containsExactly(expected[i], within(1e-11));
        }
    }

    @Test
    void refusesSingularAndUnknownMatrices() {
        assertThat(Cholesky.of(new double[][] {{1, 1}, {1, 1}})).isEmpty();
        assertThat(Cholesky.of(new double[][] {{1, Double.NaN}, {Double.NaN, 1}}))
                .isEmpty();
    }
}

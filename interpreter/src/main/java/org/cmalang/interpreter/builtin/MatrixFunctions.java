package org.cmalang.interpreter.builtin;

import java.util.List;

/** The functions of {@link LinearAlgebra}, which loads only if one is called. */
final class MatrixFunctions {
    static final List<Builtin> ALL = List.of(
            Builtin.of(
                    "matmul",
                    "a, b",
                    "the matrix product; a vector is a row on the left and a column on the right",
                    call -> new LinearAlgebra(call).product()),
            Builtin.of(
                    "transpose",
                    "a",
                    "rows as columns; a vector becomes one column",
                    call -> new LinearAlgebra(call).transpose()),
            Builtin.of("inverse", "a", "the inverse of a square matrix", call -> new LinearAlgebra(call).inverse()),
            Builtin.of("det", "a", "its determinant", call -> new LinearAlgebra(call).determinant()),
            Builtin.of(
                    "eigenvalues",
                    "a",
                    "those of a symmetric matrix, largest first",
                    call -> new LinearAlgebra(call).eigenvalues()));

    private MatrixFunctions() {}
}

package org.cmalang.stdlib.matrix;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalInt;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.jspecify.annotations.Nullable;

/**
 * An immutable symmetric matrix with a unit diagonal, in which NaN marks an unknown correlation. It need not be
 * positive definite, since some pooled estimates are not.
 */
public final class CorrelationMatrix {
    private final int size;
    private final double[] pairs;

    private CorrelationMatrix(int size, double[] pairs) {
        this.size = size;
        this.pairs = pairs;
    }

    /** From the correlations in {@linkplain Pairs pair order}. */
    public static CorrelationMatrix of(double... pairs) {
        OptionalInt size = Pairs.variablesFor(pairs.length);
        if (size.isEmpty()) {
            throw new AnalysisException(
                    pairs.length + " correlations do not fill a matrix",
                    "Give 1 for two variables, 3 for three, 6 for four, 10 for five and so on, with NA for any not reported.");
        }
        return new CorrelationMatrix(size.getAsInt(), pairs.clone());
    }

    /** The correlations of a covariance matrix, of which the lower triangle is read. */
    public static CorrelationMatrix ofCovariance(double[][] covariance) {
        int p = covariance.length;
        double[] pairs = new double[Pairs.count(p)];
        for (int i = 0, k = 0; i < p; i++) {
            for (int j = i + 1; j < p; j++) {
                pairs[k++] = covariance[j][i] / (Math.sqrt(covariance[i][i]) * Math.sqrt(covariance[j][j]));
            }
        }
        return new CorrelationMatrix(p, pairs);
    }

    /** The number of variables. */
    public int size() {
        return size;
    }

    public double get(int i, int j) {
        Objects.checkIndex(i, size);
        Objects.checkIndex(j, size);
        return i == j ? 1 : pairs[Pairs.index(i, j, size)];
    }

    /** The correlations in pair order. */
    public Vector pairs() {
        return Vector.of(pairs);
    }

    /** The matrix of these variables, in this order. */
    public CorrelationMatrix select(int... variables) {
        double[] selected = new double[Pairs.count(variables.length)];
        for (int i = 0, k = 0; i < variables.length; i++) {
            for (int j = i + 1; j < variables.length; j++) {
                selected[k++] = get(variables[i], variables[j]);
            }
        }
        return new CorrelationMatrix(variables.length, selected);
    }

    public boolean isComplete() {
        for (double r : pairs) {
            if (Double.isNaN(r)) {
                return false;
            }
        }
        return true;
    }

    /** False also where a correlation is unknown. */
    public boolean isPositiveDefinite() {
        return Cholesky.of(toArray()).isPresent();
    }

    /** The full square. */
    public double[][] toArray() {
        double[][] square = new double[size][size];
        for (int i = 0, k = 0; i < size; i++) {
            square[i][i] = 1;
            for (int j = i + 1; j < size; j++, k++) {
                square[i][j] = pairs[k];
                square[j][i] = pairs[k];
            }
        }
        return square;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CorrelationMatrix matrix && Arrays.equals(pairs, matrix.pairs);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(pairs);
    }

    @Override
    public String toString() {
        return Arrays.toString(pairs);
    }
}

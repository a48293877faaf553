package org.cmalang.stdlib.mixed.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.uncertainty.internal.Contrast;

/**
 * Rows that may depend on each other, and on no others.
 *
 * @param name for messages
 * @param sources for each row, the study that it comes from
 * @param outcomes for each row, which of the pooled correlations it estimates
 * @param x for each row, its mean as a combination of the coefficients
 * @param v the covariance matrix of the rows
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RowBlock(String name, int[] sources, int[] outcomes, List<Contrast> x, double[] y, double[][] v) {
    public int size() {
        return y.length;
    }

    RowBlock withCovariance(double[][] other) {
        return new RowBlock(name, sources, outcomes, x, y, other);
    }

    double[] residuals(double[] beta) {
        double[] residuals = new double[y.length];
        Arrays.setAll(residuals, i -> y[i] - x.get(i).dot(beta));
        return residuals;
    }

    /** Adds X'u. */
    void addProduct(double[] u, double[] target) {
        for (int i = 0; i < u.length; i++) {
            x.get(i).addTo(u[i], target);
        }
    }

    /** Independent blocks as one. */
    static RowBlock join(List<RowBlock> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        double[][] v = Dense.filled(parts.stream().mapToInt(RowBlock::size).sum(), 0);
        int first = 0;
        for (RowBlock part : parts) {
            for (int i = 0; i < part.size(); i++) {
                System.arraycopy(part.v[i], 0, v[first + i], first, part.size());
            }
            first += part.size();
        }
        return new RowBlock(
                parts.get(0).name,
                parts.stream().flatMapToInt(part -> IntStream.of(part.sources)).toArray(),
                parts.stream().flatMapToInt(part -> IntStream.of(part.outcomes)).toArray(),
                parts.stream().flatMap(part -> part.x.stream()).toList(),
                parts.stream().flatMapToDouble(part -> DoubleStream.of(part.y)).toArray(),
                v);
    }
}

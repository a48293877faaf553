package org.cmalang.stdlib.optimise.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cmalang.stdlib.linear.internal.Dense;

/** The constraint a'x = b, or a'x ≥ b. */
public final class Row {
    private final double[] a;
    private final double b;
    private final boolean equality;
    private final int[] support;

    /** Scales a to a largest element of 1, so that slacks are comparable. */
    public Row(double[] a, double b, boolean equality) {
        double scale = Dense.maxAbs(a) == 0 ? 1 : Dense.maxAbs(a);
        this.a = a.clone();
        this.b = b / scale;
        this.equality = equality;
        int[] nonZero = new int[a.length];
        int count = 0;
        for (int i = 0; i < a.length; i++) {
            this.a[i] /= scale;
            if (a[i] != 0) {
                nonZero[count++] = i;
            }
        }
        support = Arrays.copyOf(nonZero, count);
    }

    /** That every one of so many variables is at least 0. */
    public static List<Row> nonNegative(int size) {
        return Stream.of(Dense.identity(size))
                .map(axis -> new Row(axis, 0, false))
                .toList();
    }

    public double[] normal() {
        return a.clone();
    }

    public boolean isEquality() {
        return equality;
    }

    public double slack(double[] x) {
        return times(x) - b;
    }

    double times(double[] x) {
        double sum = 0;
        for (int i : support) {
            sum += a[i] * x[i];
        }
        return sum;
    }

    double[] times(double[][] symmetric) {
        double[] product = new double[a.length];
        for (int i : support) {
            Dense.addMultiple(a[i], symmetric[i], product);
        }
        return product;
    }
}

package org.cmalang.stdlib.optimise.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.linear.internal.Dense;

/** An orthonormal basis of the span of some vectors, for ranks and null spaces. */
public final class RowSpace {
    private static final double DEPENDENT = 1e-9;

    private final int size;
    private final List<double[]> basis = new ArrayList<>();

    public RowSpace(int size) {
        this.size = size;
    }

    /** An orthonormal basis, by rows, of the directions in which some constraints do not change. */
    public static double[][] freeAxes(int size, List<Row> constraints) {
        if (constraints.isEmpty()) {
            return Dense.identity(size);
        }
        RowSpace held = new RowSpace(size);
        constraints.forEach(row -> held.add(row.normal()));
        return held.complement();
    }

    /** Adds a vector, and says whether it was independent of the earlier ones. */
    public boolean add(double[] vector) {
        return normalTowards(vector).map(basis::add).orElse(false);
    }

    /** The unit vector along the part of a vector that is at right angles to this space, unless it lies in it. */
    public Optional<double[]> normalTowards(double[] vector) {
        double[] rest = vector.clone();
        for (int pass = 0; pass < 2; pass++) {
            for (double[] unit : basis) {
                Dense.addMultiple(-Dense.dot(unit, rest), unit, rest);
            }
        }
        double length = Math.sqrt(Dense.dot(rest, rest));
        if (length <= DEPENDENT * Math.sqrt(Dense.dot(vector, vector))) {
            return Optional.empty();
        }
        Dense.scale(1 / length, rest, 0, size);
        return Optional.of(rest);
    }

    public int rank() {
        return basis.size();
    }

    public double[][] basis() {
        return basis.toArray(double[][]::new);
    }

    /** An orthonormal basis, by rows, of the vectors at right angles to this space. */
    public double[][] complement() {
        RowSpace whole = new RowSpace(size);
        whole.basis.addAll(basis);
        for (double[] axis : Dense.identity(size)) {
            Execution.checkpoint();
            whole.add(axis);
        }
        return Arrays.copyOfRange(whole.basis(), rank(), whole.rank());
    }
}

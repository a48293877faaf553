package org.cmalang.stdlib.fit.internal;

/** Where a search of a {@link ReportedSurface} ended. */
public final class Maximum {
    /** How the search ended. */
    public enum Outcome {
        INSIDE,
        /** The likelihood rises to the edge of the positive definite set, and the point is just inside it. */
        AT_EDGE,
        FAILED
    }

    private final double[] point;
    private final double value;
    private final int iterations;
    private final Outcome outcome;

    public Maximum(double[] point, double value, int iterations, Outcome outcome) {
        this.point = point;
        this.value = value;
        this.iterations = iterations;
        this.outcome = outcome;
    }

    public double[] point() {
        return point.clone();
    }

    public double value() {
        return value;
    }

    public int iterations() {
        return iterations;
    }

    public Outcome outcome() {
        return outcome;
    }

    public boolean converged() {
        return outcome != Outcome.FAILED;
    }

    Maximum after(int earlierIterations) {
        return new Maximum(point, value, iterations + earlierIterations, outcome);
    }
}

package org.cmalang.stdlib.distribution.internal;

/** Fisher's transformation of a correlation, whose inverse is {@link Math#tanh}. */
public final class FisherZ {
    private FisherZ() {}

    /** atanh r. */
    public static double of(double r) {
        return (Math.log1p(r) - Math.log1p(-r)) / 2;
    }
}

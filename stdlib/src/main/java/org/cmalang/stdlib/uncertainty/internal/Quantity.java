package org.cmalang.stdlib.uncertainty.internal;

/** A function of a fit's parameters: its value at the estimate, and its gradient there. */
public record Quantity(String name, double value, Contrast contrast) {
    public static Quantity unknown(String name) {
        return new Quantity(name, Double.NaN, Contrast.ZERO);
    }
}

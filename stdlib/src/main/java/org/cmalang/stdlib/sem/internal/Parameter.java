package org.cmalang.stdlib.sem.internal;

import java.util.Optional;

/**
 * One row of a model's table of parameters, as in lavaan.
 *
 * @param from the factor of a loading, or the predictor of a path, by its place among the model's variables
 * @param to the indicator or the outcome
 * @param free its place among the free parameters; negative if it is fixed or defined
 * @param value the fixed value, or the start that was asked for, or NaN
 * @param isWritten false for a covariance that lavaan's defaults add
 */
public record Parameter(
        Kind kind, String name, int from, int to, Optional<String> label, int free, double value, boolean isWritten) {
    /** In the order in which results list them. */
    public enum Kind {
        LOADING,
        PATH,
        COVARIANCE,
        DEFINED
    }

    public boolean isFixed() {
        return free < 0 && kind != Kind.DEFINED;
    }

    public boolean isDirected() {
        return kind == Kind.LOADING || kind == Kind.PATH;
    }

    double at(double[] parameters) {
        return free < 0 ? value : parameters[free];
    }
}

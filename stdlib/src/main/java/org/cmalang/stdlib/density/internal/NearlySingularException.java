package org.cmalang.stdlib.density.internal;

/** The population matrix is so close to singular that rounding defeats the method. A search steps back from it. */
public final class NearlySingularException extends RuntimeException {
    public NearlySingularException() {
        super("the matrix is too nearly singular", null, false, false);
    }
}

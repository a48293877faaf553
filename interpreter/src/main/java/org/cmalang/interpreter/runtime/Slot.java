package org.cmalang.interpreter.runtime;

import org.jspecify.annotations.Nullable;

/** Holds the value of a name that outlives a frame: a global one, or a local one that a function has captured. */
public final class Slot {
    @Nullable
    Object value;

    /** The last run that kept this slot's old value for undoing, or else the run that made it. */
    long run;

    /** Null until the name's {@code let} has run. */
    public @Nullable Object value() {
        return value;
    }
}

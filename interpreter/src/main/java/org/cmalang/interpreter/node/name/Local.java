package org.cmalang.interpreter.node.name;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;

/** A name's place in the frame of a function. */
public final class Local {
    private final int index;

    @CompilationFinal
    private boolean captured;

    public Local(int index) {
        this.index = index;
    }

    public int index() {
        return index;
    }

    /** Whether the frame holds a {@code Slot} in place of the value. Settled before the function first runs. */
    public boolean isCaptured() {
        return captured;
    }

    public void capture() {
        captured = true;
    }
}

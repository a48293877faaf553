package org.cmalang.interpreter.runtime;

import org.cmalang.interpreter.script.Listener;
import org.cmalang.stdlib.Execution;

/** The program that runs a script: where its output goes, and the threads and stop signal of its analyses. */
public record Host(Mode mode, Listener listener, Execution execution) {
    /** What becomes of an expression that stands alone at the top of a script. */
    public enum Mode {
        /** It is shown, unless it is a call, which may have been made for its effects. */
        SCRIPT,
        /** It is shown. */
        INTERACTIVE,
        /** It is not shown: a Java program gets the last one as the value of the script. */
        EMBEDDED
    }
}

package org.cmalang.interpreter.script;

import java.util.List;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Result;

/** Receives the output of a running script. Calls come one at a time, except that progress may come from any thread. */
public interface Listener {
    /** A command stood alone, or an interactive entry was an expression that gave a result. */
    void result(Result result, Location location);

    /** A {@code print} statement ran, or an interactive entry was a bare expression. */
    void print(List<Field> values, Location location);

    void warning(Diagnostic warning);

    default void progress(String task, long done, long total) {}
}

package org.cmalang.interpreter.embedding;

import java.util.List;
import org.cmalang.interpreter.script.Diagnostic;

/**
 * How a script ended. Unless it succeeded, the session is as it was before.
 *
 * @param errors all that the check found, or the one that stopped the script
 */
public record Outcome(List<Diagnostic> errors, boolean cancelled) {
    public boolean succeeded() {
        return errors.isEmpty() && !cancelled;
    }
}

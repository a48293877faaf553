package org.cmalang.interpreter.script;

import java.util.List;

/**
 * An error or a warning, and its place.
 *
 * @param problem a clause in lower case without a full stop
 * @param remedy whole sentences; a warning may have none
 * @param callers the calls and includes that led to the place, innermost first
 */
public record Diagnostic(String problem, String remedy, Location location, List<Caller> callers) {
    /**
     * One step on the way to a place.
     *
     * @param relation words to put before the location: "in f, called at" or "included at"
     * @param times how often in a row a recursion took this step
     */
    public record Caller(String relation, Location location, int times) {}

    public Diagnostic {
        callers = List.copyOf(callers);
    }

    public Diagnostic(String problem, String remedy, Location location) {
        this(problem, remedy, location, List.of());
    }

    /** The problem and the remedy as one text. */
    public String message() {
        return remedy.isEmpty() ? problem : problem + ". " + remedy;
    }
}

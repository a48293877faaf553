package org.cmalang.interpreter.command;

import org.cmalang.interpreter.result.Result;

/** A statement such as {@code mle method=gl}. To add one, implement this and list the class in the catalog. */
public interface Command {
    Declaration declaration();

    /** Does the work. An {@code AnalysisException} becomes an error at this command, and its changes are undone. */
    Result run(Invocation call);

    /** Refuses options that cannot go together. It precedes every run, and must be quick and change nothing. */
    default void check(Invocation call) {}

    /**
     * Finds errors before the script starts. It is called only where every option is written out, and must touch no
     * file. The session is a scratch one, which holds no more than earlier prechecks put there.
     */
    default void precheck(Invocation call) {
        check(call);
    }

    /** As {@link #precheck}, but called only where the session is sure to hold the studies that the run will see. */
    default void checkAgainstStudies(Invocation call) {}
}

package org.cmalang.interpreter.language;

import java.util.Optional;
import org.cmalang.interpreter.runtime.Host;
import org.cmalang.interpreter.runtime.ScriptError;
import org.cmalang.interpreter.script.Script;
import org.jspecify.annotations.Nullable;

/** A script that the command line or the REPL is about to evaluate, with what a polyglot source cannot carry. */
public final class Request {
    final Script script;
    final Host host;

    @Nullable
    ScriptError failure;

    public Request(Script script, Host host) {
        this.script = script;
        this.host = host;
    }

    /** What ended the script, if it did not reach its end. */
    public Optional<ScriptError> failure() {
        return Optional.ofNullable(failure);
    }
}

package org.cmalang.interpreter.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.interop.ExceptionType;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.source.SourceSection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Diagnostic.Caller;
import org.cmalang.interpreter.script.Location;
import org.cmalang.stdlib.AnalysisException;

/** Ends a script. On its way out it collects the calls and includes that it passes. */
@ExportLibrary(InteropLibrary.class)
public final class ScriptError extends AbstractTruffleException {
    private static final int MOST_CALLERS = 12;

    private final transient List<Diagnostic> found;
    private final transient List<Caller> callers = new ArrayList<>();
    private final ExceptionType type;

    private ScriptError(List<Diagnostic> found, ExceptionType type) {
        super(null, null, MOST_CALLERS, null);
        this.found = found;
        this.type = type;
    }

    /** The error at this location or, if the fault knows a position of its own, at that one. */
    @TruffleBoundary
    public static ScriptError at(Location location, AnalysisException fault) {
        Location exact = fault.position().orElse(null) instanceof Location own ? own : location;
        ScriptError error = new ScriptError(
                List.of(new Diagnostic(fault.problem(), fault.remedy(), exact)), ExceptionType.RUNTIME_ERROR);
        return location.contains(exact) ? error : error.via("used at", location);
    }

    /** The errors that the check found before anything ran. */
    public static ScriptError ofCheck(List<Diagnostic> errors) {
        return new ScriptError(errors, ExceptionType.PARSE_ERROR);
    }

    public static ScriptError interrupted(Location location) {
        return new ScriptError(List.of(new Diagnostic("interrupted", "", location)), ExceptionType.INTERRUPT);
    }

    public boolean isInterruption() {
        return type == ExceptionType.INTERRUPT;
    }

    /** Describes a fault in cma itself, with enough of its origin to find it. */
    @TruffleBoundary
    public static AnalysisException internal(Throwable cause) {
        String origin = Arrays.stream(cause.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("org.cmalang."))
                .findFirst()
                .map(frame -> " in " + frame.getFileName() + ":" + frame.getLineNumber())
                .orElse("");
        return new AnalysisException(
                "internal error: " + cause + origin, "This is a fault in cma. Please report it, with the script.");
    }

    /** Adds a step to the chain. A long chain keeps its innermost steps and its outermost. */
    @TruffleBoundary
    public ScriptError via(String relation, Location location) {
        int last = callers.size() - 1;
        if (last >= 0 && callers.get(last).location().equals(location)) {
            callers.set(last, new Caller(relation, location, callers.get(last).times() + 1));
        } else if (callers.size() == MOST_CALLERS) {
            callers.set(last, new Caller("after more calls, " + relation, location, 1));
        } else {
            callers.add(new Caller(relation, location, 1));
        }
        return this;
    }

    public List<Diagnostic> diagnostics() {
        Diagnostic first = found.get(0);
        return callers.isEmpty()
                ? found
                : List.of(new Diagnostic(first.problem(), first.remedy(), first.location(), callers));
    }

    @Override
    public String getMessage() {
        return found.stream()
                .map(error -> error.location() + ": " + error.message())
                .collect(Collectors.joining("\n"));
    }

    @ExportMessage
    ExceptionType getExceptionType() {
        return type;
    }

    @ExportMessage
    boolean hasSourceLocation() {
        return true;
    }

    @ExportMessage(name = "getSourceLocation")
    @TruffleBoundary
    SourceSection section() {
        return Sources.section(found.get(0).location());
    }
}

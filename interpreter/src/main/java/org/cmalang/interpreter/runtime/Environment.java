package org.cmalang.interpreter.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.cmalang.interpreter.command.CommandSet;
import org.cmalang.interpreter.command.Session;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;
import org.cmalang.stdlib.AnalysisException;
import org.jspecify.annotations.Nullable;

/** All that one polyglot context knows: the session of its commands and its global names. */
public final class Environment {
    public static final int MAX_CALL_DEPTH = 10_000;
    private static final int MOST_REMEMBERED_WARNINGS = 10_000;

    private record Change(Slot slot, @Nullable Object before) {}

    private final boolean mayUseFiles;
    private final List<Change> changes = new ArrayList<>();
    private final Set<String> warned = new HashSet<>();
    private Session session;
    private Map<String, Slot> globals = new LinkedHashMap<>();
    private @Nullable Host host;
    private long run;
    private int callDepth;

    public Environment(CommandSet commands, boolean mayUseFiles) {
        this.session = new Session(commands);
        this.mayUseFiles = mayUseFiles;
    }

    /** Does work that takes effect whole or, if it throws, not at all. */
    @TruffleBoundary
    public <T> T atomically(Host runner, Supplier<T> work) {
        Session sessionBefore = session;
        Map<String, Slot> globalsBefore = globals;
        session = session.copy(runner.mode() == Host.Mode.INTERACTIVE);
        globals = new LinkedHashMap<>(globals);
        host = runner;
        callDepth = 0;
        run++;
        try {
            return runner.execution().call(work);
        } catch (RuntimeException | Error failure) {
            session = sessionBefore;
            globals = globalsBefore;
            for (Change change : changes) {
                change.slot.value = change.before;
            }
            throw failure;
        } finally {
            host = null;
            changes.clear();
            warned.clear();
        }
    }

    public Session session() {
        return session;
    }

    /** The host of the running script. */
    public Host host() {
        return Objects.requireNonNull(host);
    }

    public Map<String, Slot> globals() {
        return Collections.unmodifiableMap(globals);
    }

    public void addGlobals(Map<String, Slot> declared) {
        globals.putAll(declared);
    }

    public Slot newSlot() {
        Slot slot = new Slot();
        slot.run = run;
        return slot;
    }

    public void assign(Slot slot, Object value) {
        if (slot.run != run) {
            keepForUndoing(slot);
        }
        slot.value = value;
    }

    @TruffleBoundary
    private void keepForUndoing(Slot slot) {
        changes.add(new Change(slot, slot.value));
        slot.run = run;
    }

    /** Counts a call, and tells whether it stays within the limit. */
    public boolean enterCall() {
        return ++callDepth <= MAX_CALL_DEPTH;
    }

    public void leaveCall() {
        callDepth--;
    }

    /** Passes a warning on, unless a loop has brought the script back to the same one. */
    @TruffleBoundary
    public void warn(String problem, String remedy, Location location) {
        if (warned.size() == MOST_REMEMBERED_WARNINGS) {
            warned.clear();
        }
        if (warned.add(location.script().name() + location.start() + problem)) {
            host().listener().warning(new Diagnostic(problem, remedy, location));
        }
    }

    /** The file that a script names, if the context allows files at all. */
    public Path file(Script script, String path) {
        if (!mayUseFiles) {
            throw new AnalysisException(
                    "this script may not use files", "The program that runs it can allow that with allowIO.");
        }
        return script.resolve(path);
    }
}

package org.cmalang.repl.shell;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Listener;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;
import org.jspecify.annotations.Nullable;

/** Passes everything on, and notes where in an entry something was shown: a saved script may need a print there. */
final class ShownStatements implements Listener {
    private final Listener next;
    private final Set<Integer> starts = new HashSet<>();
    private @Nullable Script entry;

    ShownStatements(Listener next) {
        this.next = next;
    }

    void listenTo(Script script) {
        entry = script;
        starts.clear();
    }

    /** The offsets of the statements that have shown something. */
    Set<Integer> starts() {
        return Set.copyOf(starts);
    }

    @Override
    public void result(Result result, Location location) {
        note(location);
        next.result(result, location);
    }

    @Override
    public void print(List<Field> values, Location location) {
        note(location);
        next.print(values, location);
    }

    @Override
    public void warning(Diagnostic warning) {
        next.warning(warning);
    }

    @Override
    public void progress(String task, long done, long total) {
        next.progress(task, done, total);
    }

    private void note(Location location) {
        if (location.script().equals(entry)) {
            starts.add(location.start());
        }
    }
}

package org.cmalang.interpreter.command.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.cmalang.interpreter.result.internal.Result;
import org.cmalang.interpreter.script.internal.Location;
import org.cmalang.interpreter.script.internal.Script;

/** What a session has run and found so far, for reports and exports. */
public final class History {
    /** Beyond this many results or scripts the oldest are forgotten, so that a long loop cannot fill the memory. */
    public static final int MAX_ENTRIES = 10_000;

    /**
     * The result of one command.
     *
     * @param location the command, whose text it gives
     * @param shown false for a result that {@code let} took
     */
    public record Entry(Result result, Location location, List<String> warnings, boolean shown) {}

    private final Deque<Entry> entries = new ArrayDeque<>();
    private final Deque<Script> scripts = new ArrayDeque<>();
    private long forgotten;

    History copy() {
        History copy = new History();
        copy.entries.addAll(entries);
        copy.scripts.addAll(scripts);
        copy.forgotten = forgotten;
        return copy;
    }

    /** The results that were shown, and those that were computed outside any loop or function, oldest first. */
    public List<Entry> entries() {
        return List.copyOf(entries);
    }

    /** How many older results are no longer among the entries. */
    public long forgotten() {
        return forgotten;
    }

    /** The scripts or interactive entries that succeeded, and last the one that is running. */
    public List<Script> scripts() {
        return List.copyOf(scripts);
    }

    public void add(Entry entry) {
        if (entries.size() == MAX_ENTRIES) {
            entries.removeFirst();
            forgotten++;
        }
        entries.add(entry);
    }

    public void add(Script script) {
        if (scripts.size() == MAX_ENTRIES) {
            scripts.removeFirst();
        }
        scripts.add(script);
    }
}

package org.cmalang.interpreter.command;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;

/** What a session has run and found so far, for reports and exports. */
public final class History {
    /** Beyond this many results or scripts the oldest are forgotten, so that a long loop cannot fill the memory. */
    public static final int MAX_ENTRIES = 10_000;

    /** The result of the command at this location. */
    public record Entry(Result result, Location location, List<String> warnings) {}

    /** The values of the {@code print} at this location. */
    public record Printed(List<Field> values, Location location) {}

    private final Deque<Printed> printed = new ArrayDeque<>();
    private final Set<Script> included = new LinkedHashSet<>();

    /** Each method that any command used, also inside a loop or function, with the references of its result. */
    private final Map<String, List<String>> methods = new LinkedHashMap<>();

    private final Deque<Entry> entries = new ArrayDeque<>();
    private final Deque<Script> scripts = new ArrayDeque<>();
    private long forgotten;

    History copy() {
        History copy = new History();
        copy.entries.addAll(entries);
        copy.scripts.addAll(scripts);
        copy.printed.addAll(printed);
        copy.included.addAll(included);
        copy.methods.putAll(methods);
        copy.forgotten = forgotten;
        return copy;
    }

    /** The results that were shown, and those that were computed outside any loop or function, oldest first. */
    public List<Entry> entries() {
        return List.copyOf(entries);
    }

    /** This part of the latest result that has one. */
    public <T> Optional<T> latest(Function<Result, Optional<T>> part) {
        return entries.stream()
                .flatMap(entry -> part.apply(entry.result()).stream())
                .reduce((older, newer) -> newer);
    }

    /** How many older results are no longer among the entries. */
    public long forgotten() {
        return forgotten;
    }

    /** The scripts or interactive entries that succeeded, and last the one that is running. */
    public List<Script> scripts() {
        return List.copyOf(scripts);
    }

    /** The files that the scripts have included, each once. */
    public List<Script> included() {
        return List.copyOf(included);
    }

    /** The last {@link #MAX_ENTRIES} at most, oldest first. */
    public List<Printed> printed() {
        return List.copyOf(printed);
    }

    /** A sentence for each method that was run, in the order of first use. */
    public List<String> methods() {
        return List.copyOf(methods.keySet());
    }

    /** The works that the {@link #methods} cite. */
    public List<String> references() {
        return methods.values().stream().flatMap(List::stream).distinct().toList();
    }

    public void addMethods(Result result) {
        for (String sentence : methods.size() < MAX_ENTRIES ? result.methods() : List.<String>of()) {
            methods.putIfAbsent(sentence, result.references());
        }
    }

    public void addPrinted(List<Field> values, Location location) {
        if (printed.size() == MAX_ENTRIES) {
            printed.removeFirst();
        }
        printed.add(new Printed(values, location));
    }

    public void addIncluded(Script script) {
        included.add(script);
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

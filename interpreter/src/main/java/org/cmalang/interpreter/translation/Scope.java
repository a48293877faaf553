package org.cmalang.interpreter.translation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cmalang.interpreter.node.name.Local;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.runtime.Slot;
import org.jspecify.annotations.Nullable;

/** The names that one pair of braces, or the top of a script, declares. */
final class Scope {
    private enum Kind {
        TOP,
        BRANCH,
        LOOP,
        FUNCTION
    }

    private final Kind kind;
    private final @Nullable Scope parent;
    private final FrameLayout frame;
    private final Map<String, Binding> bindings = new LinkedHashMap<>();

    private Scope(Kind kind, @Nullable Scope parent, FrameLayout frame) {
        this.kind = kind;
        this.parent = parent;
        this.frame = frame;
    }

    /** The top of a script, which starts with the names that earlier scripts made. */
    static Scope top(Map<String, Slot> globals) {
        Scope scope = new Scope(Kind.TOP, null, new FrameLayout());
        for (Map.Entry<String, Slot> global : globals.entrySet()) {
            Binding binding = new Binding(global.getValue(), null);
            binding.isDefined = true;
            binding.holdsNamesakeResult = global.getValue().value() instanceof Result result
                    && result.command().equals(global.getKey());
            scope.bindings.put(global.getKey(), binding);
        }
        return scope;
    }

    Scope branch() {
        return new Scope(Kind.BRANCH, this, frame);
    }

    Scope loop() {
        return new Scope(Kind.LOOP, this, frame);
    }

    Scope function() {
        return new Scope(Kind.FUNCTION, this, new FrameLayout());
    }

    FrameLayout frame() {
        return frame;
    }

    boolean isTop() {
        return kind == Kind.TOP;
    }

    boolean isInLoop() {
        return kind == Kind.LOOP || (kind == Kind.BRANCH && parent != null && parent.isInLoop());
    }

    boolean isInFunction() {
        return kind == Kind.FUNCTION || (parent != null && parent.isInFunction());
    }

    /** Declares a name in this scope, unless it is declared here already. */
    Binding declare(String name) {
        Binding binding = bindings.get(name);
        if (binding == null) {
            binding = isTop() ? new Binding(new Slot(), null) : new Binding(null, new Local(frame.newIndex()));
            bindings.put(name, binding);
        }
        return binding;
    }

    /** The name as seen from here. A local of an enclosing function is captured on the way. */
    @Nullable
    Binding find(String name) {
        return find(name, false);
    }

    private @Nullable Binding find(String name, boolean fromInnerFunction) {
        Binding own = bindings.get(name);
        if (own != null && (own.isDefined || fromInnerFunction)) {
            return own;
        }
        Binding outer = parent == null ? null : parent.find(name, fromInnerFunction || kind == Kind.FUNCTION);
        if (outer == null || outer.local == null || kind != Kind.FUNCTION) {
            return outer;
        }
        Binding captured = new Binding(null, frame.captureOuter(outer.local));
        captured.holdsNamesakeResult = outer.holdsNamesakeResult;
        return captured;
    }

    /** Every name around, also those whose {@code let} is still to come. */
    Set<String> names() {
        Set<String> names = parent == null ? new LinkedHashSet<>() : parent.names();
        names.addAll(bindings.keySet());
        return names;
    }

    List<Local> captured() {
        List<Local> captured = new ArrayList<>();
        for (Binding binding : bindings.values()) {
            if (binding.local != null && binding.local.isCaptured()) {
                captured.add(binding.local);
            }
        }
        return captured;
    }

    Map<String, Slot> globals() {
        Map<String, Slot> globals = new LinkedHashMap<>();
        for (Map.Entry<String, Binding> entry : bindings.entrySet()) {
            globals.put(entry.getKey(), Objects.requireNonNull(entry.getValue().global));
        }
        return globals;
    }
}

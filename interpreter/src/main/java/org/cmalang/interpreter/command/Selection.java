package org.cmalang.interpreter.command;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What {@code combine} chose.
 *
 * @param allExcept whether the names are of the studies left out, so that a study added later is in
 * @param variables those to keep, or none to keep all
 */
public record Selection(boolean allExcept, Set<String> names, List<String> variables) {
    public static final Selection ALL = new Selection(true, Set.of(), List.of());

    public Selection {
        names = Collections.unmodifiableSet(new HashSet<>(names));
        variables = List.copyOf(variables);
    }

    boolean includes(String study) {
        return names.contains(study) != allExcept;
    }
}

package org.cmalang.stdlib.io.heading.internal;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cmalang.stdlib.io.heading.internal.PairName.Split;

/** Variables joined by the pairs that name them. Real pairs fit together: three variables give a triangle of them. */
final class PairGraph {
    private final Map<String, Set<String>> neighbours = new HashMap<>();

    PairGraph(Collection<Split> pairs) {
        for (Split pair : pairs) {
            String first = PairNames.key(pair.first());
            String second = PairNames.key(pair.second());
            if (!first.equals(second)) {
                neighbours.computeIfAbsent(first, key -> new HashSet<>()).add(second);
                neighbours.computeIfAbsent(second, key -> new HashSet<>()).add(first);
            }
        }
    }

    /** Whether a third variable is paired with both of this pair. */
    boolean isInTriangle(Split pair) {
        return !Collections.disjoint(neighbours(pair.first()), neighbours(pair.second()));
    }

    /** For each variable's key, a key that all the variables connected with it share. */
    Map<String, String> components() {
        Map<String, String> component = new HashMap<>();
        for (String start : neighbours.keySet()) {
            Deque<String> open = new ArrayDeque<>(List.of(start));
            while (!open.isEmpty()) {
                String variable = open.pop();
                if (component.putIfAbsent(variable, start) == null) {
                    open.addAll(neighbours.getOrDefault(variable, Set.of()));
                }
            }
        }
        return component;
    }

    private Set<String> neighbours(String variable) {
        return neighbours.getOrDefault(PairNames.key(variable), Set.of());
    }
}

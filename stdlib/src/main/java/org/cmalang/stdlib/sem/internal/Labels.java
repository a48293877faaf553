package org.cmalang.stdlib.sem.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The labels of a model: which of them are one parameter, and which are fixed. */
final class Labels {
    /** For a label that == ties to others, one that is nearer to the label that stands for them all. */
    private final Map<String, String> tied = new HashMap<>();

    private final Map<String, Integer> uses = new HashMap<>();
    private final Map<String, Double> fixed = new HashMap<>();

    Labels(ModelSyntax syntax) {
        for (ModelSyntax.Equality equality : syntax.equalities()) {
            String left = root(equality.left().text());
            String right = root(equality.right().text());
            if (!left.equals(right)) {
                tied.put(right, left);
            }
        }
        for (ModelSyntax.Relation relation : syntax.relations()) {
            relation.label().ifPresent(label -> {
                uses.merge(root(label.text()), 1, Integer::sum);
                relation.fixed().ifPresent(value -> fix(label, value));
            });
        }
    }

    private void fix(ModelSyntax.Name label, double value) {
        if (fixed.computeIfAbsent(root(label.text()), first -> value) != value) {
            throw label.error("the label " + label + " is fixed at two different values", "Keep one of them.");
        }
    }

    /** The label that stands for this one and all that are tied to it. */
    String root(String label) {
        String root = label;
        while (tied.containsKey(root)) {
            root = Objects.requireNonNull(tied.get(root));
        }
        return root;
    }

    /** Whether the relation is set equal to another. */
    boolean isShared(ModelSyntax.Relation relation) {
        return relation.label()
                .filter(label -> uses.getOrDefault(root(label.text()), 0) > 1)
                .isPresent();
    }

    /** The value at which the relation, or one that equals it, is fixed; otherwise NaN. */
    double fixedValue(ModelSyntax.Relation relation) {
        return relation.label()
                .map(label -> fixed.get(root(label.text())))
                .orElse(relation.fixed().orElse(Double.NaN));
    }
}

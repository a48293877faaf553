package org.cmalang.stdlib.matrix;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;

/** Pair order, which all results use: the upper triangle by rows, r12, r13, ..., r1p, r23, ... */
public final class Pairs {
    /** Two variables by index, with {@code first < second}. */
    public record Pair(int first, int second) {}

    private Pairs() {}

    /** How many pairs p variables have. */
    public static int count(int p) {
        return p * (p - 1) / 2;
    }

    /** How many variables have this many pairs, if any number does. */
    public static OptionalInt variablesFor(int pairs) {
        int p = (int) Math.round((1 + Math.sqrt(1 + 8.0 * pairs)) / 2);
        return pairs > 0 && count(p) == pairs ? OptionalInt.of(p) : OptionalInt.empty();
    }

    /** The place of the pair of two different variables, given in either order. */
    public static int index(int i, int j, int p) {
        int first = Math.min(i, j);
        return first * (2 * p - first - 1) / 2 + Math.max(i, j) - first - 1;
    }

    public static List<Pair> all(int p) {
        List<Pair> pairs = new ArrayList<>(count(p));
        for (int i = 0; i < p; i++) {
            for (int j = i + 1; j < p; j++) {
                pairs.add(new Pair(i, j));
            }
        }
        return Collections.unmodifiableList(pairs);
    }

    /** "Math–Verbal" and so on, for the pairs of these variables. */
    public static List<String> labels(List<String> variables) {
        List<String> labels = new ArrayList<>();
        for (Pair pair : all(variables.size())) {
            labels.add(variables.get(pair.first()) + "–" + variables.get(pair.second()));
        }
        return labels;
    }
}

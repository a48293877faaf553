package org.cmalang.stdlib.study;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cmalang.stdlib.matrix.Vector;

/**
 * What lowers a study's correlations, with one value for each of its variables and NaN where it is not known.
 *
 * @param reliability above 0 and at most 1
 * @param u the standard deviation in the sample, divided by that in the unrestricted population
 */
public record Artefacts(Vector reliability, Vector u) {
    /** Shared, since most studies give no artefacts and a file may hold very many studies. */
    private static final Map<Integer, Artefacts> UNKNOWN = new ConcurrentHashMap<>();

    /** For a study of this many variables that gives none. */
    public static Artefacts unknown(int variables) {
        return UNKNOWN.computeIfAbsent(variables, size -> {
            Vector gaps = Vector.generate(size, i -> Double.NaN);
            return new Artefacts(gaps, gaps);
        });
    }

    public boolean hasReliability() {
        return hasValue(reliability);
    }

    public boolean hasU() {
        return hasValue(u);
    }

    /** Whether no value is known. */
    public boolean isEmpty() {
        return !hasReliability() && !hasU();
    }

    /** Those of the variables at these places, in this order. */
    Artefacts select(int[] places) {
        return isEmpty()
                ? unknown(places.length)
                : new Artefacts(
                        Vector.generate(places.length, i -> reliability.get(places[i])),
                        Vector.generate(places.length, i -> u.get(places[i])));
    }

    private static boolean hasValue(Vector values) {
        for (int i = 0; i < values.size(); i++) {
            if (!Double.isNaN(values.get(i))) {
                return true;
            }
        }
        return false;
    }
}

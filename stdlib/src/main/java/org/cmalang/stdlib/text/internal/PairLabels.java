package org.cmalang.stdlib.text.internal;

import java.util.List;
import org.cmalang.stdlib.matrix.Pairs;

/** The names of correlations in tables and figures. */
public final class PairLabels {
    private PairLabels() {}

    /** "Math–Verbal" and so on, in pair order. The one correlation of two unnamed variables is "r". */
    public static List<String> of(List<String> variables) {
        return variables.equals(List.of("1", "2")) ? List.of("r") : Pairs.labels(variables);
    }
}

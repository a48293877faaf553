package org.cmalang.stdlib.density.internal;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.cmalang.stdlib.study.StudySet;

/** The terms of a set of studies, with the variances between studies that they share. An instance serves one search. */
@FunctionalInterface
public interface StudyTerms {
    StudyTerm get(int k);

    /** For each term, where its variables stand in the whole matrix. */
    default List<int[]> positions(StudySet studies) {
        return IntStream.range(0, studies.size()).mapToObj(studies::positions).toList();
    }

    /**
     * The log-likelihood, where {@code sum} evaluates all the terms. If the variances between studies are estimated, it
     * is the maximum over them, and the last evaluation is there.
     */
    default double profile(DoubleSupplier sum) {
        return sum.getAsDouble();
    }

    /** From now on only derivatives are wanted, so the terms may leave out what does not change those. */
    default void neglectValues() {}

    /** Roughly how many evaluations a {@link #profile} takes. */
    default int evaluations() {
        return 1;
    }

    /** The parameters of the variation between studies, as they are now. */
    default double[] variances() {
        return new double[0];
    }

    /** Whether the scatter of the terms gives a step of EM. */
    default boolean allowsEm() {
        return true;
    }
}

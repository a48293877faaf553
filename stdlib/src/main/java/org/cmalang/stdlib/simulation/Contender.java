package org.cmalang.stdlib.simulation;

import java.util.Locale;

/** An estimator in a {@link Simulation}. */
public enum Contender {
    /** The maximum of the exact likelihood, under the hypothesis if there is one. */
    MLE,
    /** The same for the normal likelihood. */
    NORMAL,
    MAWA,
    JAWA,
    GLS,
    FISHER,
    HUNTER_SCHMIDT,
    OLKIN_PRATT,
    /** The sample matrix, or the N-weighted mean of several, with Fisher's interval around it. */
    SAMPLE,
    /** Isotonic regression under the hypothesis. It has no interval. */
    PAVA,
    /** Sakata and Sawae's random search of the normal likelihood under the hypothesis. It has no interval. */
    GIBBS,
    /** {@link #MLE} without the hypothesis. */
    MLE_FREE,
    /** {@link #NORMAL} without the hypothesis. */
    NORMAL_FREE,
    /** The exact likelihood with random effects, with its default errors: robust ones for a matrix. */
    MLE_RANDOM,
    /** The same with errors from the information. */
    MLE_RANDOM_MODEL,
    /** {@link #GLS} with a variance between studies for each correlation. */
    GLS_RANDOM,
    /** The same with robust errors. */
    GLS_RANDOM_ROBUST,
    /** {@link #FISHER} with random effects. */
    FISHER_RANDOM,
    /** The same with robust errors. */
    FISHER_RANDOM_ROBUST;

    /** The name in a script, such as {@code hunter_schmidt}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether it obeys the hypothesis of a simulation. */
    public boolean isRestricted() {
        return this == MLE || this == NORMAL || this == PAVA || this == GIBBS;
    }

    /** Whether its interval is chosen by {@link Simulation#interval}. */
    public boolean isMaximumLikelihood() {
        return this == MLE || this == NORMAL || this == MLE_FREE || this == NORMAL_FREE;
    }
}

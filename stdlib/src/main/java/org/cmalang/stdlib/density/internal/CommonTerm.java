package org.cmalang.stdlib.density.internal;

/** The term of a study whose population matrix is P itself. Its information follows by the formula of Louis (1982). */
public non-sealed interface CommonTerm extends StudyTerm {
    /** Adds the covariance of weight × Y over the unobserved quantities, in the layout of {@link ScatterCovariance}. */
    void addScatterCovariance(double[][] w, double[][] covariance);
}

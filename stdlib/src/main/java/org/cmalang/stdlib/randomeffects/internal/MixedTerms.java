package org.cmalang.stdlib.randomeffects.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.density.internal.MarginalTerm;
import org.cmalang.stdlib.density.internal.StudyTerm;
import org.cmalang.stdlib.density.internal.StudyTerms;
import org.cmalang.stdlib.density.internal.TermFamily;
import org.cmalang.stdlib.study.StudySet;
import org.jspecify.annotations.Nullable;

/** The terms of a {@link Mixing} distribution, with the spread that they share. */
final class MixedTerms implements StudyTerms {
    /** About how many evaluations a search for the spread takes. */
    private static final int EVALUATIONS = 10;

    private final Mixing mixing;
    private final StudySet studies;
    private final Optional<Integration> integration;
    private final boolean maximised;
    private final MarginalTerm[] terms;
    private @Nullable StudyTerms common;
    private double spread;

    MixedTerms(Mixing mixing, StudySet studies, Optional<Integration> integration, double spread, boolean maximised) {
        this.mixing = mixing;
        this.studies = studies;
        this.integration = integration;
        this.maximised = maximised;
        setSpread(spread);
        boolean coarse = integration.equals(Optional.of(Integration.COARSE));
        terms = new MarginalTerm[studies.size()];
        for (int k = 0; k < terms.length; k++) {
            Execution.checkpoint();
            terms[k] = mixing.term(studies.study(k), () -> this.spread, coarse);
        }
    }

    /** At exactly 0 the terms are those of a common effect, which are more accurate than the limit of these. */
    void setSpread(double value) {
        spread = value;
        if (value == 0 && common == null) {
            common = TermFamily.COMMON.terms(studies, integration);
        }
    }

    @Override
    public StudyTerm get(int k) {
        return spread == 0 && common != null ? common.get(k) : terms[k];
    }

    @Override
    public double profile(DoubleSupplier sum) {
        if (maximised) {
            double start = spread;
            SpreadSearch search = new SpreadSearch(mixing, studies, value -> {
                setSpread(value);
                return sum.getAsDouble();
            });
            setSpread(search.near(start));
        }
        return sum.getAsDouble();
    }

    /** The next term of Laplace's method is not in the gradient, but a search for the spread needs it. */
    @Override
    public void neglectValues() {
        if (mixing == Mixing.WISHART && !maximised) {
            Arrays.setAll(terms, k -> mixing.term(studies.study(k), () -> spread, true));
        }
    }

    @Override
    public int evaluations() {
        return maximised ? EVALUATIONS : 1;
    }

    @Override
    public double[] variances() {
        return new double[] {spread};
    }

    @Override
    public boolean allowsEm() {
        return mixing == Mixing.WISHART;
    }
}

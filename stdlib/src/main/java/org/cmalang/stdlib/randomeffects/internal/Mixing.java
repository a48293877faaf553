package org.cmalang.stdlib.randomeffects.internal;

import java.util.function.DoubleSupplier;
import org.apache.commons.math3.special.Gamma;
import org.cmalang.stdlib.density.internal.MarginalTerm;
import org.cmalang.stdlib.density.internal.TermFamily;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/** A distribution of the studies' true correlations that has one parameter, its spread. That is about τ on Fisher's z. */
public enum Mixing {
    /** Of whole matrices, with spread 1/√ν. */
    WISHART,
    /** Of one correlation, whose Fisher's z is normal with standard deviation τ. */
    NORMAL;

    /** At ν = 1 a correlation is all but -1 or 1. */
    private static final double LARGEST_WISHART_SPREAD = 1;

    /** Past this, tanh is 1 to a dozen digits. */
    private static final double LARGEST_TAU = 1e8;

    /** The terms at this spread, which is held. */
    public TermFamily at(double spread) {
        return spread == 0
                ? TermFamily.COMMON
                : (studies, integration) -> new MixedTerms(this, studies, integration, spread, false);
    }

    /** The terms at the spread that suits each population matrix best. Its search starts from this one. */
    public TermFamily maximisedFrom(double spread) {
        return (studies, integration) -> new MixedTerms(this, studies, integration, spread, true);
    }

    /** The variance of Fisher's z between studies. For the Wishart it is that of a correlation around 0. */
    public double tau2(double spread) {
        return this == NORMAL || spread == 0 ? spread * spread : Gamma.trigamma(0.5 / (spread * spread)) / 2;
    }

    public double largestSpread() {
        return this == WISHART ? LARGEST_WISHART_SPREAD : LARGEST_TAU;
    }

    /** A spread beyond which the likelihood of these studies has no peak. */
    double pastAllPeaks(StudySet studies) {
        if (this == WISHART) {
            return LARGEST_WISHART_SPREAD;
        }
        double largest = studies.studies().stream()
                .mapToDouble(study -> Math.abs(FisherZ.of(study.r().get(0, 1))))
                .max()
                .orElseThrow();
        return 8 * (largest + 1);
    }

    MarginalTerm term(Study study, DoubleSupplier spread, boolean coarse) {
        return this == WISHART ? new WishartTerm(study, spread, coarse) : new NormalMixtureTerm(study, spread);
    }
}

package org.cmalang.stdlib.density.internal;

import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.study.Study;

/**
 * One study's log-likelihood as a function of the population matrix P of its own variables. Whatever the likelihood,
 * its derivative in P is weight × inverse(P) (Y - P) inverse(P) / 2, where Y is the expected scatter R ∘ M. An instance
 * serves one thread, and its other methods describe the last evaluation.
 */
public sealed interface StudyTerm permits CommonTerm, MarginalTerm {
    /** The exact density of the study's reported correlations. */
    static StudyTerm exact(Study study, Integration integration) {
        return study.r().isComplete()
                ? new ExactTerm(study, ScaleIntegrals.of(integration, study.name(), study.size(), study.n() - 1))
                : GapQuadrature.orLaplace(study, integration);
    }

    /** The same without quadrature over unreported cells, where that moves an estimate by less than about 1e-4. */
    static StudyTerm quick(Study study, Integration integration) {
        boolean large = study.n() - study.size() >= 50;
        return large && !study.r().isComplete()
                ? GapLaplace.exact(GapLaplace.exactPeak(study))
                : exact(study, integration);
    }

    /** The normal likelihood, maximised over means, variances and unreported cells, less its value at P = R. */
    static StudyTerm normal(Study study) {
        return study.r().isComplete() ? new NormalTerm(study) : GapLaplace.normal(study);
    }

    /** The log-likelihood, given P, W = inverse(P) and log |P|. */
    double evaluate(double[][] population, double[][] w, double logDeterminant);

    double[][] scatter();

    /** N - 1 for the exact likelihood, N for the normal one, and less where the studies differ. */
    double weight();

    /** The estimated absolute error, rounding aside. Throws if it shows that the method has failed. */
    double error();

    /** How far a difference of two values may stray from what the gradient implies. */
    default double roughness() {
        return error();
    }

    /** Roughly how many nanoseconds an evaluation takes. */
    double cost();

    /** The numerical method in words, or nothing if there is no integral. */
    String method();
}

package org.cmalang.stdlib.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.fit.internal.Maximiser;
import org.cmalang.stdlib.fit.internal.Maximum;
import org.cmalang.stdlib.fit.internal.ObservedInformation;
import org.cmalang.stdlib.fit.internal.ReportedSurface;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/** A maximum of a likelihood. Its standard errors are computed when they are first asked for. */
public final class Fit {
    private final Likelihood likelihood;
    private final List<LinearConstraint> constraints;
    private final CorrelationMatrix rho;
    private final CorrelationMatrix completed;
    private final Likelihood.Value value;
    private final int iterations;
    private final boolean atEdge;
    private @Nullable Uncertainty uncertainty;

    private record Uncertainty(Vector se, Optional<Matrix> vcov, List<String> warnings) {}

    Fit(Likelihood likelihood, ReportedSurface objective, Maximum maximum, List<LinearConstraint> constraints) {
        boolean finite = Double.isFinite(objective.value(maximum.point()));
        // A method that has failed is the likelier cause of a failed search, and its error says so.
        value = finite
                ? Likelihood.describe(objective.surface())
                : new Likelihood.Value(Double.NaN, Double.NaN, List.of());
        if (!finite || !maximum.converged()) {
            throw new AnalysisException(
                    "the search for the maximum did not converge in "
                            + Words.count(maximum.iterations(), "iteration", "iterations"),
                    "Look for a study that is nearly singular or very unlike the others. Leave out method= and search= if you gave them.");
        }
        this.likelihood = likelihood;
        this.constraints = List.copyOf(constraints);
        rho = CorrelationMatrix.of(objective.expand(maximum.point()));
        completed = CorrelationMatrix.ofCovariance(objective.matrix());
        iterations = maximum.iterations();
        atEdge = maximum.outcome() == Maximum.Outcome.AT_EDGE;
    }

    public Likelihood likelihood() {
        return likelihood;
    }

    /** The estimate, with NaN for a correlation that no study reports. */
    public CorrelationMatrix rho() {
        return rho;
    }

    public double loglik() {
        return value.loglik();
    }

    /** The log-likelihood at the estimate, with its numerical error and methods. */
    public Likelihood.Value value() {
        return value;
    }

    public int iterations() {
        return iterations;
    }

    /** Whether the likelihood rises to the edge of the positive definite set, as it can when studies have gaps. */
    public boolean isAtEdge() {
        return atEdge;
    }

    public List<LinearConstraint> constraints() {
        return constraints;
    }

    /** The inequalities that the estimate meets with no slack. */
    public List<LinearConstraint> binding() {
        return held().stream()
                .filter(constraint -> constraint.relation() != LinearConstraint.Relation.EQUAL)
                .toList();
    }

    /** Standard errors from the observed information, with equalities and binding inequalities held fixed. */
    public Vector se() {
        return uncertainty().se();
    }

    /** The covariance matrix behind {@link #se}, unless {@link #seWarnings} says why there is none. */
    public Optional<Matrix> vcov() {
        return uncertainty().vcov();
    }

    /** What a reader of the estimate must know. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(likelihood.studies().coverage().warnings());
        if (atEdge) {
            warnings.add(
                    "the studies' correlations conflict: the likelihood is highest at the edge of the possible matrices, so the estimate is all but singular");
        }
        return warnings;
    }

    /** What a reader of the standard errors must know besides. */
    public List<String> seWarnings() {
        return uncertainty().warnings();
    }

    /** The estimate with the unreported cells filled, for uses that need a whole matrix but do not show it. */
    CorrelationMatrix completed() {
        return completed;
    }

    private List<LinearConstraint> held() {
        double[] x = rho.pairs().toArray();
        List<LinearConstraint> held = new ArrayList<>();
        for (LinearConstraint constraint : constraints) {
            if (Constraints.isEquality(constraint) || Constraints.binds(constraint, x)) {
                held.add(constraint);
            }
        }
        return held;
    }

    private synchronized Uncertainty uncertainty() {
        if (uncertainty == null) {
            uncertainty = computeUncertainty();
        }
        return uncertainty;
    }

    private Uncertainty computeUncertainty() {
        StudySet studies = likelihood.studies();
        if (atEdge) {
            return unavailable("the maximum is at the edge, where curvature does not measure uncertainty");
        }
        if (studies.pairCount() > Maximiser.MAX_CORRELATIONS) {
            return unavailable("they are computed for up to 100 variables");
        }
        // Differences of a coarse gradient would be mostly noise.
        boolean coarse = likelihood.integration().equals(Optional.of(Integration.COARSE));
        ReportedSurface objective = (coarse ? Likelihood.exact(studies) : likelihood).objective();
        double[] x = objective.reduce(rho.pairs().toArray());
        Optional<double[][]> covariance = ObservedInformation.covariance(
                studies, likelihood.isExact(), objective, x, Mle.rows(objective, held()));
        if (covariance.isEmpty()) {
            return unavailable(
                    "the observed information is not positive definite, so the maximum is poorly determined");
        }
        Matrix vcov = Matrix.of(objective.expand(covariance.get()));
        // A correlation that constraints fix has a variance of 0 but for rounding.
        Vector se = vcov.diagonal().map(variance -> variance < 1e-26 ? 0 : Math.sqrt(variance));
        return new Uncertainty(se, Optional.of(vcov), List.of());
    }

    private Uncertainty unavailable(String why) {
        return new Uncertainty(
                rho.pairs().map(r -> Double.NaN), Optional.empty(), List.of("the standard errors are NA: " + why));
    }
}

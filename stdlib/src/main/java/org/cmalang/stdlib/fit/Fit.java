package org.cmalang.stdlib.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Internal;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.fit.internal.Maximum;
import org.cmalang.stdlib.fit.internal.ObservedInformation;
import org.cmalang.stdlib.fit.internal.ReportedSurface;
import org.cmalang.stdlib.fit.internal.RobustErrors;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Model;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Lazy;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;

/** A maximum of a likelihood. Its standard errors are computed when they are first asked for. */
public final class Fit implements FittedModel {
    private final Likelihood likelihood;
    private final List<LinearConstraint> constraints;
    private final CorrelationMatrix rho;
    private final CorrelationMatrix completed;
    private final Likelihood.Value value;
    private final int iterations;
    private final boolean atEdge;
    private final double[] variances;
    private final boolean hasCurvature;
    private final Lazy<Errors> errors = new Lazy<>(this::computeErrors);

    /** The covariance of the reported correlations, or the reason why there is none. */
    private record Errors(Optional<double[][]> covariance, List<String> warnings) {}

    /** The same likelihood and constraints, for other studies. */
    private record Constrained(Likelihood likelihood, List<LinearConstraint> constraints) implements Model {
        @Override
        public Fit fit(StudySet studies) {
            return Mle.fit(likelihood.of(studies), constraints);
        }

        @Override
        public String description() {
            return likelihood.description();
        }
    }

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
                    "Look for a study that is nearly singular or very unlike the others. Leave out "
                            + Setting.INTEGRATION + " and " + Setting.SEARCH + " if you gave them.");
        }
        this.likelihood = likelihood;
        this.constraints = List.copyOf(constraints);
        rho = CorrelationMatrix.of(objective.expand(maximum.point()));
        completed = CorrelationMatrix.ofCovariance(objective.matrix());
        iterations = maximum.iterations();
        variances = objective.surface().terms().variances();
        hasCurvature = objective.hasCurvature();
        atEdge = maximum.outcome() == Maximum.Outcome.AT_EDGE;
    }

    public Likelihood likelihood() {
        return likelihood;
    }

    @Override
    public Model model() {
        return new Constrained(likelihood, constraints);
    }

    @Override
    public StudySet studies() {
        return likelihood.studies();
    }

    @Override
    public Parameters implied() {
        return implied(Uncertainty.of(() -> errors.get().covariance(), Double.POSITIVE_INFINITY));
    }

    /** The correlations on Fisher's z scale, with this uncertainty of the reported ones. */
    @Internal
    public Parameters implied(Uncertainty uncertainty) {
        double[] x = point();
        return Parameters.ofPairs(
                studies(),
                Parameters.Scale.FISHER_Z,
                uncertainty,
                a -> FisherZ.of(x[a]),
                a -> Contrast.of(a, 1 / Parameters.Scale.FISHER_Z.slope(x[a])));
    }

    /** The sandwich over these clusters, or no errors where the information gives none. */
    @Internal
    public Optional<Uncertainty> sandwich(int[] clusterOf) {
        return errors.get().covariance().flatMap(covariance -> {
            ReportedSurface objective = likelihood.objective();
            return RobustErrors.of(objective, point(), covariance, Mle.rows(objective, held()), clusterOf);
        });
    }

    /** Whether the curvature of its likelihood is small enough to hold. */
    @Internal
    public boolean hasCurvature() {
        return hasCurvature;
    }

    /** The reported correlations. */
    @Internal
    public double[] point() {
        return Dense.select(rho.pairs().toArray(), studies().coverage().reportedPairs());
    }

    /** The parameters of the variation between studies, at the estimate. */
    @Internal
    public double[] variances() {
        return variances.clone();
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
        return implied().se();
    }

    /** The covariance matrix behind {@link #se}, unless {@link #seWarnings} says why there is none. */
    public Optional<Matrix> vcov() {
        return errors.get().covariance().map(known -> implied().vcov());
    }

    /** What a reader of the estimate must know. */
    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(likelihood.studies().coverage().warnings());
        if (atEdge) {
            warnings.add(
                    "the studies' correlations conflict: the likelihood is highest at the edge of the possible matrices, so the estimate is all but singular");
        }
        return warnings;
    }

    /** What a reader of the standard errors must know besides. */
    @Override
    public List<String> seWarnings() {
        return errors.get().warnings();
    }

    /** The estimate with the unreported cells filled, for uses that need a whole matrix but do not show it. */
    @Internal
    public CorrelationMatrix completed() {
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

    private Errors computeErrors() {
        if (atEdge) {
            return unavailable("the maximum is at the edge, where curvature does not measure uncertainty");
        }
        if (!hasCurvature) {
            return unavailable("they are computed for up to 100 variables");
        }
        // Differences of a coarse gradient would be mostly noise.
        boolean coarse = likelihood.integration().orElse(null) instanceof Integration.Auto auto && auto.isCoarse();
        ReportedSurface objective = (coarse ? likelihood.by(Integration.AUTO) : likelihood).objective();
        Optional<double[][]> covariance =
                ObservedInformation.covariance(objective, point(), Mle.rows(objective, held()));
        return covariance.isPresent()
                ? new Errors(covariance, List.of())
                : unavailable("the observed information is not positive definite, so the maximum is poorly determined");
    }

    private static Errors unavailable(String why) {
        return new Errors(Optional.empty(), List.of("the standard errors are NA: " + why));
    }
}

package org.cmalang.stdlib.region;

import java.util.List;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.internal.ReportedSurface;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.optimise.internal.Ascent;
import org.cmalang.stdlib.optimise.internal.Objective;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;

/** The likelihood in {@link UnboundedCoordinates}, centred and scaled so that it is near the standard normal density. */
final class StandardisedLikelihood {
    final int dimension;
    final double centreDrop;

    /** log |dρ/dy| at the centre, for standardised y. */
    final double logUnitVolume;

    /** Roughly how many nanoseconds an evaluation takes. */
    final double cost;

    /** The fewest subjects behind a correlation, which sets how far from normal the likelihood is. */
    final double subjects;

    private final Likelihood likelihood;
    private final UnboundedCoordinates coordinates;
    private final double top;
    private final double[] centre;
    private final double centreLogJacobian;
    private final Cholesky scaling;

    StandardisedLikelihood(Fit fit) {
        Profile.requireFree(fit);
        StudySet studies = fit.likelihood().studies();
        Coverage coverage = studies.coverage();
        dimension = coverage.reportedPairs().length;
        likelihood = dimension == 1 ? fit.likelihood() : fit.likelihood().coarse();
        coordinates = new UnboundedCoordinates(studies.variableCount(), dimension);
        ReportedSurface objective = objective();
        double[] estimate = objective.reduce(fit.rho().pairs().toArray());
        top = objective.value(estimate);
        Objective density = coordinates.density(objective);
        double[] start = Dense.step(estimate, fit.isAtEdge() ? -0.05 : 0, estimate);
        centre = new Ascent(density, List.of(), coordinates.fromCorrelations(start))
                .climb(1e-3)
                .point();
        centreLogJacobian = coordinates.logJacobian(centre);
        centreDrop = top - density.value(centre) + centreLogJacobian;
        scaling = Ascent.definite(density, density.curvature()).orElseThrow();
        logUnitVolume = centreLogJacobian - scaling.logDeterminant() / 2;
        cost = objective.surface().cost();
        long fewest = Long.MAX_VALUE;
        for (int pair : coverage.reportedPairs()) {
            fewest = Math.min(fewest, coverage.subjects(pair));
        }
        subjects = (double) fewest;
    }

    /** A fresh copy of the likelihood, for one thread. */
    ReportedSurface objective() {
        return likelihood.objective();
    }

    /** The line through the centre along a unit vector. */
    Line line(double[] direction, ReportedSurface objective) {
        double[] axis = direction.clone();
        scaling.solveUpper(axis);
        return new Line(axis, objective);
    }

    /** Points by their signed distance from the centre. */
    final class Line {
        private final double[] axis;
        private final ReportedSurface objective;

        private Line(double[] axis, ReportedSurface objective) {
            this.axis = axis;
            this.objective = objective;
        }

        double[] correlations(double distance) {
            return coordinates.correlations(Dense.step(centre, distance, axis));
        }

        boolean isInside(double distance) {
            return objective.moveTo(correlations(distance));
        }

        /** How far the log-likelihood lies below its maximum. It is infinite if the matrix is not positive definite. */
        double drop(double distance) {
            return distance == 0 ? centreDrop : top - objective.value(correlations(distance));
        }

        /** Relative to the centre's. */
        double logJacobian(double distance) {
            return coordinates.logJacobian(Dense.step(centre, distance, axis)) - centreLogJacobian;
        }
    }
}

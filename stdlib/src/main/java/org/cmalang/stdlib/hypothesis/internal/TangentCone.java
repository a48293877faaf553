package org.cmalang.stdlib.hypothesis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.constraint.internal.SortedConstraints;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.optimise.internal.RowSpace;

/**
 * One sign case as it looks from its fit, with the inequalities moved so that they all bind there. That is the least
 * favourable position for a test: with any slack, the statistic tends to be smaller (Silvapulle and Sen 2005).
 */
public record TangentCone(
        int dimension, int equalityRank, List<LinearConstraint> equalities, List<LinearConstraint> inequalities) {
    /** In standard errors. A boundary this far off that cannot bind together with the nearer ones plays no part. */
    private static final double OUT_OF_REACH = 3;

    /** The covariance matrix is that of the free estimate, if it has one. */
    static TangentCone at(double[] rho, List<LinearConstraint> constraints, Optional<double[][]> covariance) {
        double[] near = DoubleStream.of(rho)
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray();
        double[] feasible = Constraints.project(near, Dense.identity(rho.length), Constraints.rows(constraints))
                .solution();
        SortedConstraints region = SortedConstraints.at(feasible, constraints);
        List<LinearConstraint> boundaries =
                covariance.map(v -> inReach(region, rho, v)).orElse(region.inequalities());
        return new TangentCone(
                rho.length,
                region.equalityRank(),
                through(rho, region.equalities(), LinearConstraint.Relation.EQUAL),
                through(rho, boundaries, LinearConstraint.Relation.AT_LEAST));
    }

    public List<LinearConstraint> constraints() {
        return Stream.concat(equalities.stream(), inequalities.stream()).toList();
    }

    /** The constraints, with the cone's tip moved to 0. */
    List<LinearConstraint> atOrigin() {
        return constraints().stream()
                .map(c -> new LinearConstraint(c.coefficients(), c.relation(), 0, c.label()))
                .toList();
    }

    /** Leaves out such boundaries as the far end of .2 ≤ ρ ≤ .6. An order keeps all of its own, which meet in a point. */
    private static List<LinearConstraint> inReach(SortedConstraints region, double[] rho, double[][] covariance) {
        record Boundary(LinearConstraint constraint, double distance) {}
        List<Boundary> boundaries = new ArrayList<>();
        region.equalities().forEach(equality -> boundaries.add(new Boundary(equality, Double.NEGATIVE_INFINITY)));
        for (LinearConstraint inequality : region.inequalities()) {
            double[] a = inequality.coefficients().toArray();
            double variance = Dense.dot(a, Dense.multiply(new double[][] {a}, covariance)[0]);
            boundaries.add(new Boundary(inequality, inequality.slack(rho) / Math.sqrt(variance)));
        }
        boundaries.sort(Comparator.comparingDouble(Boundary::distance));
        RowSpace normals = new RowSpace(rho.length);
        RowSpace planes = new RowSpace(rho.length + 1);
        List<LinearConstraint> kept = new ArrayList<>();
        for (Boundary boundary : boundaries) {
            Execution.checkpoint();
            double[] a = boundary.constraint().coefficients().toArray();
            double[] plane = Arrays.copyOf(a, a.length + 1);
            plane[a.length] = boundary.constraint().bound();
            boolean meetsTheOthers = normals.add(a)
                    ? planes.add(plane)
                    : planes.normalTowards(plane).isEmpty();
            if (Double.isFinite(boundary.distance()) && (meetsTheOthers || boundary.distance() < OUT_OF_REACH)) {
                kept.add(boundary.constraint());
            }
        }
        return kept;
    }

    private static List<LinearConstraint> through(
            double[] rho, List<LinearConstraint> constraints, LinearConstraint.Relation relation) {
        return constraints.stream()
                .map(c -> new LinearConstraint(c.coefficients(), relation, c.bound() + c.slack(rho), c.label()))
                .toList();
    }
}

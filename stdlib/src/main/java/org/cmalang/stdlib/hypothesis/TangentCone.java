package org.cmalang.stdlib.hypothesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Interior;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.optimise.internal.RowSpace;

/**
 * One sign case as it looks from its fit, with the inequalities moved so that they all bind there. That is the least
 * favourable position for a test: with any slack, the statistic tends to be smaller (Silvapulle and Sen 2005).
 */
record TangentCone(Fit fit, int equalityRank, List<LinearConstraint> equalities, List<LinearConstraint> inequalities) {
    /** In standard errors. A wall this far off that cannot bind together with the nearer ones plays no part. */
    private static final double OUT_OF_REACH = 3;

    /** The covariance matrix is that of the free estimate, if it has one. */
    static TangentCone at(Fit fit, Optional<double[][]> covariance) {
        Interior region = Interior.of(fit.rho().size(), fit.constraints());
        double[] rho = fit.rho().pairs().toArray();
        List<LinearConstraint> walls =
                covariance.map(v -> inReach(region, rho, v)).orElse(region.inequalities());
        return new TangentCone(
                fit,
                region.equalityRank(),
                through(rho, region.equalities(), LinearConstraint.Relation.EQUAL),
                through(rho, walls, LinearConstraint.Relation.AT_LEAST));
    }

    List<LinearConstraint> constraints() {
        return Stream.concat(equalities.stream(), inequalities.stream()).toList();
    }

    /** Leaves out such walls as the far end of .2 ≤ ρ ≤ .6. An order keeps all of its own, which meet in a point. */
    private static List<LinearConstraint> inReach(Interior region, double[] rho, double[][] covariance) {
        record Wall(LinearConstraint constraint, double distance) {}
        List<Wall> walls = new ArrayList<>();
        region.equalities().forEach(equality -> walls.add(new Wall(equality, Double.NEGATIVE_INFINITY)));
        for (LinearConstraint inequality : region.inequalities()) {
            double[] a = inequality.coefficients().toArray();
            double variance = Dense.dot(a, Dense.multiply(new double[][] {a}, covariance)[0]);
            walls.add(new Wall(inequality, inequality.slack(rho) / Math.sqrt(variance)));
        }
        walls.sort(Comparator.comparingDouble(Wall::distance));
        RowSpace normals = new RowSpace(rho.length);
        RowSpace planes = new RowSpace(rho.length + 1);
        List<LinearConstraint> kept = new ArrayList<>();
        for (Wall wall : walls) {
            Execution.checkpoint();
            double[] a = wall.constraint().coefficients().toArray();
            double[] plane = Arrays.copyOf(a, a.length + 1);
            plane[a.length] = wall.constraint().bound();
            boolean meetsTheOthers = normals.add(a)
                    ? planes.add(plane)
                    : planes.normalTowards(plane).isEmpty();
            if (Double.isFinite(wall.distance()) && (meetsTheOthers || wall.distance() < OUT_OF_REACH)) {
                kept.add(wall.constraint());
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

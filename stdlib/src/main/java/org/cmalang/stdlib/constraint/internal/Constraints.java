package org.cmalang.stdlib.constraint.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.optimise.internal.QuadraticProgram;
import org.cmalang.stdlib.optimise.internal.Restriction;
import org.cmalang.stdlib.optimise.internal.Row;
import org.cmalang.stdlib.optimise.internal.SmoothFunction;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;

/** Operations on lists of {@link LinearConstraint}s. */
public final class Constraints {
    /** An inequality with less slack than this, for a largest coefficient of 1, binds. */
    private static final double BINDING = 1e-9;

    private Constraints() {}

    public static boolean isEquality(LinearConstraint constraint) {
        return constraint.relation() == LinearConstraint.Relation.EQUAL;
    }

    /** Whether this is an inequality that ρ meets with no slack. */
    public static boolean binds(LinearConstraint constraint, double[] rho) {
        return !isEquality(constraint)
                && constraint.slack(rho)
                        <= BINDING * Dense.maxAbs(constraint.coefficients().toArray());
    }

    /** Whether the correlations meet all the constraints of some sign case, to this tolerance. */
    public static boolean areMet(List<List<LinearConstraint>> cases, double[] rho, double tolerance) {
        return cases.stream()
                .anyMatch(constraints -> rows(constraints).stream()
                        .allMatch(row -> (row.isEquality() ? -Math.abs(row.slack(rho)) : row.slack(rho)) > -tolerance));
    }

    public static List<Row> rows(List<LinearConstraint> constraints) {
        List<Row> rows = new ArrayList<>();
        for (LinearConstraint constraint : constraints) {
            rows.add(new Row(constraint.coefficients().toArray(), constraint.bound(), isEquality(constraint)));
        }
        return rows;
    }

    /** The nearest point to a target, in the metric of these variances, under rows that are known to be consistent. */
    public static QuadraticProgram project(double[] target, double[][] variances, List<Row> rows) {
        QuadraticProgram projection = new QuadraticProgram(variances, rows, target);
        if (!projection.conflict().isEmpty()) {
            throw new AnalysisException(
                    "the projection onto the constraints did not converge",
                    "Leave out constraints that nearly repeat one another.");
        }
        return projection;
    }

    /** Refuses to test a hypothesis that has no constraints. */
    public static void requireSome(List<LinearConstraint> constraints, Object hypothesis, StudySet studies) {
        if (constraints.isEmpty()) {
            throw new AnalysisException(
                    "there is nothing to test: every matrix of " + studies.variableCount() + " variables satisfies "
                            + hypothesis,
                    "Write a hypothesis that could be false, such as rho(1,2) == 0.");
        }
    }

    /** The constraints as restrictions on parameters, of which the quantities that they are linear in are functions. */
    public static List<Restriction> through(
            List<LinearConstraint> constraints, IntFunction<SmoothFunction> quantities) {
        return constraints.stream()
                .map(each -> new Restriction(
                        SmoothFunction.combination(each.coefficients().toArray(), quantities, -each.bound()),
                        isEquality(each)))
                .toList();
    }

    /** Refuses a constraint on a correlation that the studies say nothing about. */
    public static void requireReported(List<LinearConstraint> constraints, StudySet studies) {
        Coverage coverage = studies.coverage();
        for (int pair = 0; pair < studies.pairCount(); pair++) {
            for (LinearConstraint constraint :
                    coverage.studies(pair) == 0 ? constraints : List.<LinearConstraint>of()) {
                if (constraint.coefficients().get(pair) != 0) {
                    throw new AnalysisException(
                            "the constraint " + constraint.label() + " involves "
                                    + studies.pairLabels().get(pair) + ", which no study reports",
                            "State the hypothesis in reported correlations only, or keep fewer variables with "
                                    + Setting.VARIABLE_SELECTION + ".");
                }
            }
        }
    }
}

package org.cmalang.stdlib.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Internal;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.constraint.internal.Polytope;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.density.internal.TermFamily;
import org.cmalang.stdlib.fit.internal.GridSearch;
import org.cmalang.stdlib.fit.internal.Maximiser;
import org.cmalang.stdlib.fit.internal.Maximum;
import org.cmalang.stdlib.fit.internal.ReportedSurface;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.optimise.internal.Row;
import org.cmalang.stdlib.study.StudySet;

/** Maximum likelihood estimates of a common correlation matrix. A search that does not converge throws. */
public final class Mle {
    private Mle() {}

    public static Fit fit(Likelihood likelihood) {
        ReportedSurface objective = likelihood.objective();
        return new Fit(likelihood, objective, Maximiser.free(likelihood.studies(), objective), List.of());
    }

    /** The same, from reported correlations that are near the estimate. */
    @Internal
    public static Fit fitNear(Likelihood likelihood, double[] near) {
        ReportedSurface objective = likelihood.objective();
        Optional<double[]> start = Optional.of(near);
        return new Fit(likelihood, objective, Maximiser.free(likelihood.studies(), objective, start, 1), List.of());
    }

    /** The maximum among the positive definite matrices that satisfy the constraints. Redundant ones are fine. */
    public static Fit fit(Likelihood likelihood, List<LinearConstraint> constraints) {
        if (constraints.isEmpty()) {
            return fit(likelihood);
        }
        StudySet studies = likelihood.studies();
        if (studies.pairCount() > Maximiser.MAX_CORRELATIONS) {
            throw new AnalysisException(
                    "a constrained fit of " + studies.variableCount() + " variables is too large",
                    "The limit is 100. Keep fewer with " + Setting.VARIABLE_SELECTION + ".");
        }
        Constraints.requireReported(constraints, studies);
        CorrelationMatrix inside = Polytope.interiorPoint(studies.variableCount(), constraints);
        ReportedSurface objective = likelihood.objective();
        List<Row> rows = rows(objective, constraints);
        double[] start = objective.reduce(inside.pairs().toArray());
        if (mayNeedProductRule(likelihood)) {
            ReportedSurface quick =
                    likelihood.by(new Integration.ExpectationPropagation()).objective();
            Maximum near = Maximiser.constrained(studies, quick, rows, start);
            Maximum maximum = near.outcome() == Maximum.Outcome.INSIDE ? Maximiser.finish(objective, rows, near) : near;
            if (maximum.outcome() == Maximum.Outcome.INSIDE) {
                return new Fit(likelihood, objective, maximum, constraints);
            }
        }
        return new Fit(likelihood, objective, Maximiser.constrained(studies, objective, rows, start), constraints);
    }

    /** That rule is slowest far from the data, where a search with several starts spends most of its steps. */
    private static boolean mayNeedProductRule(Likelihood likelihood) {
        return likelihood.sampling().family().equals(TermFamily.COMMON)
                && likelihood.integration().equals(Optional.of(Integration.AUTO))
                && likelihood.studies().studies().stream().anyMatch(study -> study.size() == 3 || study.size() == 4);
    }

    /** The best matrix with this many decimals, by the 1-5-2 grid search of Song (2011). */
    public static Fit onGrid(Likelihood likelihood, int digits) {
        ReportedSurface objective = likelihood.objective();
        return new Fit(likelihood, objective, GridSearch.run(likelihood.studies(), objective, digits), List.of());
    }

    static List<Row> rows(ReportedSurface objective, List<LinearConstraint> constraints) {
        List<Row> rows = new ArrayList<>();
        for (LinearConstraint constraint : constraints) {
            boolean equality = constraint.relation() == LinearConstraint.Relation.EQUAL;
            rows.add(new Row(objective.reduce(constraint.coefficients().toArray()), constraint.bound(), equality));
        }
        return rows;
    }
}

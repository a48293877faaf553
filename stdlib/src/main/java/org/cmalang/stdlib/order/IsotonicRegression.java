package org.cmalang.stdlib.order;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.linear.internal.Completion;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;

/**
 * The matrix that satisfies a hypothesis and is nearest to the N-weighted mean correlations, in squares weighted by
 * each correlation's total N. On a chain this is what pooling adjacent violators gives; on a partial order it is the
 * limit of the iterated method, found here in finitely many steps.
 *
 * @param mean the N-weighted mean correlations
 * @param rho NaN where no study reports a correlation; it need not be positive definite
 * @param binding the inequalities that hold with equality
 */
public record IsotonicRegression(
        Vector mean, CorrelationMatrix rho, List<LinearConstraint> binding, List<String> warnings) {
    private static final double ROUNDING = 1e-12;

    public static IsotonicRegression of(StudySet studies, Hypothesis hypothesis) {
        Coverage coverage = studies.coverage();
        double[] nearest = {};
        List<LinearConstraint> chosen = List.of();
        for (List<LinearConstraint> constraints : hypothesis.cases(studies.variables())) {
            Constraints.requireReported(constraints, studies);
            double[] rho = project(studies, constraints);
            if (nearest.length == 0 || distance(rho, coverage) < distance(nearest, coverage)) {
                nearest = rho;
                chosen = constraints;
            }
        }
        double[] rho = nearest;
        CorrelationMatrix matrix = CorrelationMatrix.of(rho);
        List<LinearConstraint> binding =
                chosen.stream().filter(c -> Constraints.binds(c, rho)).toList();
        return new IsotonicRegression(
                Vector.generate(rho.length, coverage::mean), matrix, binding, warnings(matrix, coverage));
    }

    private static double[] project(StudySet studies, List<LinearConstraint> constraints) {
        Coverage coverage = studies.coverage();
        double[] mean = new double[studies.pairCount()];
        double[][] variances = Dense.identity(mean.length);
        for (int pair : coverage.reportedPairs()) {
            mean[pair] = coverage.mean(pair);
            variances[pair][pair] = (double) studies.totalN() / coverage.subjects(pair);
        }
        double[] rho = Constraints.project(mean, variances, Constraints.rows(constraints))
                .solution();
        Arrays.setAll(
                rho, pair -> coverage.studies(pair) == 0 ? Double.NaN : Math.abs(rho[pair]) < ROUNDING ? 0 : rho[pair]);
        return rho;
    }

    private static double distance(double[] rho, Coverage coverage) {
        double sum = 0;
        for (int pair : coverage.reportedPairs()) {
            sum += coverage.subjects(pair) * Math.pow(rho[pair] - coverage.mean(pair), 2);
        }
        return sum;
    }

    private static List<String> warnings(CorrelationMatrix rho, Coverage coverage) {
        List<String> warnings = new ArrayList<>(coverage.warnings());
        if (rho.isComplete()
                ? !rho.isPositiveDefinite()
                : Completion.of(rho.toArray()).isEmpty()) {
            warnings.add("the isotonic correlations are impossible together (not positive definite); "
                    + Setting.RESTRICTED_MLE + " always gives a valid matrix");
        }
        return List.copyOf(warnings);
    }
}

package org.cmalang.stdlib.optimise.internal;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.cmalang.stdlib.AnalysisException;

/** Brent's searches along one variable, to an absolute accuracy. One that fails says so in the user's words. */
public final class Brent {
    private static final int MAX_EVALUATIONS = 500;
    private static final double RELATIVE_ACCURACY = 1e-15;

    private Brent() {}

    /** A point between low and high at which f peaks. */
    public static double maximise(DoubleUnaryOperator f, double low, double start, double high, double accuracy) {
        try {
            return new BrentOptimizer(RELATIVE_ACCURACY, accuracy)
                    .optimize(
                            new MaxEval(MAX_EVALUATIONS),
                            new UnivariateObjectiveFunction(f::applyAsDouble),
                            GoalType.MAXIMIZE,
                            new SearchInterval(low, high, start))
                    .getPoint();
        } catch (TooManyEvaluationsException e) {
            throw notConverged();
        }
    }

    /** A zero of f, which must change sign between low and high. */
    public static double root(DoubleUnaryOperator f, double low, double high, double accuracy) {
        try {
            return new BrentSolver(RELATIVE_ACCURACY, accuracy, 0).solve(MAX_EVALUATIONS, f::applyAsDouble, low, high);
        } catch (TooManyEvaluationsException e) {
            throw notConverged();
        }
    }

    private static AnalysisException notConverged() {
        return new AnalysisException(
                "the search did not converge in " + MAX_EVALUATIONS + " steps, so there is no estimate",
                "Look for a study with a mistyped n, or a correlation that is all but -1 or 1.");
    }
}

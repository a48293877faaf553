package org.cmalang.stdlib.sem.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.fit.internal.Surface;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.optimise.internal.Brent;
import org.cmalang.stdlib.optimise.internal.RowSpace;
import org.cmalang.stdlib.structure.internal.ParametricMaximum;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Contrasts;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/**
 * How well a structural model fits the free matrix.
 *
 * @param test against the free matrix; its p-value is NaN for a model that has no degrees of freedom
 * @param baseline the same statistic for all correlations 0
 * @param residuals the free correlations less the model's, in pair order
 */
public record FitIndices(TestResult test, double baseline, int correlations, long subjects, Vector residuals) {
    /** As lavaan gives it. */
    public static final double RMSEA_LEVEL = 0.9;

    /** A smaller statistic is the error of the integration. */
    private static final double EXACT_FIT = 0.01;

    static FitIndices of(PathStructure structure, Saturated saturated, ParametricMaximum maximum, boolean twoStages) {
        StudySet studies = saturated.studies();
        int[] reported = studies.coverage().reportedPairs();
        int df = reported.length - structure.dimension();
        double free = saturated.criterion().loglik();
        double ratio = Math.max(0, 2 * (free - maximum.value().loglik()));
        double statistic = df == 0 && ratio < EXACT_FIT ? 0 : ratio;
        double independence = new Surface(studies, saturated.sampling()).value(Dense.identity(studies.variableCount()));
        double[] implied = structure.correlations(maximum.point());
        Parameters estimate = saturated.correlations();
        double p = df == 0 ? Double.NaN : Distributions.chiSquareTail(statistic, df);
        boolean estimatedErrors = estimate.isRobust()
                || (twoStages && Double.isFinite(estimate.df().get(reported[0])));
        if (df > 0
                && estimatedErrors
                && estimate.uncertainty().modelBased().variance(estimate.contrast(reported[0])) >= 0) {
            List<Contrast> misfit = misfit(structure, maximum.point(), estimate.select(reported), reported);
            p = twoStages
                    ? estimate.uncertainty().distribution(misfit).tail(statistic, df)
                    : Contrasts.ratioP(estimate.uncertainty(), misfit, statistic, df);
        }
        return new FitIndices(
                TestResult.chiSquare(statistic, df, p),
                2 * (free - independence),
                reported.length,
                studies.totalN(),
                Vector.generate(implied.length, pair -> estimate.estimate(pair) - implied[pair]));
    }

    /** The directions of the free matrix in which the model cannot move. */
    private static List<Contrast> misfit(PathStructure structure, double[] point, Parameters reported, int[] pairs) {
        List<Contrast> jacobian = structure.jacobian(point);
        RowSpace tangent = new RowSpace(pairs.length);
        double[][] gradients = IntStream.of(pairs)
                .mapToObj(pair -> jacobian.get(pair).function().gradient(point))
                .toArray(double[][]::new);
        Stream.of(Dense.transpose(gradients)).forEach(tangent::add);
        return Stream.of(tangent.complement()).map(reported::contrast).toList();
    }

    List<String> warnings() {
        return test.df() == 0 && test.statistic() > 0
                ? List.of(
                        "the model has no degrees of freedom, and yet no values of its parameters give these correlations; look at the residuals")
                : List.of();
    }

    /** Bentler's comparative fit index. */
    public double cfi() {
        double excess = Math.max(0, test.statistic() - test.df());
        return excess == 0 ? 1 : 1 - excess / Math.max(excess, baseline - correlations);
    }

    /** Tucker and Lewis's index. */
    public double tli() {
        double ofBaseline = baseline / correlations;
        return test.df() == 0 ? 1 : (ofBaseline - test.statistic() / test.df()) / (ofBaseline - 1);
    }

    public double rmsea() {
        return rmsea(Math.max(0, test.statistic() - test.df()));
    }

    public Interval rmseaInterval() {
        return new Interval(rmsea(noncentrality((1 + RMSEA_LEVEL) / 2)), rmsea(noncentrality((1 - RMSEA_LEVEL) / 2)));
    }

    private double rmsea(double noncentrality) {
        return test.df() == 0 ? 0 : Math.sqrt(noncentrality / (test.df() * (double) subjects));
    }

    /** That at which the statistic is this quantile. */
    private double noncentrality(double probability) {
        double statistic = test.statistic();
        if (test.df() == 0 || Distributions.chiSquareCdf(statistic, test.df()) <= probability) {
            return 0;
        }
        double reach = 10 * Math.sqrt(statistic + test.df()) + 20;
        if (statistic > 1e6) {
            return statistic - test.df() - 2 * Math.sqrt(statistic) * Distributions.normalQuantile(probability);
        }
        return Brent.root(
                lambda -> Distributions.nonCentralChiSquareCdf(statistic, test.df(), lambda) - probability,
                Math.max(0, statistic - test.df() - reach),
                statistic + reach,
                1e-8);
    }

    /** The root mean square of the residual correlations. */
    public double srmr() {
        return Math.sqrt(DoubleStream.of(residuals.toArray())
                .filter(Double::isFinite)
                .map(r -> r * r)
                .average()
                .orElseThrow());
    }
}

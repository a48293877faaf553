package org.cmalang.stdlib.bias.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.mixed.internal.IndependentRows;
import org.cmalang.stdlib.mixed.internal.MixedModel;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.optimise.internal.Ascent;
import org.cmalang.stdlib.optimise.internal.Objective;
import org.cmalang.stdlib.optimise.internal.Row;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.TestResult;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;

/**
 * The random-effects model in which a study that is not significant in the expected direction is less likely to be
 * published (Vevea and Hedges, 1995), by maximum likelihood.
 *
 * @param weight that chance, relative to a significant study's
 * @param test the likelihood ratio against a weight of 1
 */
public record SelectionModel(Parameters adjusted, double weight, TestResult test) {
    /** The one-sided p-value at the step. */
    public static final double STEP = 0.025;

    /** {@code sign} is that of the correlations that publication favours. */
    public static SelectionModel of(Reported reported, int sign) {
        Selected likelihood =
                new Selected(DoubleStream.of(reported.z()).map(z -> sign * z).toArray(), reported.v());
        if (likelihood.others == 0 || likelihood.others == reported.count()) {
            throw new AnalysisException(
                    "a selection model needs studies on both sides of its step, and "
                            + (likelihood.others == 0 ? "all of these are" : "none of these is")
                            + " significant in the " + (sign > 0 ? "positive" : "negative") + " direction",
                    "Use another method, or check the direction.");
        }
        IndependentRows rows = new IndependentRows(likelihood.z, reported.v(), new Design(reported.count()));
        double[] tau2 = rows.estimate(MixedModel.Method.ML);
        double[] plain = {rows.at(tau2).beta()[0] / likelihood.unit, tau2[0] / (likelihood.unit * likelihood.unit), 0};
        double without = likelihood.value(plain);
        Row variance = new Row(new double[] {0, 1, 0}, 0, false);
        Ascent ascent = new Ascent(likelihood, List.of(variance), plain).climb(1e-12);
        double[] best = ascent.point();
        likelihood.value(best);
        int[] free = best[1] > 1e-9 ? new int[] {0, 1, 2} : new int[] {0, 2};
        double[][] covariance = Cholesky.of(Dense.select(likelihood.curvature(), free))
                .filter(factor -> ascent.converged())
                .orElseThrow(() -> new AnalysisException(
                        "the selection model did not converge", "It needs more studies on both sides of its step."))
                .inverse();
        double statistic = Math.max(0, 2 * (ascent.value() - without));
        return new SelectionModel(
                Reported.correlation(
                        sign * best[0] * likelihood.unit, Contrast.of(0, likelihood.unit), Uncertainty.of(covariance)),
                Math.exp(best[2]),
                TestResult.chiSquare(statistic, 1, Distributions.chiSquareTail(statistic, 1)));
    }

    /** The log-likelihood in the mean and the variance between studies, both in a typical study's units, and the log weight. */
    private static final class Selected implements Objective {
        private static final double DIFFERENCE = 1e-5;
        private static final double CRITICAL = -Distributions.normalQuantile(STEP);

        final double[] z;
        final double unit;
        final int others;
        private final double[] v;
        private double[] x = {};
        private double[] gradient = {};

        Selected(double[] z, double[] v) {
            this.z = z;
            this.v = v;
            unit = Math.sqrt(DoubleStream.of(v).average().orElseThrow());
            others = (int) IntStream.range(0, z.length)
                    .filter(i -> z[i] < CRITICAL * Math.sqrt(v[i]))
                    .count();
        }

        @Override
        public double value(double[] point) {
            x = point;
            double mean = point[0] * unit;
            double weight = Math.exp(point[2]);
            double sum = others * point[2];
            gradient = new double[] {0, 0, others};
            for (int i = 0; i < z.length; i++) {
                double variance = v[i] + point[1] * unit * unit;
                double sd = Math.sqrt(variance);
                double residual = (z[i] - mean) / sd;
                double step = (CRITICAL * Math.sqrt(v[i]) - mean) / sd;
                double below = Distributions.normalTail(-step);
                double published = Distributions.normalTail(step) + weight * below;
                double pull = (1 - weight) * Distributions.normalDensity(step) / published;
                sum -= Math.log(sd * published) + residual * residual / 2;
                gradient[0] += unit * (residual - pull) / sd;
                gradient[1] += unit * unit * (residual * residual - 1 - pull * step) / (2 * variance);
                gradient[2] -= weight * below / published;
            }
            return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
        }

        @Override
        public double[] gradient() {
            return gradient.clone();
        }

        /** By differences forward, which stay inside the range of the variance. */
        @Override
        public double[][] curvature() {
            double[] at = x;
            double[] here = gradient();
            double[][] curvature = new double[at.length][];
            for (int i = 0; i < at.length; i++) {
                value(Dense.step(at, DIFFERENCE, Dense.identity(at.length)[i]));
                curvature[i] = Dense.step(here, -1, gradient);
                Dense.scale(1 / DIFFERENCE, curvature[i], 0, at.length);
            }
            value(at);
            return curvature;
        }

        @Override
        public double[][] metric() {
            return Dense.identity(x.length);
        }

        @Override
        public double noise() {
            return 1e-13 * z.length;
        }
    }
}

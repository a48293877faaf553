package org.cmalang.stdlib.randomeffects.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.cmalang.stdlib.density.internal.StudyTerm;
import org.cmalang.stdlib.density.internal.StudyTerms;
import org.cmalang.stdlib.density.internal.TermFamily;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.internal.SamplingModel;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.optimise.internal.Ascent;
import org.cmalang.stdlib.optimise.internal.Objective;
import org.cmalang.stdlib.optimise.internal.Row;
import org.cmalang.stdlib.study.StudySet;

/** The large-sample normal likelihood, with a variance between studies for each correlation (Becker, 1992). */
public final class LargeSampleTerms implements StudyTerms {
    private static final double TOLERANCE = 1e-12;
    private static final int EVALUATIONS = 5;

    private final List<Observed> observations;
    private final List<LargeSampleTerm> terms;
    private final double[] tau2;

    /** The pairs whose variance is estimated. */
    private final int[] free;

    private LargeSampleTerms(List<Observed> observations, int variables, Vector start, boolean maximised) {
        this.observations = observations;
        tau2 = start.map(variance -> Double.isNaN(variance) ? 0 : variance).toArray();
        free = IntStream.range(0, tau2.length)
                .filter(pair -> maximised && !Double.isNaN(start.get(pair)))
                .toArray();
        terms = observations.stream()
                .map(observed -> new LargeSampleTerm(observed, variables, tau2))
                .toList();
    }

    /**
     * The terms of some studies, one for each.
     *
     * @param tau2 in pair order; NaN for a correlation that does not vary
     * @param maximised whether the variances are held, or are those that suit each population matrix best
     */
    public static TermFamily of(List<Observed> observations, Vector tau2, boolean maximised) {
        return (studies, integration) -> new LargeSampleTerms(observations, studies.variableCount(), tau2, maximised);
    }

    /** One term for all the studies: the normal likelihood around some of a fit's correlations, on their scale. */
    public static Likelihood around(
            StudySet studies, Parameters.Scale scale, int[] pairs, double[] values, double[][] covariance) {
        Observed pooled =
                new Observed(IntStream.range(0, studies.variableCount()).toArray(), pairs, values, covariance, scale);
        TermFamily family = of(List.of(pooled), Vector.generate(studies.pairCount(), pair -> 0), false);
        return new Likelihood(studies, new SamplingModel(Optional.empty(), family, false));
    }

    @Override
    public StudyTerm get(int k) {
        return terms.get(k);
    }

    @Override
    public List<int[]> positions(StudySet studies) {
        return observations.stream().map(Observed::positions).toList();
    }

    @Override
    public double profile(DoubleSupplier sum) {
        if (free.length == 0) {
            return sum.getAsDouble();
        }
        Variances objective = new Variances(sum);
        Ascent ascent = new Ascent(objective, Row.nonNegative(free.length), Dense.select(tau2, free)).climb(TOLERANCE);
        double value = objective.value(ascent.point());
        return ascent.converged() ? value : Double.NEGATIVE_INFINITY;
    }

    @Override
    public int evaluations() {
        return free.length == 0 ? 1 : EVALUATIONS;
    }

    @Override
    public double[] variances() {
        return tau2.clone();
    }

    @Override
    public boolean allowsEm() {
        return false;
    }

    /** The likelihood as a function of the variances, at one population matrix. */
    private final class Variances implements Objective {
        private final DoubleSupplier sum;
        private double last;

        Variances(DoubleSupplier sum) {
            this.sum = sum;
        }

        @Override
        public double value(double[] x) {
            for (int a = 0; a < x.length; a++) {
                tau2[free[a]] = Math.max(0, x[a]);
            }
            last = sum.getAsDouble();
            return last;
        }

        @Override
        public double[] gradient() {
            double[] gradient = new double[tau2.length];
            terms.forEach(term -> term.addVarianceGradient(gradient));
            return Dense.select(gradient, free);
        }

        @Override
        public double[][] curvature() {
            return information(true);
        }

        @Override
        public double[][] metric() {
            return information(false);
        }

        private double[][] information(boolean observed) {
            double[][] information = Dense.filled(tau2.length, 0);
            terms.forEach(term -> term.addVarianceInformation(information, observed));
            return Dense.select(information, free);
        }

        @Override
        public double noise() {
            return 1e-13 * (1 + Math.abs(last));
        }
    }
}

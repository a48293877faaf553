package org.cmalang.stdlib.randomeffects.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/** The variation between studies under a {@link Mixing} distribution, which is the same for every correlation. */
final class MixedHeterogeneity implements Heterogeneity {
    private final Mixing mixing;
    private final double spread;
    private final Optional<SpreadEstimate> estimate;
    private final Vector tau2;
    private final Vector samplingVariances;
    private final Map<Double, Interval> intervals = new HashMap<>();

    /** {@code estimate} is the search that found the spread, unless a restricted fit has moved it since. */
    MixedHeterogeneity(Mixing mixing, StudySet studies, double spread, Optional<SpreadEstimate> estimate) {
        this.mixing = mixing;
        this.spread = spread;
        this.estimate = estimate;
        double[] sums = new double[studies.pairCount()];
        double[] squares = new double[sums.length];
        for (int k = 0; k < studies.size(); k++) {
            double[] r = studies.correlations(k);
            double weight = 1 / scale().samplingVariance(0, studies.study(k).n());
            for (int pair = 0; pair < r.length; pair++) {
                sums[pair] += Double.isNaN(r[pair]) ? 0 : weight;
                squares[pair] += Double.isNaN(r[pair]) ? 0 : weight * weight;
            }
        }
        Coverage coverage = studies.coverage();
        double shared = mixing.tau2(spread);
        tau2 = Vector.generate(sums.length, pair -> sums[pair] == 0 ? Double.NaN : shared);
        samplingVariances = Vector.generate(
                sums.length,
                pair -> coverage.studies(pair) == 1
                        ? 1 / sums[pair]
                        : (coverage.studies(pair) - 1) / (sums[pair] - squares[pair] / sums[pair]));
    }

    @Override
    public Parameters.Scale scale() {
        return Parameters.Scale.FISHER_Z;
    }

    @Override
    public Vector tau2() {
        return tau2;
    }

    @Override
    public synchronized Interval tau2Interval(int pair, double level) {
        if (estimate.isEmpty() || Double.isNaN(tau2.get(pair))) {
            return new Interval(Double.NaN, Double.NaN);
        }
        Interval limits = intervals.computeIfAbsent(level, estimate.get()::interval);
        return new Interval(mixing.tau2(limits.lower()), mixing.tau2(limits.upper()));
    }

    @Override
    public double samplingVariance(int pair) {
        return samplingVariances.get(pair);
    }

    /**
     * Under the Wishart, a study's true correlation has Hotelling's density at N = ν + 2. Around 0 that makes √ν sinh z
     * a t variate, and elsewhere z is shifted by ρ / 2(N - 1).
     */
    @Override
    public Interval prediction(Parameters correlations, int pair, double level) {
        if (mixing == Mixing.NORMAL || spread == 0) {
            return Heterogeneity.super.prediction(correlations, pair, level);
        }
        double nu = nu().orElseThrow();
        double sinh = Distributions.critical(level, nu) * spread;
        double between = Math.log(sinh + Math.hypot(1, sinh)) / Distributions.normalCritical(level);
        double margin = Distributions.critical(level, correlations.df().get(pair))
                * Math.hypot(between, correlations.scaledSe(pair));
        double centre = correlations.scaled(pair) + correlations.estimate(pair) / (2 * (nu + 1));
        return new Interval(Math.tanh(centre - margin), Math.tanh(centre + margin));
    }

    @Override
    public OptionalDouble nu() {
        return mixing == Mixing.WISHART ? OptionalDouble.of(1 / (spread * spread)) : OptionalDouble.empty();
    }

    @Override
    public Optional<TestResult> test() {
        return estimate.map(SpreadEstimate::test);
    }
}

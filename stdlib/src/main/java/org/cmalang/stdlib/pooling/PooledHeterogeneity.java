package org.cmalang.stdlib.pooling;

import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.model.Parameters;

/** The variances between studies of a conventional estimator. */
record PooledHeterogeneity(PoolingFit fit, Parameters.Scale scale, List<Integer> places, Vector tau2)
        implements Heterogeneity {
    /** {@code places} has, for each pair, its place among the reported ones, or -1. */
    static PooledHeterogeneity of(PoolingFit fit, Parameters.Scale scale, List<Integer> places) {
        return new PooledHeterogeneity(
                fit,
                scale,
                places,
                Vector.generate(places.size(), pair -> places.get(pair) < 0 ? Double.NaN : fit.tau2(places.get(pair))));
    }

    @Override
    public Interval tau2Interval(int pair, double level) {
        return Double.isNaN(tau2.get(pair))
                ? new Interval(Double.NaN, Double.NaN)
                : fit.tau2Interval(places.get(pair), level);
    }

    @Override
    public double samplingVariance(int pair) {
        return places.get(pair) < 0
                ? Double.NaN
                : fit.margins().get(places.get(pair)).typicalVariance();
    }

    @Override
    public Optional<Vector> betweenClusters() {
        if (!(fit instanceof MarginalPooling marginal) || marginal.pair(0).variances.length == 1) {
            return Optional.empty();
        }
        return Optional.of(Vector.generate(
                places.size(),
                pair -> places.get(pair) < 0 ? Double.NaN : marginal.pair(places.get(pair)).variances[1]));
    }
}

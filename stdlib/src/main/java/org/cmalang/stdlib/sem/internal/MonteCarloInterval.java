package org.cmalang.stdlib.sem.internal;

import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.linear.internal.SemiDefinite;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.optimise.internal.SmoothFunction;

/** The interval of a function of parameters, from draws of those parameters (MacKinnon, Lockwood and Williams, 2004). */
final class MonteCarloInterval {
    /** A limit then errs by about 1% of a standard error. */
    static final int DRAWS = 50_000;

    private MonteCarloInterval() {}

    /** The draws are widened, so that a linear function gets the interval of t on these degrees of freedom. */
    static Interval of(SmoothFunction function, Parameters parameters, double df, double level) {
        double[] centre = parameters.estimates().toArray();
        SemiDefinite covariance = new SemiDefinite(parameters.vcov().toArray());
        double widening = Distributions.critical(level, df) / Distributions.normalCritical(level);
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(RandomStreams.stream(1, 0));
        double[] values = IntStream.range(0, DRAWS)
                .mapToDouble(draw -> {
                    Execution.checkpoint();
                    double[] z = normal.samples(covariance.rank()).toArray();
                    return function.value(Dense.step(centre, widening, covariance.colour(z)));
                })
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (values.length < level * DRAWS) {
            return new Interval(Double.NaN, Double.NaN);
        }
        int tail = (int) ((1 - level) / 2 * values.length);
        return new Interval(values[tail], values[values.length - 1 - tail]);
    }
}

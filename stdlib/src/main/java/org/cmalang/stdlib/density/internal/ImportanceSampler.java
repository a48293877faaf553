package org.cmalang.stdlib.density.internal;

import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.linear.internal.Dense;

/** Monte Carlo: antithetic pairs from a multivariate t around the peak. The error is one standard error. */
final class ImportanceSampler implements ScaleIntegral {
    private static final int MIN_POINTS = 100;
    private static final int MAX_POINTS = 100_000_000;

    private final int d;
    private final int pairs;
    private final long seed;
    private final double df;
    private final RadialSum sum;
    private final double[] z;
    private double error;

    ImportanceSampler(int p, int n, Integration.MonteCarlo options) {
        if (options.points() < MIN_POINTS || options.points() > MAX_POINTS) {
            throw new AnalysisException(
                    Setting.POINTS.with(options.points()) + " is out of range",
                    "Choose from " + MIN_POINTS + " to " + MAX_POINTS + " points.");
        }
        d = p - 1;
        pairs = (options.points() + 1) / 2;
        seed = options.seed();
        // Fewer degrees of freedom than the integrand's np, so that the weights stay bounded.
        df = Math.min(n + 1.0, 10.0 * p);
        sum = new RadialSum(p, n);
        z = new double[d];
    }

    @Override
    public double log(double[][] b, double[][] moments) {
        sum.start(b);
        UniformRandomProvider random = RandomStreams.stream(seed, 0);
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        ContinuousSampler chiSquare = AhrensDieterMarsagliaTsangGammaSampler.of(random, df / 2, 2);
        double squares = 0;
        for (int pair = 0; pair < pairs; pair++) {
            if (pair % 1024 == 0) {
                Execution.checkpoint();
            }
            double scale = Math.sqrt(df / chiSquare.sample());
            for (int i = 0; i < d; i++) {
                z[i] = scale * normal.sample();
            }
            double logWeight = (df + d) / 2 * Math.log1p(Dense.dot(z, z) / df);
            double value = sum.addWhitened(z, logWeight, 1);
            Dense.scale(-1, z, 0, d);
            value += sum.addWhitened(z, logWeight, 1);
            squares += value * value;
        }
        error = Math.sqrt(Math.max(0, squares / (sum.total() * sum.total()) - 1.0 / pairs));
        double logNormaliser = Gamma.logGamma(df / 2) - Gamma.logGamma((df + d) / 2) + d / 2.0 * Math.log(df * Math.PI);
        return sum.finish(sum.logWhiteningJacobian() + logNormaliser - Math.log(2.0 * pairs), moments);
    }

    @Override
    public double error() {
        return error;
    }

    @Override
    public double cost() {
        return pairs * (150 + 60.0 * d);
    }

    @Override
    public String method() {
        return "Monte Carlo with " + 2 * pairs + " points and seed " + seed;
    }
}

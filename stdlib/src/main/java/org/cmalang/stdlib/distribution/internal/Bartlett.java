package org.cmalang.stdlib.distribution.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;

/**
 * Sample correlation matrices of normal data, by Bartlett's decomposition: the scatter matrix is LAA'L', where P = LL'
 * and A is lower triangular with A(i,i)² ~ χ²(N - 1 - i) and standard normal cells below. The cost is free of N.
 */
public final class Bartlett {
    private Bartlett() {}

    /** The correlations of a sample of size n from the population with this factor. */
    public static CorrelationMatrix draw(Cholesky population, int n, UniformRandomProvider random) {
        int p = population.size();
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[][] root = new double[p][p];
        for (int k = 0; k < p; k++) {
            for (int j = 0; j <= k; j++) {
                double a = j < k
                        ? normal.sample()
                        : Math.sqrt(AhrensDieterMarsagliaTsangGammaSampler.of(random, (n - 1 - k) / 2.0, 2)
                                .sample());
                for (int i = k; i < p; i++) {
                    root[i][j] += population.lower(i, k) * a;
                }
            }
        }
        return CorrelationMatrix.ofCovariance(Dense.multiply(root, Dense.transpose(root)));
    }
}

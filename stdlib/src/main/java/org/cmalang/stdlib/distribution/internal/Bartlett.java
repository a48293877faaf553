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
        double[][] root = Dense.multiply(lower(population), standardFactor(population.size(), n - 1, random));
        return CorrelationMatrix.ofCovariance(Dense.multiply(root, Dense.transpose(root)));
    }

    /** The correlations of an inverse Wishart matrix with this scale and these degrees of freedom: L inverse(AA') L'. */
    public static CorrelationMatrix drawInverse(Cholesky scale, double df, UniformRandomProvider random) {
        double[][] a = standardFactor(scale.size(), df, random);
        double[][] root = lower(scale);
        for (double[] row : root) {
            for (int i = 0; i < row.length; i++) {
                row[i] = (row[i] - Dense.dot(a[i], row, 0, i)) / a[i][i];
            }
        }
        return CorrelationMatrix.ofCovariance(Dense.multiply(root, Dense.transpose(root)));
    }

    private static double[][] standardFactor(int p, double df, UniformRandomProvider random) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[][] a = new double[p][p];
        for (int k = 0; k < p; k++) {
            for (int j = 0; j < k; j++) {
                a[k][j] = normal.sample();
            }
            a[k][k] = Math.sqrt(AhrensDieterMarsagliaTsangGammaSampler.of(random, (df - k) / 2, 2)
                    .sample());
        }
        return a;
    }

    private static double[][] lower(Cholesky factor) {
        double[][] lower = new double[factor.size()][factor.size()];
        for (int i = 0; i < lower.length; i++) {
            for (int j = 0; j <= i; j++) {
                lower[i][j] = factor.lower(i, j);
            }
        }
        return lower;
    }
}

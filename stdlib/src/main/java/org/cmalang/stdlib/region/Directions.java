package org.cmalang.stdlib.region;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.BoxMullerNormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.optimise.internal.RowSpace;

/**
 * Sets of evenly spread lines through the origin, rotated at random. Each set is an unbiased rule for a mean over the
 * sphere, so the spread among sets measures the error.
 */
final class Directions {
    private static final int MOST_LINES = 12;
    private static final double GOLDEN = (1 + Math.sqrt(5)) / 2;

    private Directions() {}

    static double[][] draw(int dimension, UniformRandomProvider random) {
        double[][] frame = frame(dimension, Math.min(dimension, MOST_LINES), random);
        return dimension == 2
                ? Dense.multiply(fan(), frame)
                : dimension == 3 ? Dense.multiply(icosahedron(), frame) : frame;
    }

    /** Unit vectors at right angles. Box and Muller's sampler builds no tables, so it starts quickly. */
    static double[][] frame(int dimension, int count, UniformRandomProvider random) {
        NormalizedGaussianSampler normal = BoxMullerNormalizedGaussianSampler.of(random);
        RowSpace frame = new RowSpace(dimension);
        while (frame.rank() < count) {
            double[] vector = new double[dimension];
            for (int i = 0; i < dimension; i++) {
                vector[i] = normal.sample();
            }
            frame.add(vector);
        }
        return frame.basis();
    }

    private static double[][] fan() {
        double[][] lines = new double[6][];
        for (int k = 0; k < lines.length; k++) {
            lines[k] = new double[] {Math.cos(Math.PI * k / lines.length), Math.sin(Math.PI * k / lines.length)};
        }
        return lines;
    }

    /** Its six axes integrate polynomials up to degree 5 exactly. */
    private static double[][] icosahedron() {
        double[][] lines = new double[6][3];
        for (int k = 0; k < lines.length; k++) {
            lines[k][k % 3] = (k < 3 ? 1 : -1) / Math.sqrt(1 + GOLDEN * GOLDEN);
            lines[k][(k + 1) % 3] = GOLDEN / Math.sqrt(1 + GOLDEN * GOLDEN);
        }
        return lines;
    }
}

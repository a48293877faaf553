package org.cmalang.stdlib.region;

import java.util.List;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.fit.internal.ReportedSurface;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.optimise.internal.Objective;

/**
 * Unbounded coordinates z in which the likelihood is nearly normal. With every pair reported they are Fisher's z of the
 * partial correlations of a C-vine, which cover exactly the positive definite matrices. Otherwise they are Fisher's z
 * of the reported correlations themselves, and the edge has to be found.
 */
final class UnboundedCoordinates {
    private static final double STEP = 1e-5;

    private final int p;
    private final boolean vine;

    /** |dρ/dz| = Π (1 - tanh² z)^power (Lewandowski, Kurowicka and Joe, 2009). */
    private final double[] powers;

    UnboundedCoordinates(int p, int dimension) {
        this.p = p;
        vine = dimension == Pairs.count(p);
        powers = new double[dimension];
        List<Pairs.Pair> pairs = Pairs.all(p);
        for (int k = 0; k < dimension; k++) {
            powers[k] = vine ? (p - pairs.get(k).first()) / 2.0 : 1;
        }
    }

    double[] correlations(double[] z) {
        double[] rho = new double[z.length];
        for (int k = 0; k < z.length; k++) {
            rho[k] = 1 - 2 / (Math.exp(2 * z[k]) + 1);
        }
        if (vine) {
            double[][] lower = new double[p][p];
            for (int j = 0; j < p; j++) {
                double rest = 1;
                for (int i = 0; i < j; i++) {
                    int k = Pairs.index(i, j, p);
                    lower[j][i] = rho[k] * rest;
                    rest *= Math.sqrt((1 - rho[k]) * (1 + rho[k]));
                    rho[k] = Dense.dot(lower[i], lower[j], 0, i + 1);
                }
                lower[j][j] = rest;
            }
        }
        return rho;
    }

    double[] fromCorrelations(double[] rho) {
        double[] z = rho.clone();
        if (vine) {
            Cholesky cholesky = Cholesky.of(CorrelationMatrix.of(rho).toArray()).orElseThrow();
            for (int j = 0; j < p; j++) {
                double rest = cholesky.lower(j, j) * cholesky.lower(j, j);
                for (int i = j - 1; i >= 0; i--) {
                    rest += cholesky.lower(j, i) * cholesky.lower(j, i);
                    z[Pairs.index(i, j, p)] = cholesky.lower(j, i) / Math.sqrt(rest);
                }
            }
        }
        for (int k = 0; k < z.length; k++) {
            z[k] = FisherZ.of(z[k]);
        }
        return z;
    }

    double logJacobian(double[] z) {
        double sum = 0;
        for (int k = 0; k < z.length; k++) {
            double size = Math.abs(z[k]);
            sum -= 2 * powers[k] * (size + Math.log((1 + Math.exp(-2 * size)) / 2));
        }
        return sum;
    }

    /** The log of the likelihood as a density in z, whose maximum is the best centre for integrating it. */
    Objective density(ReportedSurface likelihood) {
        return new Density(likelihood);
    }

    private final class Density implements Objective {
        private final ReportedSurface likelihood;
        private double[] z = {};

        Density(ReportedSurface likelihood) {
            this.likelihood = likelihood;
        }

        @Override
        public double value(double[] point) {
            z = point;
            return likelihood.value(correlations(z)) + logJacobian(z);
        }

        @Override
        public double[] gradient() {
            double[] gradient = Dense.multiply(tangents(), likelihood.gradient());
            for (int k = 0; k < z.length; k++) {
                gradient[k] -= 2 * powers[k] * Math.tanh(z[k]);
            }
            return gradient;
        }

        @Override
        public double[][] curvature() {
            return inCoordinates(likelihood.curvature());
        }

        @Override
        public double[][] metric() {
            return inCoordinates(likelihood.metric());
        }

        @Override
        public double noise() {
            return likelihood.noise();
        }

        /** The curvature in z. Near the maximum, the term from the second derivatives of ρ(z) doubles the Jacobian's part. */
        private double[][] inCoordinates(double[][] curvature) {
            double[][] tangents = tangents();
            double[][] transformed = Dense.multiply(tangents, Dense.transpose(Dense.multiply(tangents, curvature)));
            for (int k = 0; k < z.length; k++) {
                transformed[k][k] += 2 * powers[k] * (1 + Math.tanh(z[k]) * Math.tanh(z[k]));
            }
            return transformed;
        }

        private double[][] tangents() {
            double[] here = correlations(z);
            double[][] tangents = new double[z.length][];
            for (int k = 0; k < z.length; k++) {
                double[] moved = z.clone();
                moved[k] += STEP;
                tangents[k] = Dense.step(correlations(moved), -1, here);
                Dense.scale(1 / STEP, tangents[k], 0, z.length);
            }
            return tangents;
        }
    }
}

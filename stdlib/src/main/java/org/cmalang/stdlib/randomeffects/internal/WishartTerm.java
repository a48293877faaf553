package org.cmalang.stdlib.randomeffects.internal;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.cmalang.stdlib.density.internal.MarginalTerm;
import org.cmalang.stdlib.distribution.internal.Stirling;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.Study;
import org.jspecify.annotations.Nullable;

/**
 * The exact density of a study's correlations when its covariance matrix is inverse Wishart with scale P and ν + p - 1
 * degrees of freedom (Wu and Browne, 2015). The standard deviations and any unreported cells are integrated out by
 * Laplace's method, with its next term for the standard deviations.
 */
final class WishartTerm implements MarginalTerm {
    /** Beyond this multiple of N, rounding would outweigh what ν still changes. */
    private static final double LARGEST_NU = 1e6;

    private final WishartMode mode;
    private final WishartScatter mean;
    private final DoubleSupplier spread;
    private final int p;
    private final boolean coarse;
    private final double[][] scatter;
    private @Nullable LaplaceCorrection correction;
    private double[][] w = {};
    private double nu = Double.NaN;
    private double constant;
    private double correctionAtIdentity;
    private double lastCorrection;

    /**
     * A term that follows the spread, 1/√ν.
     *
     * @param coarse whether the next term is taken at R = P = I, which costs nothing
     */
    WishartTerm(Study study, DoubleSupplier spread, boolean coarse) {
        this.spread = spread;
        this.coarse = coarse;
        p = study.size();
        mode = new WishartMode(study);
        mean = new WishartScatter(mode);
        scatter = new double[p][p];
        followSpread();
    }

    private void followSpread() {
        double wanted = Math.min(Math.pow(spread.getAsDouble(), -2), LARGEST_NU * Math.min(mode.n, 1e3) + 1e3 * mode.n);
        if (wanted != nu) {
            nu = wanted;
            mode.setNu(nu);
            constant = Stirling.logWishartConstant(mode.n, p)
                    + Stirling.logWishartConstant(mode.m, p)
                    - Stirling.logWishartConstant(mode.c, p)
                    + (p + mode.gaps.count) * Stirling.HALF_LOG_TWO_PI
                    + nextTermOfGaps();
            correctionAtIdentity = p
                    * (Stirling.remainder(mode.n / 2)
                            + Stirling.remainder(mode.m / 2)
                            - Stirling.remainder(mode.c / 2));
        }
    }

    /** What the unreported cells add to the next term of Laplace's method, at R = P = I. */
    private double nextTermOfGaps() {
        double s = mode.n / mode.c;
        double sum = -mode.gaps.count * (outerPower() + 0.75 * (1 + s * (1 - s)))
                - mode.adjacentPairs * (1 + s) / 2
                + mode.triangles * (1 + s) * (1 + s) / 2;
        return sum / ((1 - s) * mode.cellCurvature() + s * weight());
    }

    /** The power of |R| that the mode leaves out. */
    private double outerPower() {
        return (mode.n - p - 1) / 2 - mode.a;
    }

    @Override
    public double evaluate(double[][] population, double[][] w, double logDeterminant) {
        this.w = w;
        followSpread();
        mode.find(population);
        mean.writeMean(outerPower(), scatter);
        for (int i = 0; i < p; i++) {
            Dense.scale(mode.c * mode.c / mode.m / weight(), scatter[i], 0, p);
            Dense.addMultiple(1 - mode.n / weight(), population[i], scatter[i]);
        }
        if (!coarse && correction == null) {
            correction = new LaplaceCorrection(mode);
        }
        lastCorrection = correction == null ? correctionAtIdentity : correction.value();
        return constant
                + mode.value
                + mode.m / 2 * logDeterminant
                + outerPower() * mode.sampleLogDeterminant
                - mode.curvatureLogDeterminant / 2
                + lastCorrection;
    }

    @Override
    public double[][] scatter() {
        return scatter;
    }

    @Override
    public double weight() {
        return mode.n * mode.m / mode.c;
    }

    /** That of the mode's height, which leaves out terms of relative size 1/weight. */
    @Override
    public void addInformation(double[][] information) {
        List<Pairs.Pair> pairs = Pairs.all(p);
        double[][] changes = new double[mode.covariance.length][pairs.size()];
        for (int element = 0; element < changes.length; element++) {
            for (int a = 0; a < pairs.size(); a++) {
                changes[element][a] =
                        mode.m * mode.change(pairs.get(a).first(), pairs.get(a).second(), element);
            }
        }
        double[][] responses = Dense.multiply(mode.covariance, changes);
        double[][] k = mode.k;
        double shrunk = mode.m / mode.c;
        for (int a = 0; a < pairs.size(); a++) {
            double[] row = information[a];
            double[] wi = w[pairs.get(a).first()];
            double[] wj = w[pairs.get(a).second()];
            double[] ki = k[pairs.get(a).first()];
            double[] kj = k[pairs.get(a).second()];
            for (int x = 0, b = 0; x < p; x++) {
                for (int y = x + 1; y < p; y++, b++) {
                    row[b] += mode.m * (wi[x] * wj[y] + wi[y] * wj[x] - shrunk * (ki[x] * kj[y] + ki[y] * kj[x]));
                }
            }
            for (int element = 0; element < changes.length; element++) {
                Dense.addMultiple(-changes[element][a], responses[element], row);
            }
        }
    }

    /** The first neglected orders, fitted to the distance from importance sampling. */
    @Override
    public double error() {
        double ofScales = p * p / weight() * (coarse ? 0.02 : 0.005 / weight());
        double ofLeftOutSums = p > LaplaceCorrection.MOST_VARIABLES_IN_FULL ? 0.05 * Math.abs(lastCorrection) : 0;
        return ofScales + ofLeftOutSums + 0.3 * mode.gaps.count / mode.cellCurvature() + mode.raised / 2 + rounding();
    }

    /** The gradient leaves out how the next term changes, and how the floor of the curvature does. */
    @Override
    public double roughness() {
        return rounding() + Math.min(1, mode.raised) + (coarse ? 1e-9 : 0.01 * Math.abs(lastCorrection));
    }

    private double rounding() {
        return 4e-16 * p * mode.c;
    }

    @Override
    public double cost() {
        double size = p + mode.gaps.count;
        return 1500 + size * size * (40 + size) + p * p * p * (10 + (coarse ? 0 : 15 + 2.0 * Math.min(p, 30)));
    }

    @Override
    public String method() {
        return "Laplace's method";
    }
}

package org.cmalang.stdlib.hypothesis.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.constraint.internal.SortedConstraints;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.optimise.internal.Row;
import org.cmalang.stdlib.optimise.internal.RowSpace;
import org.cmalang.stdlib.uncertainty.internal.WaldDistribution;

/**
 * The weights of a chi-bar-square distribution. That of j degrees of freedom is the chance that j independent constraints
 * hold the estimate back.
 *
 * @param weights by degrees of freedom, from 0
 * @param draws from which the weights were simulated; 0 if they are exact
 */
public record ChiBarWeights(Vector weights, int draws) {
    /** Orthant probabilities have a closed form up to this dimension. */
    private static final int MOST_EXACT = 3;

    private static final int BLOCKS = 20;
    private static final int MOST_DRAWS_PER_BLOCK = 1000;
    private static final int LEAST_DRAWS_PER_BLOCK = 10;
    /** A draw costs about the cube of the number of constraints that can bind together. */
    private static final double WORK_PER_BLOCK = 2e7;

    /** P(X ≥ statistic), where each component has this distribution. */
    public double tail(double statistic, WaldDistribution component) {
        return statistic <= 0 ? 1 : mix(df -> component.tail(statistic, df));
    }

    /** The Monte Carlo error of {@link #tail}. */
    public double tailError(double statistic) {
        if (draws == 0 || statistic <= 0) {
            return 0;
        }
        double squares = mix(df -> Math.pow(Distributions.chiSquareTail(statistic, df), 2));
        return Math.sqrt(Math.max(0, squares - Math.pow(tail(statistic, WaldDistribution.CHI_SQUARE), 2)) / draws);
    }

    /** The degrees of freedom of a plain chi-square distribution, and NaN for a true mixture. */
    public double df() {
        return weights.get(weights.size() - 1) == 1 ? weights.size() - 1 : Double.NaN;
    }

    private double mix(IntToDoubleFunction figure) {
        double sum = 0;
        for (int df = 1; df < weights.size(); df++) {
            sum += weights.get(df) == 0 ? 0 : weights.get(df) * figure.applyAsDouble(df);
        }
        return sum;
    }

    /** Without a covariance matrix this is the upper bound of Kodde and Palm (1986), which holds for any. */
    static ChiBarWeights of(TangentCone cone, Optional<double[][]> covariance, long seed) {
        if (cone.inequalities().isEmpty()) {
            return exact(cone.equalityRank(), 1);
        }
        RowSpace span = new RowSpace(cone.dimension());
        cone.constraints()
                .forEach(constraint -> span.add(constraint.coefficients().toArray()));
        Optional<Cholesky> factor = covariance.flatMap(Cholesky::of);
        if (factor.isEmpty()) {
            boolean pointed = SortedConstraints.at(new double[cone.dimension()], cone.atOrigin())
                            .equalityRank()
                    < span.rank();
            return pointed ? exact(span.rank() - 1, 0.5, 0.5) : exact(span.rank(), 1);
        }
        return fewCosines(cone, factor.get())
                .flatMap(ChiBarWeights::orthantWeights)
                .map(weights -> exact(cone.equalityRank(), weights))
                .orElseGet(() -> simulate(cone, covariance.orElseThrow(), factor.get(), span.rank(), seed));
    }

    private static ChiBarWeights exact(int leastDf, double... weights) {
        return new ChiBarWeights(
                Vector.generate(leastDf + weights.length, df -> df < leastDf ? 0 : weights[df - leastDf]), 0);
    }

    /** The correlations, given the equalities, among the estimated slacks of the distinct inequalities, if those are few. */
    private static Optional<double[][]> fewCosines(TangentCone cone, Cholesky factor) {
        RowSpace fixed = new RowSpace(factor.size());
        cone.equalities().forEach(equality -> fixed.add(whitened(equality, factor)));
        List<double[]> distinct = new ArrayList<>();
        for (LinearConstraint inequality : cone.inequalities()) {
            fixed.normalTowards(whitened(inequality, factor))
                    .filter(normal -> distinct.stream().noneMatch(known -> Dense.dot(known, normal) > 1 - 1e-12))
                    .ifPresent(distinct::add);
            if (distinct.size() > MOST_EXACT) {
                return Optional.empty();
            }
        }
        double[][] normals = distinct.toArray(double[][]::new);
        return Optional.of(Dense.multiply(normals, Dense.transpose(normals)));
    }

    /** L'a, where LL' is the covariance matrix. */
    private static double[] whitened(LinearConstraint constraint, Cholesky factor) {
        double[] row = new double[factor.size()];
        for (int i = 0; i < row.length; i++) {
            for (int j = 0; j <= i && constraint.coefficients().get(i) != 0; j++) {
                row[j] += constraint.coefficients().get(i) * factor.lower(i, j);
            }
        }
        return row;
    }

    /** The first and last weights are orthant probabilities, and the even and the odd ones each sum to a half. */
    private static Optional<double[]> orthantWeights(double[][] cosines) {
        return Cholesky.of(cosines).map(independent -> {
            double none = orthant(cosines);
            double all = orthant(independent.inverse());
            return switch (cosines.length) {
                case 0 -> new double[] {1};
                case 1 -> new double[] {none, all};
                case 2 -> new double[] {none, 0.5, all};
                default -> new double[] {none, 0.5 - all, 0.5 - none, all};
            };
        });
    }

    /** Sheppard's formula. */
    private static double orthant(double[][] covariance) {
        double angles = 0;
        for (double r : CorrelationMatrix.ofCovariance(covariance).pairs().toArray()) {
            angles += Math.asin(Math.max(-1, Math.min(1, r)));
        }
        return (1 + 2 * angles / Math.PI) / (1 << covariance.length);
    }

    private static ChiBarWeights simulate(
            TangentCone cone, double[][] covariance, Cholesky factor, int rank, long seed) {
        List<Row> rows = Constraints.rows(cone.atOrigin());
        int perBlock = (int)
                Math.max(LEAST_DRAWS_PER_BLOCK, Math.min(MOST_DRAWS_PER_BLOCK, WORK_PER_BLOCK / Math.pow(rank, 3)));
        int[][] counts = new int[BLOCKS][covariance.length + 1];
        Execution.forEach("chi-bar-square weights", BLOCKS, block -> {
            ZigguratSampler.NormalizedGaussian normal =
                    ZigguratSampler.NormalizedGaussian.of(RandomStreams.stream(seed, block));
            for (int draw = 0; draw < perBlock; draw++) {
                counts[block][
                        Constraints.project(direction(factor, normal), covariance, rows)
                                .activeCount()]++;
            }
        });
        int draws = BLOCKS * perBlock;
        return new ChiBarWeights(
                Vector.generate(
                        rank + 1,
                        df -> Stream.of(counts).mapToDouble(block -> block[df]).sum() / draws),
                draws);
    }

    /** A normal vector with this covariance, scaled to the size that the projection's tolerances suit. */
    private static double[] direction(Cholesky factor, ZigguratSampler.NormalizedGaussian normal) {
        double[] z = new double[factor.size()];
        for (int j = 0; j < z.length; j++) {
            double standard = normal.sample();
            for (int i = j; i < z.length; i++) {
                z[i] += factor.lower(i, j) * standard;
            }
        }
        Dense.scale(1 / Dense.maxAbs(z), z, 0, z.length);
        return z;
    }
}

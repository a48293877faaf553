package org.cmalang.stdlib.order;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Interior;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.optimise.internal.RowSpace;

/**
 * Uniform draws from one case of a hypothesis. Each is a Gibbs sweep and then moves along random lines, which keep to
 * the equalities and follow the shape of the inequalities. Single correlations cannot move under an equality, and barely can
 * between two close bounds.
 */
final class UniformChain {
    /** A sweep costs p⁴ operations. */
    private static final int MAX_VARIABLES = 30;

    private static final int WARM_UP_ROUNDS = 4;

    private final GibbsSampler sampler;
    private final Inequalities inequalities;
    private final ZigguratSampler.NormalizedGaussian normal;
    private final int[] free;
    private final int lineMoves;

    /** An orthonormal basis of the directions that keep the equalities. */
    private final double[][] directions;

    private Cholesky shape;

    UniformChain(Interior region, UniformRandomProvider random) {
        int p = region.point().size();
        int m = Pairs.count(p);
        double[] start = region.point().pairs().toArray();
        inequalities = new Inequalities(m, region.inequalities());
        sampler = new GibbsSampler(p, inequalities, random);
        sampler.moveTo(start);
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        free = IntStream.range(0, m)
                .filter(pair -> region.equalities().stream()
                        .allMatch(c -> c.coefficients().get(pair) == 0))
                .toArray();
        directions = keeping(region.equalities(), m);
        lineMoves = directions.length == 0 ? 0 : 1 + Math.min(2 * p, directions.length - free.length);
        shape = shapeAt(start)
                .orElseGet(() -> Cholesky.of(Dense.identity(directions.length)).orElseThrow());
        warmUp(m);
    }

    /** The sign cases of a hypothesis, each with a point from which a chain can start. */
    static List<Interior> regions(List<String> variables, Hypothesis hypothesis) {
        int p = variables.size();
        if (p > MAX_VARIABLES) {
            throw new AnalysisException(
                    "the Gibbs sampler takes up to " + MAX_VARIABLES + " variables, not " + p, "Use fewer variables.");
        }
        return hypothesis.cases(variables).stream()
                .map(constraints -> Interior.of(p, constraints))
                .toList();
    }

    private static double[][] keeping(List<LinearConstraint> equalities, int m) {
        RowSpace fixed = new RowSpace(m);
        equalities.forEach(equality -> fixed.add(equality.coefficients().toArray()));
        return fixed.complement();
    }

    /** The ellipsoid of Dikin around a point, I + Σ aa' / distance², which is narrow where bounds are close. */
    private Optional<Cholesky> shapeAt(double[] centre) {
        double[] distances = inequalities.distances(centre);
        double[][] rates = new double[directions.length][];
        for (int d = 0; d < rates.length; d++) {
            double[] along = inequalities.rates(directions[d]);
            Arrays.setAll(along, k -> along[k] / distances[k]);
            rates[d] = along;
        }
        double[][] curvature = Dense.identity(rates.length);
        for (int d = 0; d < rates.length; d++) {
            Dense.addMultiple(1, Dense.multiply(rates, rates[d]), curvature[d]);
        }
        return Cholesky.of(curvature);
    }

    /** Forgets the start, and centres the shape on the chain's mean. The shape is fixed afterwards. */
    private void warmUp(int m) {
        int sweeps = 100 + 3 * m;
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            double[] mean = new double[m];
            for (int sweep = 0; sweep < sweeps; sweep++) {
                Dense.addMultiple(1.0 / sweeps, next(), mean);
            }
            shape = shapeAt(mean).orElse(shape);
        }
    }

    double[] next() {
        Execution.checkpoint();
        sampler.sweep(free, 0);
        for (int move = 0; move < lineMoves; move++) {
            double[] z = new double[directions.length];
            Arrays.setAll(z, d -> normal.sample());
            shape.solveUpper(z);
            double[] direction = new double[sampler.position().length];
            for (int d = 0; d < z.length; d++) {
                Dense.addMultiple(z[d], directions[d], direction);
            }
            sampler.moveAlong(direction);
        }
        return sampler.position();
    }
}

package org.cmalang.stdlib.sem.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.optimise.internal.Ascent;
import org.cmalang.stdlib.optimise.internal.Objective;
import org.cmalang.stdlib.uncertainty.internal.Contrast;

/** Starts for a likelihood's search: the minima of the squared distance between a model and a matrix, which is cheap. */
final class LeastSquaresStarts implements Objective {
    private static final int FIRST_TRIES = 5;
    private static final int TRIES_IF_SEVERAL = 20;
    private static final int MAX_STEPS = 100;

    /** Two minima are the same if none of their correlations differ by more than this. */
    static final double SAME = 2e-3;

    private final PathStructure structure;
    private final CorrelationMatrix target;
    private final double[] correlations;
    private final int[] pairs;
    private double[] x = {};
    private double[] residuals = {};

    /** Only these pairs of the target count. */
    LeastSquaresStarts(PathStructure structure, CorrelationMatrix target, int[] pairs) {
        this.structure = structure;
        this.target = target;
        this.pairs = pairs;
        correlations = target.pairs().toArray();
    }

    /**
     * The different minima that several starts find, the best first, and last the first guess itself. Among them is the end of
     * a search that did not converge, if that is better than all.
     */
    List<double[]> find() {
        double[] guess = FirstGuess.of(structure.table(), target.toArray());
        UniformRandomProvider random = RandomStreams.stream(0, 1);
        List<double[]> minima = new ArrayList<>();
        List<Ascent> all = new ArrayList<>();
        for (int attempt = 0; attempt < (minima.size() == 1 ? FIRST_TRIES : TRIES_IF_SEVERAL); attempt++) {
            double[] start = Dense.step(
                    guess,
                    attempt == 0 ? 0 : 1,
                    random.doubles(guess.length, -0.45, 0.45).toArray());
            Ascent ascent = new Ascent(this, List.of(), start).climb(1e-10, MAX_STEPS);
            all.add(ascent);
            if (ascent.converged() && minima.stream().noneMatch(known -> isSame(structure, known, ascent.point()))) {
                minima.add(ascent.point());
            }
        }
        minima.sort(Comparator.comparingDouble(point -> -value(point)));
        double best = minima.isEmpty() ? Double.NEGATIVE_INFINITY : value(minima.get(0));
        all.stream()
                .max(Comparator.comparingDouble(Ascent::value))
                .filter(ascent -> ascent.value() > best + 1e-8)
                .ifPresent(ascent -> minima.add(0, ascent.point()));
        minima.add(guess);
        return minima;
    }

    /** Whether the model can give the target. */
    boolean canFit() {
        return value(find().get(0)) > -1e-9;
    }

    static boolean isSame(PathStructure structure, double[] one, double[] other) {
        return Dense.maxAbs(Dense.step(structure.correlations(one), -1, structure.correlations(other))) < SAME;
    }

    @Override
    public double value(double[] point) {
        double[] implied = structure.correlations(point);
        x = point;
        residuals = new double[implied.length];
        for (int pair : pairs) {
            residuals[pair] = correlations[pair] - implied[pair];
        }
        double squares = Dense.dot(residuals, residuals);
        return Double.isNaN(squares) ? Double.NEGATIVE_INFINITY : -squares / 2;
    }

    @Override
    public double[] gradient() {
        return structure.slope(x, residuals);
    }

    /** Gauss and Newton's, with a ridge for points at which some parameter has no effect. */
    @Override
    public double[][] curvature() {
        List<Contrast> jacobian = structure.jacobian(x);
        double[][] curvature = Dense.filled(x.length, 0);
        double[][] one = {{1}};
        for (int pair : pairs) {
            Contrast.addCongruent(List.of(jacobian.get(pair)), one, curvature);
        }
        Dense.addMultiple(1e-6 + 0.1 * Dense.dot(residuals, residuals), metric(), curvature);
        return curvature;
    }

    @Override
    public double[][] metric() {
        return Dense.identity(x.length);
    }

    @Override
    public double noise() {
        return 1e-15;
    }
}

package org.cmalang.stdlib.mixed.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.optimise.internal.Ascent;
import org.cmalang.stdlib.optimise.internal.Differentiable;

/**
 * Estimates a whole covariance matrix T between studies.
 *
 * <p>T = LL' with L square and free, so a variance of 0 or a singular T is an ordinary maximum. The search moves L by SM,
 * where SS' is the covariance of the means. In M the curvature is near 1 in most directions, whatever the sample sizes;
 * since that changes with T, S is renewed every round.
 */
final class UnstructuredSearch {
    private static final int MAX_ROUNDS = 100;
    private static final int STEPS_PER_ROUND = 60;
    private static final double TOLERANCE = 1e-13;
    private static final double SETTLED = 1e-11;
    private static final int MOST_STALLS = 8;

    /** A variance is on its boundary if it is this small beside the variance of its mean. */
    private static final double BOUNDARY = 1e-10;

    private final CorrelatedRows model;
    private final boolean restricted;
    private final int size;

    /** The place of each outcome's mean among the coefficients. */
    private final int[] means;

    UnstructuredSearch(CorrelatedRows model, boolean restricted) {
        this.model = model;
        this.restricted = restricted;
        size = model.margins().size();
        int columns = model.margins().get(0).design().columns();
        means = IntStream.range(0, size).map(a -> a * columns).toArray();
    }

    /** T row by row, with NaN for an outcome that the rows say nothing about. */
    double[] maximise() {
        double[][] root = start();
        int stalls = 0;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Execution.report("variances between studies", round, MAX_ROUNDS);
            Around likelihood = new Around(root);
            Ascent ascent = Ascent.withLimitedMemory(likelihood, new double[size * size]);
            double before = ascent.value();
            root = likelihood.root(ascent.climb(TOLERANCE, STEPS_PER_ROUND).point());
            // A round can stall short of the maximum, so the last one must gain nothing.
            if (ascent.converged()
                    && (ascent.value() - before < SETTLED + likelihood.noise() || ++stalls > MOST_STALLS)) {
                return withExactZeros(root);
            }
        }
        throw VarianceComponents.notConverged(
                restricted, "Use " + Setting.BETWEEN.with("diagonal") + ", which has far fewer parameters.");
    }

    private boolean varies(int outcome) {
        return model.margins().get(outcome).common().df() > 0;
    }

    /** Each correlation's own estimate, moved off 0, where the slope in L vanishes whether or not it is a maximum. */
    private double[][] start() {
        double[][] root = new double[size][size];
        for (int a = 0; a < size; a++) {
            IndependentRows margin = model.margins().get(a);
            double[] tau2 = margin.estimate(MixedModel.Method.REML);
            root[a][a] = varies(a) ? Math.sqrt(tau2[0] + margin.at(tau2).vcov[0][0]) : 0;
        }
        return root;
    }

    private double[] withExactZeros(double[][] root) {
        double[][] vcov = model.fit(square(root)).vcov;
        for (int a = 0; a < size; a++) {
            if (Dense.dot(root[a], root[a]) < BOUNDARY * vcov[means[a]][means[a]]) {
                Arrays.fill(root[a], varies(a) ? 0 : Double.NaN);
            }
        }
        return square(root);
    }

    private double[] square(double[][] root) {
        return IntStream.range(0, size * size)
                .mapToDouble(cell -> Dense.dot(root[cell / size], root[cell % size]))
                .toArray();
    }

    /** The log-likelihood as a function of M, around one L. */
    private final class Around implements Differentiable {
        private final double[][] origin;
        private final double[][] scale = new double[size][size];
        private double[][] root;
        private BlockLeastSquares fit;

        Around(double[][] origin) {
            this.origin = origin;
            root = origin;
            fit = model.fit(square(origin));
            Cholesky factor = Cholesky.of(Dense.select(fit.vcov, means))
                    .orElseThrow(() -> VarianceComponents.notConverged(
                            restricted, "Use " + Setting.BETWEEN.with("diagonal") + "."));
            for (int a = 0; a < size; a++) {
                for (int b = 0; b <= a && varies(a); b++) {
                    scale[a][b] = factor.lower(a, b);
                }
            }
        }

        double[][] root(double[] x) {
            double[][] move = new double[size][];
            Arrays.setAll(move, a -> Arrays.copyOfRange(x, a * size, (a + 1) * size));
            double[][] moved = Dense.multiply(scale, move);
            Dense.addMultiple(1, origin, moved);
            return moved;
        }

        @Override
        public double value(double[] x) {
            root = root(x);
            fit = model.fit(square(root));
            return fit.kernel(restricted);
        }

        /** Twice the derivative in T is the sum of uu' - W, and under REML of W (the fitted values' covariance) W. */
        @Override
        public double[] gradient() {
            double[][] inT = new double[size][size];
            for (int k = 0; k < model.blocks().size(); k++) {
                Execution.checkpoint();
                int[] at = model.blocks().get(k).outcomes();
                double[][] w = fit.weights(k);
                double[] u = fit.weightedResiduals(k);
                double[][] fitted =
                        restricted ? Dense.congruent(w, fit.fittedCovariance(k)) : Dense.filled(u.length, 0);
                for (int a = 0; a < u.length; a++) {
                    for (int b = 0; b < u.length; b++) {
                        inT[at[a]][at[b]] += fitted[a][b] + u[a] * u[b] - w[a][b];
                    }
                }
            }
            return Stream.of(Dense.multiply(Dense.transpose(scale), Dense.multiply(inT, root)))
                    .flatMapToDouble(DoubleStream::of)
                    .toArray();
        }

        @Override
        public double noise() {
            return 1e-14 * (Math.abs(fit.kernel(restricted)) + fit.rows);
        }
    }
}

package org.cmalang.stdlib.pooling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;

/**
 * Estimates the covariance T between studies by restricted maximum likelihood.
 *
 * <p>T = LL' with L diagonal or square and otherwise free, so a variance of 0 or a singular T is an ordinary maximum.
 * The search moves L by SM, where SS' is the inverse information of the means. In M the curvature is near 1 in most
 * directions, whatever the sample sizes; since that changes with T, S is renewed every round.
 */
final class Reml {
    private static final int MAX_DIAGONAL_VARIABLES = 25;
    private static final int MAX_UNSTRUCTURED_VARIABLES = 14;
    private static final int MAX_ROUNDS = 40;
    private static final int STEPS_PER_ROUND = 60;

    /** Of the slope in M, which is about the distance from the maximum in standard errors. */
    private static final double TOLERANCE = 1e-6;

    /** The slope that is accepted once rounding hides all further gain. */
    private static final double ROUNDING_TOLERANCE = 1e-3;

    /** A variance is on its boundary if it is this small beside the variance of its mean. */
    private static final double BOUNDARY = 1e-7;

    private final List<Block> blocks;
    private final List<Effects> margins;
    private final boolean diagonal;
    private final int size;

    Reml(List<Block> blocks, List<Effects> margins, Pooling.Between structure) {
        this.blocks = blocks;
        this.margins = margins;
        this.diagonal = structure == Pooling.Between.DIAGONAL;
        this.size = margins.size();
    }

    static void requireSize(Pooling.Between structure, int variables) {
        boolean diagonal = structure == Pooling.Between.DIAGONAL;
        int limit = diagonal ? MAX_DIAGONAL_VARIABLES : MAX_UNSTRUCTURED_VARIABLES;
        if (variables > limit) {
            throw new AnalysisException(
                    "gls with " + (diagonal ? "random effects" : "between=unstructured") + " takes up to " + limit
                            + " variables, not " + variables,
                    "Keep fewer with combine all vars=[...], or use "
                            + (diagonal ? "pool fisher effects=random." : "between=diagonal."));
        }
    }

    double[][] maximise() {
        double[][] root = start();
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Execution.report("REML", round, MAX_ROUNDS);
            Surface surface = new Surface(root);
            QuasiNewton.End end = QuasiNewton.climb(surface, diagonal ? size : size * size, TOLERANCE, STEPS_PER_ROUND);
            root = surface.root(end.point().x());
            if (end.point().slope() < (end.stalled() ? ROUNDING_TOLERANCE : TOLERANCE)) {
                return withExactZeros(root);
            }
        }
        throw new AnalysisException(
                "the REML fit of the variances between studies did not converge, so there is no estimate",
                diagonal
                        ? "Use pool fisher effects=random, or keep fewer variables with combine all vars=[...]."
                        : "Use between=diagonal, which has far fewer parameters.");
    }

    /** Each correlation's own estimate, moved off 0, where the slope in L vanishes whether or not it is a maximum. */
    private double[][] start() {
        double[][] root = new double[size][size];
        for (int a = 0; a < size; a++) {
            Effects margin = margins.get(a);
            if (margin.df() > 0) {
                double tau2 = margin.tau2(Pooling.Tau.REML);
                root[a][a] = Math.sqrt(tau2 + margin.at(tau2).vcov[0][0]);
            }
        }
        return root;
    }

    private double[][] withExactZeros(double[][] root) {
        double[][] vcov = new Gls(blocks, square(root)).vcov;
        for (int a = 0; a < size; a++) {
            if (Dense.dot(root[a], root[a]) < BOUNDARY * (diagonal ? 1 : BOUNDARY) * vcov[a][a]) {
                Arrays.fill(root[a], 0);
            }
        }
        return square(root);
    }

    private static double[][] square(double[][] root) {
        return Dense.multiply(root, Dense.transpose(root));
    }

    /** The restricted log-likelihood as a function of M, around one L. */
    private final class Surface implements Function<double[], QuasiNewton.Point> {
        private final double[][] origin;
        private final double[][] scale = new double[size][size];

        Surface(double[][] origin) {
            this.origin = origin;
            Gls fit = new Gls(blocks, square(origin));
            Optional<Cholesky> whitening = diagonal ? Optional.empty() : Cholesky.of(fit.vcov);
            for (int a = 0; a < size; a++) {
                // A correlation that one study reports says nothing about T, so its row stays 0.
                if (margins.get(a).df() == 0) {
                    continue;
                }
                scale[a][a] = 1 / Math.sqrt(fit.information[a][a]);
                for (int b = 0; whitening.isPresent() && b <= a; b++) {
                    scale[a][b] = whitening.get().lower(a, b);
                }
            }
        }

        double[][] root(double[] x) {
            double[][] move = new double[size][size];
            for (int i = 0; i < x.length; i++) {
                move[diagonal ? i : i / size][i % size] = x[i];
            }
            double[][] root = Dense.multiply(scale, move);
            for (int a = 0; a < size; a++) {
                Dense.addMultiple(1, origin[a], root[a]);
            }
            return root;
        }

        @Override
        public QuasiNewton.Point apply(double[] x) {
            double[][] root = root(x);
            Gls fit = new Gls(blocks, square(root));
            double[][] half = Dense.multiply(Dense.transpose(scale), Dense.multiply(fit.gradient(), root));
            double[] gradient = new double[x.length];
            Arrays.setAll(gradient, i -> 2 * half[diagonal ? i : i / size][i % size]);
            return new QuasiNewton.Point(x, fit.restrictedLoglik(), gradient);
        }
    }
}

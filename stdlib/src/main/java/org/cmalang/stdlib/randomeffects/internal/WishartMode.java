package org.cmalang.stdlib.randomeffects.internal;

import java.util.Arrays;
import org.cmalang.stdlib.density.internal.Gaps;
import org.cmalang.stdlib.density.internal.NearlySingularException;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Completion;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.study.Study;

/**
 * The mode of the integrand in a study's density under inverse Wishart heterogeneity. With n = N - 1, m = ν + p - 1 and
 * c = n + m, it maximises over θ = (u, x), the log scales and the unreported cells,
 *
 * <pre>F(θ) = a log |R(x)| + n Σ u_i - c/2 log |Q + S|,   Q = (m/c) P,   S = (n/c) exp(u) R(x) exp(u).</pre>
 *
 * The fields describe the last mode, from which the next search starts. Nothing is allocated during a search.
 */
final class WishartMode {
    private static final int MAX_STEPS = 200;

    /** Twice the gain that Newton's next step promises. That step is taken to first order, so its square is the error. */
    private static final double CONVERGED = 1e-10;

    /** Below this, a gain that has stopped shrinking is rounding. */
    private static final double STALLED = 1e-5;

    final int p;
    final Gaps gaps;
    final double n;
    double m;
    double c;
    double a;

    final double[][] r;
    final double[][] rInverse;
    final double[][] s;

    /** K = inverse(Q + S), A = KS and G = QA. */
    final double[][] k;

    final double[][] ks;
    final double[][] g;

    /** How S moves with each unreported cell. */
    final double[] cellFactors;

    /** Minus the Hessian of F, of which the upper triangle is written, and its inverse. */
    final double[][] curvature;

    final double[][] covariance;
    final double[] gradient;
    double value;
    double sampleLogDeterminant;
    double curvatureLogDeterminant;

    /** How much of that is owed to the {@link CurvatureFloor}. */
    double raised;

    /** How many pairs of unreported cells share a variable, and how many triples span only three. */
    final double adjacentPairs;

    final double triangles;

    private final double[][] q;
    private final double[][] sum;
    private final double[] scales;
    private final double[] initial;
    private final double[] theta;
    private final double[] trial;
    private final double[] step;
    private final Cholesky sample;
    private final Cholesky factor;
    private final Cholesky newton;
    private final CurvatureFloor curvatureFloor;

    WishartMode(Study study) {
        p = study.size();
        n = study.n() - 1;
        gaps = new Gaps(study);
        int size = p + gaps.count;
        r = gaps.count == 0
                ? study.r().toArray()
                : Completion.of(study.r().toArray()).orElseThrow();
        rInverse = new double[gaps.count == 0 ? 0 : p][p];
        s = new double[p][p];
        k = new double[p][p];
        ks = new double[p][p];
        g = new double[p][p];
        q = new double[p][p];
        sum = new double[p][p];
        scales = new double[p];
        cellFactors = new double[gaps.count];
        curvature = new double[size][size];
        covariance = new double[size][size];
        gradient = new double[size];
        initial = new double[size];
        for (int x = 0; x < gaps.count; x++) {
            initial[p + x] = r[gaps.first[x]][gaps.second[x]];
        }
        theta = initial.clone();
        trial = new double[size];
        step = new double[size];
        sample = Cholesky.of(r).orElseThrow();
        sampleLogDeterminant = sample.logDeterminant();
        factor = new Cholesky(p);
        newton = new Cholesky(size);
        curvatureFloor = new CurvatureFloor(this, gaps.count == 0 ? 0 : size);
        adjacentPairs = (double) gaps.adjacentPairs();
        triangles = (double) gaps.triangles();
    }

    /**
     * Sets ν. The density has |R| to the power (n - p - 1)/2, and a is larger, so that the mode of the unreported cells
     * lies near their mean: by 1, and by ½ for each variable that another gap ties to a cell, on average. It is larger
     * still where a small ν would leave no mode at R = P = I.
     */
    void setNu(double nu) {
        m = nu + p - 1;
        c = n + m;
        double ties = (2 * adjacentPairs - 3 * triangles) / Math.max(1, gaps.count);
        a = Math.max(n - p + 1 + ties, n * n / c + m / c * (n - p + 1) / 2) / 2;
    }

    /** The curvature in an unreported cell at R = P = I. */
    double cellCurvature() {
        return 2 * a - n * n / c;
    }

    void find(double[][] population) {
        for (int i = 0; i < p; i++) {
            for (int j = 0; j < p; j++) {
                q[i][j] = m / c * population[i][j];
            }
        }
        moveTo(theta);
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MAX_STEPS && Double.isFinite(value); iteration++) {
            differentiate();
            boolean concave = factorCurvature();
            System.arraycopy(gradient, 0, step, 0, step.length);
            newton.solveInPlace(step);
            double decrement = Dense.dot(step, gradient);
            if (decrement < CONVERGED || (concave && decrement < STALLED && decrement > previous / 4)) {
                invertCurvature(concave);
                return;
            }
            previous = decrement;
            climb(decrement);
        }
        throw failure();
    }

    /** Symmetry can hold the search at the saddle between two modes. That is their centre, and the floor makes it serve. */
    private void invertCurvature(boolean concave) {
        double plain = newton.logDeterminant();
        if (!concave) {
            differentiate();
        }
        boolean changed = (gaps.count > 0 && curvatureFloor.raise()) || !concave;
        if (changed && !newton.factor(curvature)) {
            throw failure();
        }
        curvatureLogDeterminant = newton.logDeterminant();
        raised = concave ? curvatureLogDeterminant - plain : 1;
        newton.invertInto(covariance);
    }

    /** Near the mode, rounding hides the gain, and Newton's step needs no check. */
    private void climb(double decrement) {
        double floor = decrement < 1e-2 ? -Double.MAX_VALUE : value;
        for (double t = Math.min(1, 1 / Dense.maxAbs(step)); t > 1e-12; t /= 2) {
            System.arraycopy(theta, 0, trial, 0, trial.length);
            Dense.addMultiple(t, step, trial);
            moveTo(trial);
            if (value >= floor) {
                System.arraycopy(trial, 0, theta, 0, trial.length);
                return;
            }
        }
        throw failure();
    }

    private NearlySingularException failure() {
        System.arraycopy(initial, 0, theta, 0, theta.length);
        return new NearlySingularException();
    }

    private void moveTo(double[] point) {
        value = Double.NEGATIVE_INFINITY;
        if (gaps.count > 0) {
            gaps.fill(point, r);
            if (!sample.factor(r)) {
                return;
            }
            sampleLogDeterminant = sample.logDeterminant();
        }
        double logs = 0;
        for (int i = 0; i < p; i++) {
            scales[i] = Math.sqrt(n / c) * Math.exp(point[i]);
            logs += point[i];
        }
        for (int i = 0; i < p; i++) {
            for (int j = 0; j < p; j++) {
                s[i][j] = scales[i] * scales[j] * r[i][j];
                sum[i][j] = q[i][j] + s[i][j];
            }
        }
        if (factor.factor(sum)) {
            value = a * sampleLogDeterminant + n * logs - c / 2 * factor.logDeterminant();
        }
    }

    private void differentiate() {
        factor.invertInto(k);
        Dense.multiplyInto(k, s, ks);
        Dense.multiplyInto(q, ks, g);
        for (int i = 0; i < p; i++) {
            gradient[i] = n - c * ks[i][i];
            for (int j = i; j < p; j++) {
                curvature[i][j] = c * (k[i][j] * g[i][j] - ks[i][j] * ks[j][i]);
            }
            curvature[i][i] += c * ks[i][i];
        }
        if (gaps.count > 0) {
            sample.invertInto(rInverse);
            Arrays.setAll(cellFactors, x -> scales[gaps.first[x]] * scales[gaps.second[x]]);
        }
        for (int x = 0; x < gaps.count; x++) {
            int i = gaps.first[x];
            int j = gaps.second[x];
            double pull = c * cellFactors[x];
            gradient[p + x] = 2 * a * rInverse[i][j] - pull * k[i][j];
            for (int u = 0; u < p; u++) {
                curvature[u][p + x] = pull * (change(i, j, u) + (u == i || u == j ? k[i][j] : 0));
            }
            for (int y = x; y < gaps.count; y++) {
                curvature[p + x][p + y] = 2 * a * gaps.product(rInverse, i, j, y) + pull * change(i, j, p + y);
            }
        }
    }

    /** The derivative of K(i, j) in one element of θ. */
    double change(int i, int j, int element) {
        return element < p
                ? -k[i][element] * ks[j][element] - ks[i][element] * k[j][element]
                : -cellFactors[element - p] * gaps.product(k, i, j, element - p);
    }

    /** Away from the mode the curvature may be indefinite. Its diagonal is then raised until it is not. */
    private boolean factorCurvature() {
        if (newton.factor(curvature)) {
            return true;
        }
        for (double ridge = 0.05 * n * m / c; ridge < 1e30; ridge *= 3) {
            for (int i = 0; i < curvature.length; i++) {
                curvature[i][i] += ridge;
            }
            if (newton.factor(curvature)) {
                return false;
            }
        }
        throw failure();
    }
}

package org.cmalang.stdlib.density.internal;

import java.util.Arrays;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Completion;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.study.Study;

/**
 * For a study with unreported cells x, the joint peak in θ = (log u, x) of
 *
 * <pre>F(θ) = a log |R(x)| + n Σ log u_i - n (u'(W ∘ R(x))u - p) / 2,</pre>
 *
 * and the inverse of its curvature there. The fields describe the last peak, from which the next search starts.
 */
final class GapPeak {

    private static final int MAX_STEPS = 300;

    /** Of twice the gain that Newton's next step promises, for each subject. */
    private static final double CONVERGED = 1e-22;

    private static final double LOOSELY_CONVERGED = 1e-12;

    final int p;
    final int q;
    final Gaps gaps;
    final int[] first;
    final int[] second;
    final double a;
    final double n;
    final double[][] r;
    final double[][] rInverse;
    final double[] u;
    final double[][] covariance;
    double value;
    double sampleLogDeterminant;
    double curvatureLogDeterminant;

    private final double[] initial;
    private final double[] gradient;
    private final Cholesky sample;
    private final Cholesky curvature;
    private double[] theta;
    private boolean loose;

    /** Whether the factor of the curvature is that of the last peak. */
    private boolean hasLastCurvature;

    GapPeak(Study study, double a, double n) {
        this.a = a;
        this.n = n;
        p = study.size();
        gaps = new Gaps(study);
        q = gaps.count;
        first = gaps.first;
        second = gaps.second;
        r = Completion.of(study.r().toArray()).orElseThrow();
        rInverse = new double[p][p];
        u = new double[p];
        covariance = new double[p + q][p + q];
        gradient = new double[p + q];
        sample = new Cholesky(p);
        curvature = new Cholesky(p + q);
        initial = new double[p + q];
        for (int g = 0; g < q; g++) {
            initial[p + g] = r[first[g]][second[g]];
        }
        theta = initial;
    }

    /** Lets most searches factor the curvature only once, at an error of about 1e-5 in the log density. */
    GapPeak loosely() {
        loose = true;
        return this;
    }

    void find(double[][] w) {
        moveTo(theta, w);
        double shift = Math.log(p / quadratic(w)) / 2;
        theta = theta.clone();
        for (int i = 0; i < p; i++) {
            theta[i] += shift;
        }
        moveTo(theta, w);
        if (loose && hasLastCurvature) {
            approach(w);
        }
        hasLastCurvature = false;
        double converged = loose ? LOOSELY_CONVERGED : CONVERGED;
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MAX_STEPS; iteration++) {
            Execution.checkpoint();
            boolean concave = differentiate(w);
            double[] step = curvature.solve(gradient);
            double decrement = Dense.dot(step, gradient) / n;
            if (concave && (decrement < converged || (decrement < 1e-10 && decrement > previous / 4))) {
                curvatureLogDeterminant = curvature.logDeterminant();
                curvature.invertInto(covariance);
                hasLastCurvature = true;
                return;
            }
            previous = decrement;
            climb(step, decrement, w);
        }
        throw failure();
    }

    /** Newton's steps with the last peak's curvature, for as long as they shrink fast. */
    private void approach(double[][] w) {
        for (double allowed = 1e-2; ; ) {
            sample.invertInto(rInverse);
            fillGradient(w);
            double[] step = curvature.solve(gradient);
            double decrement = Dense.dot(step, gradient) / n;
            if (!(decrement < allowed) || decrement < LOOSELY_CONVERGED / 2) {
                return;
            }
            allowed = decrement / 10;
            climb(step, decrement, w);
        }
    }

    /** Near the peak, rounding hides the gain, and Newton's step needs no check. */
    private void climb(double[] step, double decrement, double[][] w) {
        double floor = decrement < 1e-6 ? -Double.MAX_VALUE : value;
        for (double t = Math.min(1, 1 / Dense.maxAbs(step)); t > 1e-12; t /= 2) {
            double[] next = Dense.step(theta, t, step);
            if (moveTo(next, w) >= floor) {
                theta = next;
                return;
            }
        }
        throw failure();
    }

    private NearlySingularException failure() {
        theta = initial;
        hasLastCurvature = false;
        return new NearlySingularException();
    }

    private double moveTo(double[] point, double[][] w) {
        gaps.fill(point, r);
        if (!sample.factor(r)) {
            return Double.NEGATIVE_INFINITY;
        }
        sampleLogDeterminant = sample.logDeterminant();
        double logs = 0;
        for (int i = 0; i < p; i++) {
            u[i] = Math.exp(point[i]);
            logs += point[i];
        }
        value = a * sampleLogDeterminant + n * (logs - (quadratic(w) - p) / 2);
        return value;
    }

    private double quadratic(double[][] w) {
        double sum = 0;
        for (int i = 0; i < p; i++) {
            for (int j = 0; j < p; j++) {
                sum += w[i][j] * r[i][j] * u[i] * u[j];
            }
        }
        return sum;
    }

    /** Factors the curvature. Away from the peak it may be indefinite; its two convex blocks then stand in. */
    private boolean differentiate(double[][] w) {
        sample.invertInto(rInverse);
        fillGradient(w);
        for (boolean whole = true; ; whole = false) {
            fillCurvature(w, whole);
            if (curvature.factor(covariance)) {
                return whole;
            }
            if (!whole) {
                throw failure();
            }
        }
    }

    private void fillGradient(double[][] w) {
        for (int i = 0; i < p; i++) {
            double rowSum = 0;
            for (int j = 0; j < p; j++) {
                rowSum += n * w[i][j] * r[i][j] * u[i] * u[j];
            }
            gradient[i] = n - rowSum;
        }
        for (int g = 0; g < q; g++) {
            int i = first[g];
            int j = second[g];
            gradient[p + g] = 2 * a * rInverse[i][j] - n * w[i][j] * u[i] * u[j];
        }
    }

    private void fillCurvature(double[][] w, boolean whole) {
        double[][] h = covariance;
        double[][] k = rInverse;
        for (int i = 0; i < p; i++) {
            Arrays.fill(h[i], 0);
            for (int j = 0; j < p; j++) {
                h[i][j] = n * w[i][j] * r[i][j] * u[i] * u[j];
            }
            double rowSum = n - gradient[i];
            h[i][i] += whole ? rowSum : Math.max(n, rowSum);
        }
        for (int g = 0; g < q; g++) {
            int i = first[g];
            int j = second[g];
            double pull = n * w[i][j] * u[i] * u[j];

            h[i][p + g] = whole ? pull : 0;
            h[j][p + g] = h[i][p + g];
            for (int f = g; f < q; f++) {
                h[p + g][p + f] = 2 * a * gaps.product(k, i, j, f);
            }
        }
    }

    /** The covariance of the scatter n R ∘ uu' to first order in θ, in the layout of {@link ScatterCovariance}. */
    void addScatterCovariance(double[][] target) {
        int[][] gapAt = new int[p][p];
        for (int g = 0; g < q; g++) {
            gapAt[first[g]][second[g]] = p + g;
        }
        double[] response = new double[p + q];
        for (int i = 0, row = 0; i < p; i++) {
            for (int j = i; j < p; j++, row++) {
                for (int t = 0; t < p + q; t++) {
                    response[t] = scatterChange(i, j, gapAt[i][j], covariance[t]);
                }
                for (int k = i, column = row; k < p; k++) {
                    for (int l = k == i ? j : k; l < p; l++, column++) {
                        target[row][column] += n * n * scatterChange(k, l, gapAt[k][l], response);
                    }
                }
            }
        }
    }

    /** How r_ij u_i u_j moves with a change of θ. {@code place} is the cell's index in θ, or 0 if it was reported. */
    double scatterChange(int i, int j, int place, double[] change) {
        return u[i] * u[j] * (r[i][j] * (change[i] + change[j]) + (place == 0 ? 0 : change[place]));
    }
}

package org.cmalang.stdlib.pooling;

import java.util.Arrays;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.optimise.internal.Brent;

/** The model y = Xβ + u + e for one correlation, with known sampling variances v and Var u = τ². */
final class Effects {

    private static final double ACCURACY = 1e-13;

    /** Below this share of the smallest sampling variance, the restricted likelihood is all but linear in τ². */
    private static final double SCAN_START = 0.01;

    private static final double SCAN_RATIO = 1.5;

    /** A mean square this small beside its expectation of 1 is rounding error: the studies agree exactly. */
    private static final double NO_SCATTER = 1e-16;

    final double[] y;
    final double[] v;
    final Design design;
    private final Weighted common;

    Effects(double[] y, double[] v, Design design) {
        this.y = y;
        this.v = v;
        this.design = design;
        this.common = new Weighted(0);
    }

    int df() {
        return y.length - design.columns();
    }

    /** Cochran's Q. */
    QTest q() {
        return new QTest(df() == 0 ? 0 : common.sumOfSquares, df());
    }

    /** I² of Higgins and Thompson (2002): τ² against a typical sampling variance, or from Q where τ² is NaN. */
    double i2(double tau2) {
        if (df() == 0) {
            return Double.NaN;
        }
        return Double.isNaN(tau2)
                ? Math.max(0, 1 - df() / common.sumOfSquares)
                : tau2 / (tau2 + df() / common.traceOfP());
    }

    boolean scatters(Weighted fit) {
        return df() > 0 && fit.sumOfSquares > NO_SCATTER * df();
    }

    Weighted at(double tau2) {
        return tau2 == 0 ? common : new Weighted(tau2);
    }

    /** NaN if no degrees of freedom are left for it. */
    double tau2(Pooling.Tau method) {
        if (df() == 0) {
            return Double.NaN;
        }
        return method == Pooling.Tau.DL
                ? Math.max(0, (common.sumOfSquares - df()) / common.traceOfP())
                : restrictedMaximum();
    }

    /** Studies of very unlike size can give the likelihood two peaks, so every fall of the score through 0 is tried. */
    private double restrictedMaximum() {
        double pastAllPeaks = 2 * (Dense.dot(common.residuals, common.residuals) + Dense.maxAbs(v));
        double best = 0;
        double low = 0;
        boolean rising = common.score() > 0;
        for (double high = SCAN_START * Arrays.stream(v).min().orElseThrow();
                rising || low < pastAllPeaks;
                high *= SCAN_RATIO) {
            Execution.checkpoint();
            boolean stillRising = at(high).score() > 0;
            if (rising && !stillRising) {
                double peak = Brent.root(tau2 -> at(tau2).score(), low, high, ACCURACY * high);
                best = at(peak).restrictedLoglik() > at(best).restrictedLoglik() ? peak : best;
            }
            rising = stillRising;
            low = high;
        }
        return best;
    }

    /** The least-squares fit with weights 1 / (v + τ²). */
    final class Weighted {
        final double[] beta = new double[design.columns()];
        final double[][] vcov;
        final double sumOfSquares;
        private final double[] w = new double[y.length];
        private final double[] residuals = new double[y.length];
        private final Cholesky information = new Cholesky(beta.length);

        private Weighted(double tau2) {
            for (int i = 0; i < y.length; i++) {
                w[i] = 1 / (v[i] + tau2);
                Dense.addMultiple(w[i] * y[i], design.row(i), beta);
            }
            if (!information.factor(design.crossProducts(w))) {
                throw new AnalysisException(
                        "the moderators are collinear among the studies that carry the weight",
                        "Leave one of them out.");
            }
            information.solveInPlace(beta);
            vcov = information.inverse();
            double sum = 0;
            for (int i = 0; i < y.length; i++) {
                residuals[i] = y[i] - Dense.dot(design.row(i), beta);
                sum += w[i] * residuals[i] * residuals[i];
            }
            sumOfSquares = sum;
        }

        /** What each y counts for in the first coefficient. */
        double[] shares() {
            double[] shares = new double[y.length];
            for (int i = 0; i < y.length; i++) {
                shares[i] = w[i] * Dense.dot(vcov[0], design.row(i));
            }
            return shares;
        }

        /** P = W - WX(X'WX)⁻¹X'W. */
        private double traceOfP() {
            double trace = 0;
            for (int i = 0; i < y.length; i++) {
                double[] x = design.row(i);
                double leverage = 0;
                for (int a = 0; a < x.length; a++) {
                    leverage += w[i] * x[a] * Dense.dot(vcov[a], x);
                }
                trace += w[i] * (1 - leverage);
            }
            return trace;
        }

        /** Twice the derivative of the restricted log-likelihood in τ², y'PPy - tr P. */
        private double score() {
            double sum = 0;
            for (int i = 0; i < y.length; i++) {
                sum += w[i] * residuals[i] * w[i] * residuals[i];
            }
            return sum - traceOfP();
        }

        private double restrictedLoglik() {
            return (Arrays.stream(w).map(Math::log).sum() - information.logDeterminant() - sumOfSquares) / 2;
        }
    }
}

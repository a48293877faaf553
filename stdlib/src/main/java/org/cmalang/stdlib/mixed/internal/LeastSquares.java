package org.cmalang.stdlib.mixed.internal;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.distribution.internal.Stirling;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Sandwich;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;

/** A generalised least squares fit, with weights W that are the inverse covariance of the rows. */
public abstract sealed class LeastSquares permits IndependentRows.Fitted, ClusteredRows.Fitted, BlockLeastSquares {
    /** A mean square this small beside its expectation of 1 is rounding error: the rows agree exactly. */
    private static final double NO_SCATTER = 1e-16;

    final double[] beta;

    /** The factor of X'WX. */
    final Cholesky information;

    final double[][] vcov;
    int rows;
    double sumOfSquares;

    LeastSquares(int coefficients) {
        beta = new double[coefficients];
        information = new Cholesky(coefficients);
        vcov = new double[coefficients][coefficients];
    }

    /** Finds the coefficients of one correlation from X'WX and X'Wy. */
    final void solve(double[][] products, double[] sums) {
        if (!information.factor(products)) {
            throw new AnalysisException(
                    "the moderators are collinear among the studies that carry the weight", "Leave one of them out.");
        }
        System.arraycopy(information.solve(sums), 0, beta, 0, beta.length);
        information.invertInto(vcov);
    }

    /** X'X. */
    abstract double[][] unweightedProducts();

    /** The log of the determinant of the rows' whole covariance, that between studies included. */
    abstract double logDeterminant();

    /** What each row counts for in a contrast, by its source. For rows of one outcome. */
    public abstract double[] rowWeights(Contrast contrast);

    public double[] beta() {
        return beta.clone();
    }

    public Uncertainty uncertainty() {
        return Uncertainty.of(vcov);
    }

    /** With errors that are scaled by the scatter of the rows, and t: Knapp and Hartung (2003). */
    public Uncertainty scaledUncertainty() {
        return scaledUncertainty(sumOfSquares / df(), df());
    }

    /** The same with a given mean square. */
    public Uncertainty scaledUncertainty(double meanSquare, int df) {
        double[][] scaled = Dense.filled(beta.length, 0);
        Dense.addMultiple(meanSquare, vcov, scaled);
        return Uncertainty.of(() -> Optional.of(scaled), df);
    }

    /** The CR2 sandwich, where each source belongs to one of so many clusters. */
    public abstract Sandwich sandwich(IntUnaryOperator clusterOf, int clusters);

    /** The weighted sum of squared residuals. */
    public double sumOfSquares() {
        return df() == 0 ? 0 : sumOfSquares;
    }

    public int df() {
        return rows - beta.length;
    }

    public boolean scatters() {
        return df() > 0 && sumOfSquares > NO_SCATTER * df();
    }

    /** Without the constants that no variance changes. */
    double kernel(boolean restricted) {
        return -(logDeterminant() + sumOfSquares + (restricted ? information.logDeterminant() : 0)) / 2;
    }

    /** The log-likelihood. The restricted one is that of Harville (1974), which does not depend on the units of X. */
    public double loglik(boolean restricted) {
        if (!restricted) {
            return kernel(false) - rows * Stirling.HALF_LOG_TWO_PI;
        }
        return kernel(true)
                - df() * Stirling.HALF_LOG_TWO_PI
                + Cholesky.of(unweightedProducts()).orElseThrow().logDeterminant() / 2;
    }
}

package org.cmalang.stdlib.density.internal;

import org.cmalang.stdlib.distribution.internal.Stirling;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.study.Study;

/** log f(R | P) = C(n, p) + (n - p - 1)/2 log |R| - n/2 log |P| + K(B), which equals (4.3) of Song (2011). */
final class ExactTerm implements CommonTerm {
    private final int n;
    private final double[][] r;
    private final double constant;
    private final ScaleIntegral integral;
    private final double[][] b;
    private final double[][] scatter;

    ExactTerm(Study study, ScaleIntegral integral) {
        int p = study.size();
        this.integral = integral;
        n = study.n() - 1;
        r = study.r().toArray();
        constant = Stirling.logWishartConstant(n, p)
                + (n - p - 1) / 2.0 * Cholesky.of(r).orElseThrow().logDeterminant();
        b = new double[p][p];
        scatter = new double[p][p];
    }

    /** The product element by element. It may overwrite either factor. */
    static void hadamard(double[][] x, double[][] y, double[][] product) {
        for (int i = 0; i < x.length; i++) {
            double[] left = x[i];
            double[] right = y[i];
            double[] row = product[i];
            for (int j = 0; j < row.length; j++) {
                row[j] = left[j] * right[j];
            }
        }
    }

    @Override
    public double evaluate(double[][] population, double[][] w, double logDeterminant) {
        hadamard(w, r, b);
        double log = integral.log(b, scatter);
        hadamard(scatter, r, scatter);
        return constant - n / 2.0 * logDeterminant + log;
    }

    @Override
    public double[][] scatter() {
        return scatter;
    }

    @Override
    public double weight() {
        return n;
    }

    @Override
    public void addScatterCovariance(double[][] w, double[][] covariance) {
        new ScatterCovariance(w, scatter, n).addTo(covariance, true);
    }

    @Override
    public double error() {
        return integral.error();
    }

    @Override
    public double cost() {
        return integral.cost();
    }

    @Override
    public String method() {
        return integral.method();
    }
}

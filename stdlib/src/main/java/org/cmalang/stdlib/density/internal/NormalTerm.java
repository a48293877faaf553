package org.cmalang.stdlib.density.internal;

import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.study.Study;

/** The normal log-likelihood with the variances at their best, N/2 (log |R| - log |P|) + N Σ log u at the peak. */
final class NormalTerm implements CommonTerm {
    private final int n;
    private final double[][] r;
    private final double sampleLogDeterminant;
    private final Peak peak;
    private final double[][] scatter;

    NormalTerm(Study study) {
        n = study.n();
        r = study.r().toArray();
        sampleLogDeterminant = Cholesky.of(r).orElseThrow().logDeterminant();
        peak = new Peak(r.length);
        scatter = new double[r.length][r.length];
    }

    @Override
    public double evaluate(double[][] population, double[][] w, double logDeterminant) {
        ExactTerm.hadamard(w, r, scatter);
        double[] u = peak.find(scatter);
        double sum = (sampleLogDeterminant - logDeterminant) / 2;
        for (int i = 0; i < u.length; i++) {
            sum += Math.log(u[i]);
            for (int j = 0; j < u.length; j++) {
                scatter[i][j] = r[i][j] * u[i] * u[j];
            }
        }
        return n * sum;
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
        new ScatterCovariance(w, scatter, n).addTo(covariance, false);
    }

    @Override
    public double error() {
        return 0;
    }

    @Override
    public double cost() {
        return r.length * (100 + r.length * (10.0 + r.length));
    }

    @Override
    public String method() {
        return "";
    }
}

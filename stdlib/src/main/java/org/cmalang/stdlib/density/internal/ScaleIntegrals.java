package org.cmalang.stdlib.density.internal;

import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.density.Integration;

/** Makes the integrator that a method stands for. */
final class ScaleIntegrals {
    private static final int PRODUCT_RULE_UP_TO = 4;

    private ScaleIntegrals() {}

    static ScaleIntegral of(Integration integration, String study, int p, int n) {
        if (integration instanceof Integration.Auto auto) {
            return auto(p, n, auto.tolerance());
        }
        if (integration instanceof Integration.GaussLegendre rule) {
            return new GaussLegendreRule(study, p, n, rule.order());
        }
        if (integration instanceof Integration.Adaptive adaptive) {
            return new GenzMalikRule(study, p, n, adaptive.tolerance());
        }
        if (integration instanceof Integration.MonteCarlo monteCarlo) {
            return new ImportanceSampler(p, n, monteCarlo);
        }
        if (integration instanceof Integration.ExpectationPropagation) {
            return propagation(p, n, 0);
        }
        if (p > 3) {
            throw new AnalysisException(
                    "there is no series for the " + p + " variables of study " + study,
                    Setting.INTEGRATION.with("series") + " takes two or three. Leave out " + Setting.INTEGRATION + ".");
        }
        return p == 2 ? new HotellingSeries(n) : new TripleSeries(study, n);
    }

    static ScaleIntegral auto(int p, int n, double tolerance) {
        if (p == 2) {
            return new HotellingSeries(n);
        }
        return p <= PRODUCT_RULE_UP_TO ? new Escalating(p, n, tolerance) : propagation(p, n, tolerance);
    }

    static ScaleIntegral propagation(int p, int n, double tolerance) {
        return new ExpectationPropagation(p, n, tolerance > 1e-5 ? 10 * tolerance : 1e-7);
    }

    /** Expectation propagation until its error is too large, then the product rule for good, so a fit stays smooth. */
    private static final class Escalating implements ScaleIntegral {
        private final int p;
        private final int n;
        private final double tolerance;
        private ScaleIntegral current;

        Escalating(int p, int n, double tolerance) {
            this.p = p;
            this.n = n;
            this.tolerance = tolerance;
            current = propagation(p, n, tolerance);
        }

        @Override
        public double log(double[][] b, double[][] moments) {
            double log = current.log(b, moments);
            // The moments place the maximum, and can be off where the value is not.
            if (current instanceof ExpectationPropagation ep
                    && Math.max(ep.error(), ep.momentError() / 5) > tolerance) {
                current = new ProductRule(p, n, tolerance);
                return current.log(b, moments);
            }
            return log;
        }

        @Override
        public double error() {
            return current.error();
        }

        @Override
        public double cost() {
            return current.cost();
        }

        @Override
        public String method() {
            return current.method();
        }
    }
}

package org.cmalang.stdlib.density.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.distribution.internal.Stirling;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.study.Study;

/** The exact density with a few unreported cells integrated out, by a Gauss-Hermite rule placed at their peak. */
final class GapQuadrature implements CommonTerm {
    private static final int LOWEST_ORDER = 3;

    /** With more, the search for their peak takes most of the time. */
    private static final int MANY_GAPS = 10;

    private static final double NANOSECONDS_ALLOWED = 4e5;
    private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

    private final GapPeak peak;
    private final GapCoordinates coordinates;
    private final ScaleIntegral integral;
    private final int order;
    private final double constant;
    private final Cholesky sample;
    private final double[][] r;
    private final double[][] b;
    private final double[][] moments;
    private final double[][] scatter;
    private double[][] lastW = {};
    private double lastLog;
    private double innerError;

    private GapQuadrature(GapPeak peak, ScaleIntegral integral, int order) {
        int p = peak.p;
        this.peak = peak;
        this.integral = integral;
        this.order = order;
        coordinates = new GapCoordinates(p, peak.first, peak.second);
        constant = Stirling.logWishartConstant(peak.n, p);
        sample = new Cholesky(p);
        r = Dense.copy(peak.r);
        b = new double[p][p];
        moments = new double[p][p];
        scatter = new double[p][p];
    }

    /** Quadrature of the order that N calls for and the time allows, or Laplace's method where that is too low. */
    static StudyTerm orLaplace(Study study, Integration integration) {
        if (!(integration instanceof Integration.Auto || integration instanceof Integration.ExpectationPropagation)) {
            throw new AnalysisException(
                    Setting.INTEGRATION.with(integration.name())
                            + " cannot integrate out the unreported correlations of study " + study.name(),
                    "Leave out " + Setting.INTEGRATION + ", or choose ep.");
        }
        GapPeak peak = GapLaplace.exactPeak(study);
        double tolerance = integration instanceof Integration.Auto auto ? auto.tolerance() : 1e-7;
        ScaleIntegral inner = integration instanceof Integration.Auto && peak.p == 3
                ? ScaleIntegrals.auto(3, study.n() - 1, tolerance)
                : ScaleIntegrals.propagation(peak.p, study.n() - 1, tolerance);
        // An order gains about a factor of 1/√N, less for the smallest samples.
        int wanted = (int) Math.ceil(-Math.log(tolerance) * (tolerance > 1e-5 ? 1.3 : 2) / Math.log(1 + 2 * peak.a));
        int affordable = (int) Math.pow(NANOSECONDS_ALLOWED / inner.cost(), 1.0 / peak.q);
        int order = Math.min(wanted, affordable);
        if (order >= LOWEST_ORDER) {
            return new GapQuadrature(peak, inner, order);
        }
        boolean coarse = integration instanceof Integration.Auto auto && auto.isCoarse();
        return GapLaplace.exact(coarse && peak.q > MANY_GAPS ? peak.loosely() : peak);
    }

    @Override
    public double evaluate(double[][] population, double[][] w, double logDeterminant) {
        peak.find(w);
        lastW = w;
        lastLog = integrate(order, scatter);
        return constant - peak.n / 2 * logDeterminant + lastLog;
    }

    private double integrate(int points, double[][] meanScatter) {
        int q = peak.q;
        GaussIntegrator rule = RULES.hermite(points);
        double[] centre = coordinates.locate(peak.r);
        double[][] axes = axes();
        double logVolume = Cholesky.of(Dense.multiply(axes, Dense.transpose(axes)))
                        .orElseThrow(NearlySingularException::new)
                        .logDeterminant()
                / 2;
        double total = 0;
        innerError = 0;
        for (double[] row : meanScatter) {
            Arrays.fill(row, 0);
        }
        for (int node = 0, nodes = (int) Math.pow(points, q); node < nodes; node++) {
            double[] z = centre.clone();
            double weight = 1;
            for (int g = 0, digits = node; g < q; g++, digits /= points) {
                double x = rule.getPoint(digits % points);
                Dense.addMultiple(x, axes[g], z);
                weight *= rule.getWeight(digits % points) * Math.exp(x * x);
            }
            total += add(z, weight, meanScatter);
        }
        if (!(total > 0 && Double.isFinite(total))) {
            throw new NearlySingularException();
        }
        for (double[] row : meanScatter) {
            Dense.scale(1 / total, row, 0, row.length);
        }
        innerError /= total;
        return peak.value + logVolume + Math.log(total);
    }

    private double add(double[] z, double weight, double[][] meanScatter) {
        double logJacobian = coordinates.fill(z, r);
        if (!sample.factor(r)) {
            return 0;
        }
        ExactTerm.hadamard(lastW, r, b);
        double log = (peak.a - 1) * sample.logDeterminant() + integral.log(b, moments) + logJacobian;
        double term = weight * Math.exp(log - peak.value);
        ExactTerm.hadamard(moments, r, moments);
        for (int i = 0; i < r.length; i++) {
            Dense.addMultiple(term, moments[i], meanScatter[i]);
        }
        innerError += term * integral.error();
        return term;
    }

    /** The axes of the peak's covariance of the cells, times √2 as Hermite's weight needs, carried over to z. */
    private double[][] axes() {
        int[] gaps = IntStream.range(peak.p, peak.p + peak.q).toArray();
        Cholesky spread = Cholesky.of(Dense.select(peak.covariance, gaps)).orElseThrow(NearlySingularException::new);
        double h = 1e-3;
        double[][] axes = new double[peak.q][];
        for (int k = 0; k < peak.q; k++) {
            axes[k] = Dense.step(locateAlong(spread, k, h), -1, locateAlong(spread, k, -h));
            Dense.scale(Math.sqrt(2) / (2 * h), axes[k], 0, peak.q);
        }
        return axes;
    }

    private double[] locateAlong(Cholesky spread, int axis, double distance) {
        for (int g = 0; g < peak.q; g++) {
            int i = peak.first[g];
            int j = peak.second[g];
            r[i][j] = peak.r[i][j] + distance * spread.lower(g, axis);
            r[j][i] = r[i][j];
        }
        return coordinates.locate(r);
    }

    @Override
    public double[][] scatter() {
        return scatter;
    }

    @Override
    public double weight() {
        return peak.n;
    }

    @Override
    public void addScatterCovariance(double[][] w, double[][] covariance) {
        peak.addScatterCovariance(covariance);
    }

    /** The distance from the two orders below, since odd and even orders can err alike or in turn. */
    @Override
    public double error() {
        double[][] unused = new double[peak.p][peak.p];
        double distance = Math.max(
                Math.abs(integrate(order - 1, unused) - lastLog), Math.abs(integrate(order - 2, unused) - lastLog));
        return distance * (0.08 + 1.5 / peak.a) + innerError;
    }

    @Override
    public double cost() {
        return integral.cost() * Math.pow(order, peak.q);
    }

    @Override
    public String method() {
        return "quadrature over unreported cells";
    }
}

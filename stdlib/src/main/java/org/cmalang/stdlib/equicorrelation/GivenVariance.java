package org.cmalang.stdlib.equicorrelation;

import java.util.function.DoubleUnaryOperator;

/**
 * One group's likelihood as a function of its own ρ, on an {@link LogitScale}, and of the variance σ² = exp(s). With
 * u = 1 + (p - 1)ρ and l = 1 - ρ it is u^-v1 l^-v2 σ^-2v exp(-T/σ²), where T = t1/u + t2/l and v = v1 + v2.
 *
 * <p>In x, T = a(1 + exp(-x)) + b(1 + exp(x)). It is held as its least value and the excess over that, since T/σ² can
 * be too large for its changes to survive rounding.
 */
final class GivenVariance {
    /** The log of an integral over ρ, and an x near the peak of the integrand. */
    record Integral(double log, double peak) {}

    final LogitScale logit;
    final double v;
    final double logSampleVariance;
    final double leastScatter;
    private final double v1;
    private final double a;
    private final double b;

    /** The x of the least T. */
    private final double centre;

    GivenVariance(Group group) {
        logit = new LogitScale(group.p());
        v1 = group.v1();
        v = v1 + group.v2();
        logSampleVariance = Math.log(group.sampleVariance());
        a = group.t1() / group.p();
        b = group.t2() * (group.p() - 1) / group.p();
        leastScatter = a + b + 2 * Math.sqrt(a * b);
        centre = Math.log(a / b) / 2;
    }

    /** T. */
    double scatter(double x) {
        return leastScatter + excessScatter(x);
    }

    double excessScatter(double x) {
        double y = Math.exp(x - centre);
        return Math.sqrt(a * b) * (y - 1) * (y - 1) / y;
    }

    /** The log of u^-v1 l^-v2 dρ/dx, up to a constant. */
    double logShape(double x) {
        return (1 - v1) * x + (v - 2) * Math.log(1 + Math.exp(x));
    }

    /** No peak in x lies far below this, at any variance up to exp(s). */
    double lowestPeak(double s) {
        return Math.min(Math.log(a / v1) - s, centre);
    }

    double highestPeak(double s) {
        return Math.max(s - Math.log(b / v), centre);
    }

    /** Of shape × exp(-excess/σ²). A variance far above the group's own gives two peaks, one against each bound. */
    Integral integral(double s) {
        double precision = Math.exp(-s);
        DoubleUnaryOperator log = x -> logShape(x) - excessScatter(x) * precision;
        Mesh mesh = new Mesh(log, lowestPeak(s), highestPeak(s));
        double mass = 0;
        for (Panel panel : Panel.cover(mesh, log)) {
            mass += panel.mass();
        }
        return new Integral(mesh.top().log() + Math.log(mass), mesh.top().x());
    }
}

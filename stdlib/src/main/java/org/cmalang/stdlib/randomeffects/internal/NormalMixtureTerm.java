package org.cmalang.stdlib.randomeffects.internal;

import java.util.function.DoubleSupplier;
import org.cmalang.stdlib.density.internal.MarginalTerm;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.distribution.internal.Hotelling;
import org.cmalang.stdlib.study.Study;

/**
 * The density ∫ f(r | tanh ζ) φ(ζ; μ, τ²) dζ of one correlation, with f the exact density and tanh μ the population's
 * correlation. The integrand is smooth with one peak, so the trapezoid rule outward from it converges geometrically.
 */
final class NormalMixtureTerm implements MarginalTerm {
    /** The step in standard deviations of the peak, and at most in ζ, for the wide peaks of small samples. */
    private static final double STEP = 0.7;

    private static final double LONGEST_STEP = 0.18;
    private static final double NEGLIGIBLE_LOG = -28;
    private static final int MAX_PEAK_STEPS = 200;

    /** In standard errors of the study. The derivatives are moments divided by τ, which must not vanish. */
    private static final double SMALLEST_TAU = 1e-5;

    private final double r;
    private final double z;
    private final int n;
    private final DoubleSupplier spread;
    private final double[][] scatter = new double[2][2];
    private double mu;
    private double tau;
    private double mean;
    private double variance;

    /** A term that follows the spread, τ. */
    NormalMixtureTerm(Study study, DoubleSupplier spread) {
        this.spread = spread;
        r = study.r().get(0, 1);
        z = FisherZ.of(r);
        n = study.n();
    }

    @Override
    public double evaluate(double[][] population, double[][] w, double logDeterminant) {
        mu = FisherZ.of(population[0][1]);
        tau = Math.max(spread.getAsDouble(), SMALLEST_TAU / Math.sqrt(n));
        double log = integrate(1);
        double slope = mean / tau * Math.pow(Math.cosh(mu), 2);
        MarginalTerm.toScatter(population, new double[][] {{0, slope}, {slope, 0}}, weight(), scatter);
        return log;
    }

    /** Over u = (ζ - μ) / τ, which stays well scaled as τ nears 0. It also finds the mean and variance of u. */
    private double integrate(double stepFactor) {
        double step = stepFactor * Math.min(STEP / Math.sqrt(1 + n * tau * tau), LONGEST_STEP / tau);
        double peak = peak(step);
        double top = logIntegrand(peak);
        double sum = 1;
        double first = 0;
        double second = 0;
        for (int side = -1; side <= 1; side += 2) {
            double excess = 0;
            for (int i = 1; excess > NEGLIGIBLE_LOG; i++) {
                double offset = side * i * step;
                excess = logIntegrand(peak + offset) - top;
                double rescale = excess > 0 ? Math.exp(-excess) : 1;
                double height = excess > 0 ? 1 : Math.exp(excess);
                top += Math.max(0, excess);
                sum = sum * rescale + height;
                first = first * rescale + height * offset;
                second = second * rescale + height * offset * offset;
            }
        }
        mean = peak + first / sum;
        variance = second / sum - Math.pow(first / sum, 2);
        return top + Math.log(sum * step / Math.sqrt(2 * Math.PI));
    }

    private double logIntegrand(double u) {
        return Hotelling.logDensity(r, Math.tanh(mu + tau * u), n) - u * u / 2;
    }

    /** In ζ the density is close to cosh(ζ - z)^(1 - N); reweighted means climb to the peak that this implies. */
    private double peak(double accuracy) {
        double u = (z - mu) / tau;
        double previous = Double.POSITIVE_INFINITY;
        for (int i = 0; i < MAX_PEAK_STEPS && Math.abs(u - previous) > accuracy; i++) {
            double gap = mu + tau * u - z;
            double weight = (n - 1) * (gap == 0 ? 1 : Math.tanh(gap) / gap);
            previous = u;
            u = weight * tau * (z - mu) / (1 + weight * tau * tau);
        }
        return u;
    }

    @Override
    public double[][] scatter() {
        return scatter;
    }

    @Override
    public double weight() {
        return 1 / (1.0 / (n - 1) + tau * tau);
    }

    @Override
    public void addInformation(double[][] information) {
        // At a tiny τ the variance of u is 1 to all its digits.
        double inMu = n * tau * tau < 1e-6 ? weight() : (1 - variance) / (tau * tau);
        information[0][0] += (inMu - 2 * Math.tanh(mu) * mean / tau) * Math.pow(Math.cosh(mu), 4);
    }

    /** The change when the step is halved. */
    @Override
    public double error() {
        return Math.abs(integrate(0.5) - integrate(1)) + Math.ulp((double) n);
    }

    @Override
    public double roughness() {
        return 1e-11 + 8 * Math.ulp((double) n);
    }

    @Override
    public double cost() {
        return 5000;
    }

    @Override
    public String method() {
        return "quadrature";
    }
}

package org.cmalang.stdlib.equicorrelation;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.optimise.internal.Brent;

/** The posterior distribution of one equicorrelation. */
public final class Posterior {
    /** Of a search, as a share of the range searched. */
    private static final double ROOT_ACCURACY = 1e-11;

    private static final double PEAK_ACCURACY = 1e-8;

    /** A second peak is reported if it holds this much of the probability. */
    private static final double NOTABLE_MASS = 0.01;

    private final LogitScale logit;
    private final List<Panel> panels;

    /** The mass before each panel, and last the whole. */
    private final double[] before;

    private final double logMass;
    private final double error;

    /** From a log density on the logit scale, up to a constant. The other arguments are those of a {@link Mesh}. */
    Posterior(LogitScale logit, DoubleUnaryOperator logDensity, double from, double to, double... hints) {
        Mesh mesh = new Mesh(logDensity, from, to, hints);
        this.logit = logit;
        panels = Panel.cover(mesh, logDensity);
        before = new double[panels.size() + 1];
        double misfit = 0;
        for (int i = 0; i < panels.size(); i++) {
            Panel panel = panels.get(i);
            before[i + 1] = before[i] + panel.mass();
            misfit += panel.mass()
                    * Math.abs(logDensity.applyAsDouble(panel.from) - mesh.top().log() - panel.log(panel.from));
        }
        logMass = mesh.top().log() + Math.log(total());
        error = misfit / total();
    }

    /** The lower bound of ρ, -1/(p - 1). The upper bound is 1. */
    double lowest() {
        return logit.lowest();
    }

    public double mean() {
        return expectation(logit::rho);
    }

    public double sd() {
        double mean = mean();
        return Math.sqrt(expectation(x -> Math.pow(logit.rho(x) - mean, 2)));
    }

    public double mode() {
        return logit.rho(minimise(x -> -logDensityOfRho(x), nodes()));
    }

    /** It integrates to 1 over ρ, and is 0 where it is below about 1e-14 of its peak. */
    public double density(double rho) {
        return Math.exp(logDensityOfRho(logit.x(rho))) / total();
    }

    /** P(lower < ρ < upper). */
    public double probability(double lower, double upper) {
        return Math.max(0, massBelow(logit.x(upper)) - massBelow(logit.x(lower))) / total();
    }

    public double quantile(double probability) {
        return logit.rho(pointAbove(probability * total()));
    }

    public Interval equalTailed(double level) {
        Distributions.requireLevel(level);
        return new Interval(quantile((1 - level) / 2), quantile((1 + level) / 2));
    }

    /** The shortest interval with this probability. With one peak, it holds the values of highest density. */
    public Interval highestDensity(double level) {
        Distributions.requireLevel(level);
        DoubleUnaryOperator end = start -> logit.rho(pointAbove(massBelow(start) + level * total()));
        double latest = pointAbove((1 - level) * total());
        double[] starts = DoubleStream.concat(
                        panels.stream().mapToDouble(panel -> panel.from).filter(x -> x < latest),
                        DoubleStream.of(latest))
                .toArray();
        double start = minimise(x -> end.applyAsDouble(x) - logit.rho(x), starts);
        return new Interval(logit.rho(start), end.applyAsDouble(start));
    }

    /** Whether a valley of the density has a notable share of the probability on either side. */
    boolean hasSeveralPeaks() {
        double[] x = nodes();
        double[] log = Arrays.stream(x).map(this::logDensityOfRho).toArray();
        return IntStream.range(1, x.length - 1)
                .filter(i -> log[i] < Math.min(log[i - 1], log[i + 1]))
                .anyMatch(i -> Math.abs(massBelow(x[i]) / total() - 0.5) < 0.5 - NOTABLE_MASS);
    }

    /** An estimate of the numerical error of a probability: the mean misfit of the density where its pieces meet. */
    public double error() {
        return error;
    }

    /** Of the density as it was given. */
    double logMass() {
        return logMass;
    }

    private double total() {
        return before[panels.size()];
    }

    private double[] nodes() {
        return panels.stream()
                .flatMapToDouble(panel -> Arrays.stream(panel.nodes()))
                .toArray();
    }

    private double expectation(DoubleUnaryOperator f) {
        return panels.stream().mapToDouble(panel -> panel.integral(f)).sum() / total();
    }

    /** The first panel that ends at or after x, or else the last. */
    private int panelAt(double x) {
        int i = 0;
        while (i + 1 < panels.size() && panels.get(i).to < x) {
            i++;
        }
        return i;
    }

    private double logDensityOfRho(double x) {
        Panel panel = panels.get(panelAt(x));
        return x >= panel.from && x <= panel.to ? panel.log(x) - logit.logSlope(x) : Double.NEGATIVE_INFINITY;
    }

    private double massBelow(double x) {
        int i = panelAt(x);
        Panel panel = panels.get(i);
        return x >= panel.to
                ? before[i + 1]
                : x <= panel.from
                        ? before[i]
                        : before[i] + panel.part(panel.from, x).mass();
    }

    /** The x with this mass below it. */
    private double pointAbove(double mass) {
        double target = Math.max(0, Math.min(total(), mass));
        int i = 0;
        while (before[i + 1] < target) {
            i++;
        }
        Panel panel = panels.get(i);
        return Brent.root(x -> massBelow(x) - target, panel.from, panel.to, ROOT_ACCURACY * (panel.to - panel.from));
    }

    /** Refines the best of some points in rising order, between its neighbours. */
    private static double minimise(DoubleUnaryOperator f, double[] points) {
        double[] values = Arrays.stream(points).map(f).toArray();
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] < values[best] ? i : best;
        }
        double low = points[Math.max(0, best - 1)];
        double high = points[Math.min(points.length - 1, best + 1)];
        if (low == high) {
            return low;
        }
        return Brent.maximise(x -> -f.applyAsDouble(x), low, points[best], high, PEAK_ACCURACY * (high - low));
    }
}

package org.cmalang.stdlib.spline.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.distribution.internal.Hotelling;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.region.Profile;
import org.cmalang.stdlib.study.Coverage;

/**
 * How far the log-likelihood of one correlation lies below its maximum. The signed root ±√(2 drop) is nearly linear
 * in Fisher's z, so a cubic through a dozen values gives the whole curve.
 */
public final class LikelihoodCurve {
    /** Beyond this z, the correlation rounds to 1. */
    private static final double LAST_Z = 18;

    /** About a thousand times the spacing of doubles near 1. */
    private static final double NARROWEST = 1e-13;

    private static final double FINE = 0.15;
    private static final double COARSE = 0.6;

    private final double peak;
    private final PolynomialSplineFunction root;
    private final double firstZ;
    private final double lastZ;

    private LikelihoodCurve(
            Supplier<DoubleUnaryOperator> drop, double peak, double subjects, double depth, double spacing) {
        this.peak = peak;
        TreeMap<Double, Double> roots = new TreeMap<>(Map.of(FisherZ.of(peak), 0.0));
        for (int side = -1; side <= 1; side += 2) {
            DoubleUnaryOperator walk = drop.get();
            double z = FisherZ.of(peak);
            double step = spacing / Math.sqrt(subjects);
            for (double last = 0; last < Math.sqrt(2 * depth) + spacing && side * z < LAST_Z; ) {
                Execution.checkpoint();
                z += side * step;
                double rho = Math.tanh(z);
                double next = Math.sqrt(2 * Math.max(0, walk.applyAsDouble(rho)));
                if (!Double.isFinite(next)) {
                    break;
                }
                roots.putIfAbsent(FisherZ.of(rho), side * next);
                step = Math.min(spacing, step * Math.min(2, Math.max(0.3, spacing / Math.abs(next - last))));
                last = next;
            }
        }
        firstZ = roots.firstKey();
        lastZ = roots.lastKey();
        if (!(Math.tanh(lastZ) - Math.tanh(firstZ) > NARROWEST)) {
            throw new AnalysisException(
                    "the likelihood is too narrow to be traced: it spans less than 1e-13",
                    "Check the correlations that are nearest to 1, and their sample sizes.");
        }
        root = new SplineInterpolator().interpolate(unbox(roots.keySet()), unbox(roots.values()));
    }

    /** From the exact density of one sample correlation, down to at least this depth. */
    public static LikelihoodCurve ofSample(double r, int n, double depth) {
        DoubleUnaryOperator loglik = rho -> Hotelling.logDensity(r, rho, n);
        double peak = peakNear(r, n, loglik);
        double top = loglik.applyAsDouble(peak);
        return new LikelihoodCurve(() -> rho -> top - loglik.applyAsDouble(rho), peak, n, depth, FINE);
    }

    /** The profiles of these reported correlations, each down to at least this depth. */
    public static List<LikelihoodCurve> ofProfiles(Fit fit, List<Integer> pairs, double depth) {
        Coverage coverage = fit.likelihood().studies().coverage();
        boolean single = coverage.reportedPairs().length == 1;
        Profile profile = single ? Profile.of(fit) : Profile.coarse(fit);
        LikelihoodCurve[] curves = new LikelihoodCurve[pairs.size()];
        Execution.forEach("profiles", curves.length, curves.length > 3, i -> {
            int pair = pairs.get(i);
            curves[i] = new LikelihoodCurve(
                    () -> profile.drop(pair),
                    fit.rho().pairs().get(pair),
                    (double) coverage.subjects(pair),
                    depth,
                    single ? FINE : COARSE);
        });
        return List.of(curves);
    }

    /** The curve whose likelihood-ratio interval, at every level, is Wald's interval of one of these correlations. */
    public static LikelihoodCurve ofWaldTest(Parameters correlations, int pair, double depth) {
        double estimate = correlations.estimate(pair);
        double se = correlations.scaledSe(pair);
        if (!(se > 0)) {
            throw new AnalysisException(
                    "this fit has no standard error for " + correlations.names().get(pair) + ", so it has no curve",
                    "Choose another fit or correlation.");
        }
        double df = correlations.df().get(pair);
        DoubleUnaryOperator drop = rho -> {
            double t = Math.abs(correlations.scale(pair).of(rho) - correlations.scaled(pair)) / se;
            return Math.pow(Double.isInfinite(df) ? t : Distributions.normalQuantile(Distributions.tTail(t, df)), 2)
                    / 2;
        };
        double seOfZ = se * correlations.scale(pair).slope(estimate) / (1 - estimate * estimate);
        return new LikelihoodCurve(() -> drop, estimate, Math.pow(seOfZ, -2), depth, FINE);
    }

    /** The maximum lies within 1/(n - 1) of r on the z scale, and is found by successive parabolic interpolation. */
    private static double peakNear(double r, int n, DoubleUnaryOperator loglik) {
        double z = FisherZ.of(r);
        double step = 0.02 / Math.sqrt(n);
        for (int round = 0; round < 4; round++) {
            double below = loglik.applyAsDouble(Math.tanh(z - step));
            double above = loglik.applyAsDouble(Math.tanh(z + step));
            double move = step * (above - below) / (2 * (2 * loglik.applyAsDouble(Math.tanh(z)) - above - below));
            z += Math.abs(move) < 1.0 / (n - 1) ? move : 0;
        }
        return Math.tanh(z);
    }

    private static double[] unbox(Collection<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    public double peak() {
        return peak;
    }

    /** The drop from the maximum. Beyond the depth that was asked for, it is only a lower bound. */
    public double drop(double rho) {
        double value = root.value(Math.max(firstZ, Math.min(lastZ, FisherZ.of(rho))));
        return value * value / 2;
    }

    /** The correlation at which the signed root has this value: ±1.96 gives the 95% likelihood-ratio limits. */
    public double atRoot(double signedRoot) {
        double low = firstZ;
        double high = lastZ;
        for (int halving = 0; halving < 40; halving++) {
            double middle = (low + high) / 2;
            boolean isBelow = root.value(middle) < signedRoot;
            low = isBelow ? middle : low;
            high = isBelow ? high : middle;
        }
        return Math.tanh((low + high) / 2);
    }

    /** Correlations from one side's signed root to the other's, evenly spread in Fisher's z. */
    public double[] spread(double reach, int count) {
        double from = FisherZ.of(atRoot(-reach));
        double to = FisherZ.of(atRoot(reach));
        double[] rho = new double[count];
        Arrays.setAll(rho, i -> Math.tanh(from + (to - from) * i / (count - 1)));
        return rho;
    }
}

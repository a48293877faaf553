package org.cmalang.stdlib.figure.shape.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;

/**
 * Finds nested level sets of a log-likelihood in two or three correlations. The rays' coordinates are
 * stretched until the outermost set is nearly round, so a few of them give a smooth outline even of a thin, bent set.
 * A ray that meets the edge of the possible matrices ends there.
 */
public final class RaySearch {
    private static final int MOST_ROUNDINGS = 14;
    private static final int MOST_STEPS = 60;

    /** The tolerance of a distance, relative to that of the outermost set. It is a fifth of a pixel. */
    private static final double TOLERANCE = 1e-3;

    private final Supplier<ToDoubleFunction<double[]>> drop;
    private final Coordinates coordinates;
    private final double[] cutoffs;
    private final double outermost;
    private double[] centre;
    private double[][] axes;

    /**
     * Prepares the rays.
     *
     * @param drop gives each thread a function for the drop from the maximum, which is infinite at impossible correlations
     * @param cutoffs rising
     */
    public RaySearch(
            Supplier<ToDoubleFunction<double[]>> drop,
            double[] top,
            Coordinates coordinates,
            double subjects,
            double[] cutoffs) {
        this.drop = drop;
        this.coordinates = coordinates;
        this.cutoffs = cutoffs.clone();
        outermost = Math.sqrt(2 * cutoffs[cutoffs.length - 1]);
        centre = coordinates.locate.apply(top.clone());
        axes = Dense.identity(top.length);
        Arrays.stream(axes).forEach(row -> Dense.scale(1 / Math.sqrt(subjects), row, 0, row.length));
        int roundings = 0;
        while (roundings < MOST_ROUNDINGS && !makeRounder()) {
            roundings++;
        }
    }

    /** The correlations at a distance along a unit vector. */
    public double[] point(double[] direction, double distance) {
        return coordinates.correlations.apply(Dense.step(centre, distance, Dense.multiply(axes, direction)));
    }

    /** For each direction, the distance to each cutoff. */
    public double[][] distances(List<double[]> directions) {
        double[][] distances = new double[directions.size()][];
        Execution.forEach("outlines", distances.length, i -> distances[i] = cast(directions.get(i), cutoffs));
        return distances;
    }

    private double[] cast(double[] direction, double[] drops) {
        ToDoubleFunction<double[]> walk = drop.get();
        DoubleUnaryOperator root =
                distance -> Math.sqrt(2 * Math.max(0, walk.applyAsDouble(point(direction, distance))));
        double[] distances = new double[drops.length];
        for (int k = 0; k < drops.length; k++) {
            double from = k == 0 ? 0 : distances[k - 1];
            distances[k] = solve(root, Math.sqrt(2 * drops[k]), from, k == 0 ? 0 : Math.sqrt(2 * drops[k - 1]));
        }
        return distances;
    }

    /** The root of twice the drop is nearly linear in the distance, so the secant method is used, with bisection as a safeguard. */
    private double solve(DoubleUnaryOperator root, double target, double from, double rootAtFrom) {
        double inside = from;
        double outside = Double.POSITIVE_INFINITY;
        double previous = from;
        double previousRoot = rootAtFrom;
        double distance = from > 0 ? from * target / rootAtFrom : target;
        for (int step = 0; step < MOST_STEPS && outside - inside > TOLERANCE * inside / 4; step++) {
            Execution.checkpoint();
            double value = root.applyAsDouble(distance);
            if (Math.abs(value - target) < TOLERANCE * target) {
                return distance;
            }
            inside = value < target ? distance : inside;
            outside = value < target ? outside : distance;
            double secant = distance + (target - value) * (distance - previous) / (value - previousRoot);
            previous = distance;
            previousRoot = value;
            boolean trusted = secant > inside && secant < Math.min(outside, 3 * distance) && step % 6 != 5;
            distance = trusted ? secant : Math.min(2 * distance, (inside + outside) / 2);
        }
        return inside;
    }

    /** Stretches the axes by the scatter of some points on the outermost set, and says whether it was round already. */
    private boolean makeRounder() {
        List<double[]> probes = centre.length == 2 ? Outlines.circle(12) : Outlines.spiral(18);
        double[][] ends = new double[probes.size()][];
        double[] last = {cutoffs[cutoffs.length - 1]};
        Execution.forEach(
                ends.length,
                i -> ends[i] =
                        Dense.step(new double[centre.length], cast(probes.get(i), last)[0] / outermost, probes.get(i)));
        double[] mean = new double[centre.length];
        Arrays.stream(ends).forEach(end -> Dense.addMultiple(1.0 / ends.length, end, mean));
        double[][] scatter = new double[centre.length][centre.length];
        for (double[] end : ends) {
            double[] offset = Dense.step(end, -1, mean);
            for (int i = 0; i < offset.length; i++) {
                Dense.addMultiple(offset[i] * offset.length / ends.length, offset, scatter[i]);
                scatter[i][i] += 1e-6 / ends.length;
            }
        }
        if (coordinates == Coordinates.PLAIN) {
            leaveEdge(mean);
        }
        Cholesky factor = Cholesky.of(scatter).orElseThrow();
        double[][] stretch = new double[centre.length][centre.length];
        boolean round = true;
        for (int i = 0; i < stretch.length; i++) {
            for (int j = 0; j <= i; j++) {
                stretch[i][j] = factor.lower(i, j);
                round &= Math.abs(stretch[i][j] - (i == j ? 1 : 0)) < 0.2;
            }
        }
        axes = Dense.multiply(axes, stretch);
        return round;
    }

    /** If the maximum is on the boundary, half of the rays would have length 0. So they start a little inside it. */
    private void leaveEdge(double[] inwards) {
        ToDoubleFunction<double[]> walk = drop.get();
        for (double distance = outermost; distance > TOLERANCE * TOLERANCE; distance /= 2) {
            if (walk.applyAsDouble(point(inwards, distance)) < cutoffs[0] / 2) {
                centre = Dense.step(centre, distance, Dense.multiply(axes, inwards));
                return;
            }
        }
    }
}

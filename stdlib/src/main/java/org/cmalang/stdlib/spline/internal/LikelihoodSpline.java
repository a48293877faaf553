package org.cmalang.stdlib.spline.internal;

import java.util.Arrays;
import org.cmalang.stdlib.matrix.Vector;
import org.jspecify.annotations.Nullable;

/** A cubic B-spline that approximates the log-likelihood of one correlation, with the estimate and interval it gives. */
public final class LikelihoodSpline {
    private static final int CELLS = 4000;

    private final BSpline spline;
    private final SplineFitting.Scale scale;
    private final double offset;
    private final double level;
    private final double maxError;
    private @Nullable Summary summary;

    private record Summary(double rho, double lower, double upper) {}

    /** The spline was fitted to the log-likelihood less {@code offset}, which keeps its digits at large N. */
    LikelihoodSpline(BSpline spline, SplineFitting.Scale scale, double offset, double level, double maxError) {
        this.spline = spline;
        this.scale = scale;
        this.offset = offset;
        this.level = level;
        this.maxError = maxError;
    }

    public SplineFitting.Scale scale() {
        return scale;
    }

    /** The inner knots, as correlations. */
    public Vector knots() {
        return spline.innerKnots().map(scale::correlation);
    }

    /** The two boundary knots, as correlations. Each counts four times in the basis. */
    public Vector boundary() {
        return Vector.of(spline.from(), spline.to()).map(scale::correlation);
    }

    /** Four more than there are inner knots. */
    public Vector coefficients() {
        return spline.coefficients().map(coefficient -> coefficient + offset);
    }

    /** The approximate log-likelihood, or NaN outside the boundary knots. */
    public double loglik(double rho) {
        Vector boundary = boundary();
        return rho >= boundary.get(0) && rho <= boundary.get(1) ? offset + spline.at(scale.of(rho)) : Double.NaN;
    }

    /** The largest distance from the exact log-likelihood between the boundary knots. */
    public double maxError() {
        return maxError;
    }

    /** Where the spline is highest. */
    public double rho() {
        return summary().rho();
    }

    /** The lower end of the highest likelihood interval, which holds the level's share of the likelihood's integral. */
    public double lower() {
        return summary().lower();
    }

    public double upper() {
        return summary().upper();
    }

    private synchronized Summary summary() {
        if (summary == null) {
            summary = summarise();
        }
        return summary;
    }

    private Summary summarise() {
        double[] values = new double[CELLS + 1];
        int best = 0;
        for (int i = 0; i <= CELLS; i++) {
            values[i] = spline.at(place(i));
            best = values[i] > values[best] ? i : best;
        }
        double[] masses = new double[CELLS];
        Arrays.setAll(masses, i -> (correlation(i + 1) - correlation(i)) * Math.exp((values[i] + values[i + 1]) / 2));
        double low = Arrays.stream(values).min().orElseThrow();
        double high = values[best];
        double wanted = level * Arrays.stream(masses).sum();
        for (int halving = 0; halving < 45; halving++) {
            double middle = (low + high) / 2;
            boolean holdsEnough = massAbove(middle, values, masses) >= wanted;
            low = holdsEnough ? middle : low;
            high = holdsEnough ? high : middle;
        }
        return new Summary(
                correlation(vertex(values, best)),
                correlation(crossing(values, low, 0, 1)),
                correlation(crossing(values, low, CELLS, -1)));
    }

    private static double massAbove(double height, double[] values, double[] masses) {
        double mass = 0;
        for (int i = 0; i < CELLS; i++) {
            double above = Math.max(values[i], values[i + 1]) - height;
            mass += above > 0 ? masses[i] * Math.min(1, above / Math.abs(values[i + 1] - values[i])) : 0;
        }
        return mass;
    }

    /** Where the values first reach a height, coming from one end. */
    private static double crossing(double[] values, double height, int end, int step) {
        int i = end;
        while (values[i] < height) {
            i += step;
        }
        return i == end ? end : i - step * (values[i] - height) / (values[i] - values[i - step]);
    }

    /** The top of the parabola through a highest value and its neighbours. */
    private static double vertex(double[] values, int i) {
        return i == 0 || i == CELLS
                ? i
                : i + (values[i + 1] - values[i - 1]) / (2 * (2 * values[i] - values[i + 1] - values[i - 1]));
    }

    private double place(double index) {
        return spline.from() + (spline.to() - spline.from()) * index / CELLS;
    }

    private double correlation(double index) {
        return scale.correlation(place(index));
    }
}

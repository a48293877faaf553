package org.cmalang.stdlib.equicorrelation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cmalang.stdlib.AnalysisException;

/**
 * Points that cut the line into pieces on which a log density changes little, wherever it is not negligible. Pieces are
 * halved beside every local maximum too, so a peak near one of the first points is found, however sharp it is.
 */
final class Mesh {
    /** A log density this far below its top adds nothing to an integral. */
    static final double NEGLIGIBLE = 32;

    /** The densities here are analytic within π of the real line, so this resolves all but their peaks. */
    private static final double WIDEST = 0.5;

    private static final double LARGEST_CHANGE = 6;
    private static final int MAX_HALVINGS = 45;

    record Point(double x, double log) {}

    private final DoubleUnaryOperator logDensity;
    private List<Point> points = new ArrayList<>();
    private Point top = new Point(0, Double.NEGATIVE_INFINITY);

    /** For a density that has at most one peak beyond each end of the range; the hints are places near its peaks. */
    Mesh(DoubleUnaryOperator logDensity, double from, double to, double... hints) {
        this.logDensity = logDensity;
        for (double x = from; x < to + 2 * WIDEST; x += WIDEST) {
            points.add(at(x));
        }
        for (double hint : hints) {
            if (points.stream().noneMatch(point -> point.x() == hint)) {
                points.add(at(hint));
            }
        }
        points.sort(Comparator.comparingDouble(Point::x));
        while (!hasDied(points.get(0), points.get(1))) {
            points.add(0, at(points.get(0).x() - WIDEST));
        }
        for (int last = points.size() - 1; !hasDied(points.get(last), points.get(last - 1)); last++) {
            points.add(at(points.get(last).x() + WIDEST));
        }
        int halvings = 0;
        while (halve()) {
            if (++halvings > MAX_HALVINGS) {
                throw notResolved();
            }
        }
    }

    static AnalysisException notResolved() {
        return new AnalysisException(
                "the integral of the posterior did not converge, so there is no estimate",
                "Check for a mistyped n or standard deviation.");
    }

    /** The highest point, which is within a few standard deviations of the highest peak. */
    Point top() {
        return top;
    }

    /** The ends of each piece that counts, from left to right. */
    List<double[]> pieces() {
        List<double[]> pieces = new ArrayList<>();
        for (int i = 0; i + 1 < points.size(); i++) {
            if (counts(i)) {
                pieces.add(new double[] {points.get(i).x(), points.get(i + 1).x()});
            }
        }
        return pieces;
    }

    private Point at(double x) {
        Point point = new Point(x, logDensity.applyAsDouble(x));
        if (!Double.isFinite(point.log())) {
            throw notResolved();
        }
        top = point.log() > top.log() ? point : top;
        return point;
    }

    private boolean hasDied(Point outer, Point inner) {
        return outer.log() < inner.log() && outer.log() < top.log() - NEGLIGIBLE;
    }

    private boolean halve() {
        List<Point> finer = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            finer.add(points.get(i));
            if (i + 1 < points.size() && ((counts(i) && isSteep(i)) || isSharpPeak(i) || isSharpPeak(i + 1))) {
                finer.add(at((points.get(i).x() + points.get(i + 1).x()) / 2));
            }
        }
        boolean changed = finer.size() > points.size();
        points = finer;
        return changed;
    }

    private boolean counts(int piece) {
        return Math.max(log(piece), log(piece + 1)) > top.log() - NEGLIGIBLE;
    }

    private boolean isSteep(int piece) {
        return Math.abs(log(piece) - log(piece + 1)) > LARGEST_CHANGE;
    }

    private boolean isSharpPeak(int i) {
        return i > 0
                && i + 1 < points.size()
                && log(i) >= Math.max(log(i - 1), log(i + 1))
                && (isSteep(i - 1) || isSteep(i));
    }

    private double log(int i) {
        return points.get(i).log();
    }
}

package org.cmalang.stdlib.pooling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.cmalang.stdlib.linear.internal.Dense;

/** Maximises a smooth, well-scaled function by limited-memory BFGS: Nocedal and Wright (2006), algorithm 7.4. */
final class QuasiNewton {
    private static final int MEMORY = 30;
    private static final int MAX_TRIALS = 25;
    private static final double SUFFICIENT_GAIN = 1e-4;
    private static final double SUFFICIENT_FLATTENING = 0.9;

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
    record Point(double[] x, double value, double[] gradient) {
        double slope() {
            return Dense.maxAbs(gradient);
        }
    }

    /** Where the search ended, and whether that was because no step gained anything. */
    record End(Point point, boolean stalled) {}

    private final List<double[]> moves = new ArrayList<>();
    private final List<double[]> turns = new ArrayList<>();

    private QuasiNewton() {}

    /** Climbs from the origin until the slope is below the tolerance, or the steps are used up. */
    static End climb(Function<double[], Point> function, int dimension, double tolerance, int steps) {
        QuasiNewton memory = new QuasiNewton();
        Point point = function.apply(new double[dimension]);
        for (int step = 0; step < steps && point.slope() >= tolerance; step++) {
            Point next = search(function, point, memory.direction(point));
            if (!(next.value() > point.value())) {
                return new End(point, true);
            }
            memory.remember(point, next);
            point = next;
        }
        return new End(point, false);
    }

    /** Doubles and bisects to a step that meets Wolfe's conditions, or else gives the best that it saw. */
    private static Point search(Function<double[], Point> function, Point from, double[] direction) {
        double rise = Dense.dot(from.gradient(), direction);
        double tooShort = 0;
        double tooLong = Double.POSITIVE_INFINITY;
        double length = 1;
        Point best = from;
        for (int trial = 0; trial < MAX_TRIALS && length * rise > Math.ulp(from.value()); trial++) {
            Point point = function.apply(Dense.step(from.x(), length, direction));
            if (!(point.value() >= from.value() + SUFFICIENT_GAIN * length * rise)) {
                tooLong = length;
            } else if (Dense.dot(point.gradient(), direction) > SUFFICIENT_FLATTENING * rise) {
                tooShort = length;
                best = point;
            } else {
                return point;
            }
            length = Double.isInfinite(tooLong) ? 2 * length : (tooShort + tooLong) / 2;
        }
        return best;
    }

    private void remember(Point from, Point to) {
        double[] move = Dense.step(to.x(), -1, from.x());
        double[] turn = Dense.step(from.gradient(), -1, to.gradient());
        if (Dense.dot(move, turn) > 0) {
            moves.add(0, move);
            turns.add(0, turn);
        }
        if (moves.size() > MEMORY) {
            moves.remove(MEMORY);
            turns.remove(MEMORY);
        }
    }

    private double[] direction(Point point) {
        double[] direction = point.gradient().clone();
        double[] alpha = new double[moves.size()];
        double[] curvature = new double[moves.size()];
        for (int i = 0; i < alpha.length; i++) {
            curvature[i] = Dense.dot(moves.get(i), turns.get(i));
            alpha[i] = Dense.dot(moves.get(i), direction) / curvature[i];
            Dense.addMultiple(-alpha[i], turns.get(i), direction);
        }
        double scale = moves.isEmpty()
                ? 0.5 / Math.max(1, point.slope())
                : curvature[0] / Dense.dot(turns.get(0), turns.get(0));
        Dense.scale(scale, direction, 0, direction.length);
        for (int i = alpha.length - 1; i >= 0; i--) {
            Dense.addMultiple(alpha[i] - Dense.dot(turns.get(i), direction) / curvature[i], moves.get(i), direction);
        }
        return direction;
    }
}

package org.cmalang.stdlib.optimise.internal;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.matrix.Interval;

/** Finds where a profile log-likelihood has fallen from its maximum by a given amount. */
public final class ProfileLimit {
    private static final int MAX_STEPS = 100;

    private ProfileLimit() {}

    /**
     * The root of twice the drop is nearly linear in the distance, so secants find the limit in a few steps.
     *
     * @param dropAt the drop at a distance from the maximum; infinite outside the model's domain
     * @param guess a first distance, such as Wald's
     * @param farthest the distance that is returned if the profile does not fall so far before it
     * @param tolerance the error allowed in a drop
     */
    public static double distance(
            DoubleUnaryOperator dropAt, double drop, double guess, double farthest, double tolerance) {
        double target = Math.sqrt(2 * drop);
        double inside = 0;
        double outside = Double.POSITIVE_INFINITY;
        double previous = 0;
        double previousRoot = 0;
        double distance = Math.min(guess, farthest);
        for (int step = 0; step < MAX_STEPS && inside < farthest; step++) {
            double root = Math.sqrt(2 * Math.max(0, dropAt.applyAsDouble(distance)));
            inside = root < target ? distance : inside;
            outside = root < target ? outside : distance;
            double next = distance + (target - root) * (distance - previous) / (root - previousRoot);
            if (Math.abs(root - target) < Math.sqrt(tolerance) || outside - inside < 1e-10 * guess) {
                return next >= inside && next <= Math.min(outside, farthest) ? next : distance;
            }
            previous = distance;
            previousRoot = root;
            boolean isSafe = next > inside && next < Math.min(outside, 3 * distance) && !(step % 4 == 3 && step > 8);
            distance = Math.min(
                    farthest, isSafe ? next : Double.isFinite(outside) ? (inside + outside) / 2 : 2 * distance);
        }
        return Double.isFinite(outside) ? (inside + outside) / 2 : farthest;
    }

    /**
     * The profile interval of a parameter that lies between two bounds.
     *
     * @param dropAt makes a function for one side, which may start each search from its last
     */
    public static Interval interval(
            Supplier<DoubleUnaryOperator> dropAt,
            double estimate,
            double se,
            Interval bounds,
            double level,
            double tolerance) {
        double z = Distributions.normalCritical(level);
        double[] limits = new double[2];
        for (int end = 0; end < 2; end++) {
            double side = 2 * end - 1;
            double bound = end == 0 ? bounds.lower() : bounds.upper();
            double farthest = Math.abs(bound - estimate);
            DoubleUnaryOperator drop = dropAt.get();
            double distance =
                    distance(far -> drop.applyAsDouble(estimate + side * far), z * z / 2, z * se, farthest, tolerance);
            limits[end] = distance == farthest ? bound : estimate + side * distance;
        }
        return new Interval(limits[0], limits[1]);
    }
}

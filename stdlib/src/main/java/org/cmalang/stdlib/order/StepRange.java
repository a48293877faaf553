package org.cmalang.stdlib.order;

import org.apache.commons.rng.UniformRandomProvider;

/** The interval of steps t along a line that are still allowed. It always holds 0. */
final class StepRange {
    private double least;
    private double most;

    StepRange(double least, double most) {
        this.least = least;
        this.most = most;
    }

    /** Keeps the steps with distance + rate t ≥ 0. */
    void keep(double distance, double rate) {
        if (rate > 0) {
            least = Math.max(least, -Math.max(0, distance) / rate);
        } else if (rate < 0) {
            most = Math.min(most, -Math.max(0, distance) / rate);
        }
    }

    /** Leaves out this step and all beyond it. */
    void cutAt(double step) {
        keep(Math.abs(step), -Math.signum(step));
    }

    double draw(UniformRandomProvider random) {
        return least + (most - least) * random.nextDouble();
    }
}

package org.cmalang.stdlib.randomeffects.internal;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cmalang.stdlib.optimise.internal.Brent;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/** Maximises a log-likelihood over the spread of a {@link Mixing} distribution. */
final class SpreadSearch {
    /** As a share of the spread. Nearer a peak than this, rounding hides the slope. */
    private static final double ACCURACY = 1e-6;

    /** The same where each value comes from searches for modes. */
    private static final double WISHART_ACCURACY = 2e-5;

    private static final double FAILED = -Double.MAX_VALUE / 1e20;

    /** A spread that gains less than this over 0 is on the boundary. */
    private static final double NO_GAIN = 1e-7;

    /** In standard errors of the largest study. It stands for 0, so that both sides of a comparison have one method. */
    private static final double ALL_BUT_ZERO = 1e-5;

    private static final double NEAR = 1.3;

    private final DoubleUnaryOperator function;
    private final double finest;
    private final double coarsest;
    private final double largest;
    private final Mixing mixing;

    SpreadSearch(Mixing mixing, StudySet studies, DoubleUnaryOperator function) {
        this.function = function;
        IntSummaryStatistics sizes =
                studies.studies().stream().mapToInt(Study::n).summaryStatistics();
        finest = 1 / Math.sqrt(sizes.getMax());
        coarsest = 1 / Math.sqrt(sizes.getMin());
        largest = mixing.pastAllPeaks(studies);
        this.mixing = mixing;
    }

    /** The function, of which a failed evaluation is very low but still a number. */
    double at(double spread) {
        return Math.max(FAILED, function.applyAsDouble(Math.max(spread, ALL_BUT_ZERO * finest)));
    }

    /** About the standard error of the largest study's z. */
    double finest() {
        return finest;
    }

    /**
     * Studies of very unlike size can give two peaks, so every one that a doubling grid shows is climbed. Past the
     * standard error of the smallest study all weights are alike, and a function that has begun to fall stays down.
     */
    double highest() {
        List<Double> grid = new ArrayList<>(List.of(0.0));
        List<Double> values = new ArrayList<>(List.of(at(0)));
        for (boolean done = false; !done; ) {
            double spread = Math.min(largest, Math.scalb(finest, grid.size() - 2));
            double value = at(spread);
            done = spread == largest || (spread > coarsest && value < values.get(values.size() - 1));
            grid.add(spread);
            values.add(value);
        }
        double[] heights = values.stream().mapToDouble(Double::doubleValue).toArray();
        double best = 0;
        double height = heights[0];
        for (int i = 0; i < heights.length; i++) {
            int before = Math.max(0, i - 1);
            int after = Math.min(heights.length - 1, i + 1);
            boolean isPeak = heights[i] > FAILED && heights[i] >= Math.max(heights[before], heights[after]);
            if (isPeak && !(i == 0 && fallsFromZero(height))) {
                double peak = climb(grid.get(before), i == 0 ? finest / 4 : grid.get(i), grid.get(after));
                double top = at(peak);
                if (top > height + NO_GAIN) {
                    best = peak;
                    height = top;
                }
            }
        }
        return best > (1 - 1e-4) * largest ? largest : best;
    }

    /** The function is smooth in the square of the spread, so a peak between 0 and the first grid point shows at once. */
    private boolean fallsFromZero(double heightAtZero) {
        return at(finest / 100) <= heightAtZero;
    }

    /** The peak beside an earlier one, or else the highest. For one correlation the whole search costs little. */
    double near(double start) {
        if (mixing == Mixing.WISHART && start > finest / 2 && start * NEAR < largest) {
            double peak = climb(start / NEAR, start, start * NEAR);
            if (Math.abs(Math.log(peak / start)) < 0.99 * Math.log(NEAR)) {
                return peak;
            }
        }
        return highest();
    }

    private double climb(double low, double start, double high) {
        return Brent.maximise(
                this::at, low, start, high, (mixing == Mixing.WISHART ? WISHART_ACCURACY : ACCURACY) * start);
    }
}

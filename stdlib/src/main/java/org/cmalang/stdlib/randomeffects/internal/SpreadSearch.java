package org.cmalang.stdlib.randomeffects.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cmalang.stdlib.optimise.internal.Brent;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/** Maximises a log-likelihood over the spread of a {@link Mixing} distribution. */
final class SpreadSearch {
    /** As a share of the spread. Nearer a peak than this, rounding hides the slope. */
    private static final double ACCURACY = 1e-6;

    /** A spread that gains less than this over 0 is on the boundary. */
    private static final double NO_GAIN = 1e-7;

    /** In standard errors of the largest study. It stands for 0, so that both sides of a comparison have one method. */
    private static final double ALL_BUT_ZERO = 1e-5;

    private static final double NEAR = 1.3;

    private final DoubleUnaryOperator function;
    private final double finest;
    private final double largest;

    SpreadSearch(Mixing mixing, StudySet studies, DoubleUnaryOperator function) {
        this.function = function;
        finest = 1
                / Math.sqrt(studies.studies().stream().mapToInt(Study::n).max().orElseThrow());
        largest = mixing.pastAllPeaks(studies);
    }

    /** The function, of which a failed evaluation is very low but still a number. */
    double at(double spread) {
        return Math.max(-Double.MAX_VALUE / 1e20, function.applyAsDouble(Math.max(spread, ALL_BUT_ZERO * finest)));
    }

    /** About the standard error of the largest study's z. */
    double finest() {
        return finest;
    }

    /** Studies of very unlike size can give two peaks, so every one that a doubling grid shows is climbed. */
    double highest() {
        List<Double> grid = new ArrayList<>(List.of(0.0));
        for (double spread = finest / 2; spread < largest; spread *= 2) {
            grid.add(spread);
        }
        grid.add(largest);
        double[] heights = grid.stream().mapToDouble(this::at).toArray();
        double best = 0;
        double height = heights[0];
        for (int i = 0; i < heights.length; i++) {
            int before = Math.max(0, i - 1);
            int after = Math.min(heights.length - 1, i + 1);
            if (heights[i] >= Math.max(heights[before], heights[after]) && !(i == 0 && fallsFromZero(height))) {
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

    /** The peak beside an earlier one, or else the highest. */
    double near(double start) {
        if (start > finest / 2 && start * NEAR < largest) {
            double peak = climb(start / NEAR, start, start * NEAR);
            if (Math.abs(Math.log(peak / start)) < 0.99 * Math.log(NEAR)) {
                return peak;
            }
        }
        return highest();
    }

    private double climb(double low, double start, double high) {
        return Brent.maximise(this::at, low, start, high, ACCURACY * start);
    }
}

package org.cmalang.stdlib.fit.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.study.StudySet;

/**
 * The 1-5-2 search of Song (2011, appendix B): a grid of step .1 around the sample correlations, then grids of step
 * .05, .02, .01, .005 and so on, each reaching one earlier step from the best point.
 */
public final class GridSearch {
    private static final int MAX_DIGITS = 8;
    private static final double MAX_POINTS = 2e6;

    private final ReportedSurface objective;
    private final double unitsInOne;
    private long[] best = {};
    private double bestValue;
    private int grids;

    private GridSearch(ReportedSurface objective, int digits) {
        this.objective = objective;
        unitsInOne = Math.pow(10, digits);
    }

    /** The best point among those with this many decimals. */
    public static Maximum run(StudySet studies, ReportedSurface objective, int digits) {
        if (digits < 1 || digits > MAX_DIGITS) {
            throw new AnalysisException(
                    Setting.DIGITS.with(digits) + " is out of range", "Choose from 1 to " + MAX_DIGITS + " digits.");
        }
        GridSearch search = new GridSearch(objective, digits);
        long tenth = Math.round(search.unitsInOne / 10);
        search.scanSampleRange(studies, tenth);
        if (Double.isFinite(search.bestValue)) {
            for (long step = tenth; step >= 10; step /= 10) {
                search.refine(step, step / 2);
                search.refine(step / 2, step / 5);
                search.refine(step / 5, step / 10);
            }
            search.refine(1, 1);
        }
        Maximum.Outcome outcome = Double.isFinite(search.bestValue) ? Maximum.Outcome.INSIDE : Maximum.Outcome.FAILED;
        return new Maximum(search.point(search.best), search.bestValue, search.grids, outcome);
    }

    private void scanSampleRange(StudySet studies, long tenth) {
        long[] low = new long[objective.dimension()];
        long[] high = new long[low.length];
        Arrays.fill(low, 9 * tenth);
        Arrays.fill(high, -9 * tenth);
        for (int k = 0; k < studies.size(); k++) {
            double[] r = objective.reduce(studies.correlations(k));
            for (int i = 0; i < r.length; i++) {
                if (!Double.isNaN(r[i])) {
                    low[i] = Math.min(low[i], (Math.round(10 * r[i]) - 1) * tenth);
                    high[i] = Math.max(high[i], (Math.round(10 * r[i]) + 1) * tenth);
                }
            }
        }
        best = low;
        bestValue = Double.NEGATIVE_INFINITY;
        scan(low, high, tenth);
    }

    /** Moves the grid for as long as its best point lies on its rim, since a ridge can lead out of it. */
    private void refine(long reach, long step) {
        for (boolean onRim = true; onRim; ) {
            long[] low = Arrays.stream(best)
                    .map(centre -> Math.floorDiv(centre - reach, step) * step)
                    .toArray();
            long[] high = Arrays.stream(best)
                    .map(centre -> -Math.floorDiv(-centre - reach, step) * step)
                    .toArray();
            scan(low, high, step);
            onRim = IntStream.range(0, low.length).anyMatch(i -> best[i] == low[i] || best[i] == high[i]);
        }
    }

    private void scan(long[] low, long[] high, long step) {
        double points = 1;
        for (int i = 0; i < low.length; i++) {
            points *= (double) (high[i] - low[i]) / step + 1;
        }
        if (points > MAX_POINTS || Math.pow(6, low.length) > MAX_POINTS) {
            throw new AnalysisException(
                    "a grid over " + low.length + " correlations needs too many points",
                    Setting.SEARCH.with("grid")
                            + " suits up to four variables. Leave it out: the default search works at any size.");
        }
        grids++;
        long[] at = low.clone();
        for (long visited = 0; visited < (long) points; visited++) {
            Execution.report("grid " + grids, visited, (long) points);
            double value = objective.value(point(at));
            if (value > bestValue) {
                bestValue = value;
                best = at.clone();
            }
            for (int i = 0; i < at.length && (at[i] += step) > high[i]; i++) {
                at[i] = low[i];
            }
        }
    }

    private double[] point(long[] units) {
        return Arrays.stream(units).mapToDouble(unit -> unit / unitsInOne).toArray();
    }
}

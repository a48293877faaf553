package org.cmalang.stdlib.figure.internal;

import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.figure.chart.internal.ChartAxis;

/**
 * What a forest plot shows, and in which order.
 *
 * @param pairs the correlations that get a panel; empty for all
 * @param columns attributes that stand beside the names
 * @param sort an attribute, or one of {@link #SORT_KEYS}; empty for the order of the studies
 * @param range the horizontal axis; empty for one that covers every interval
 */
public record ForestOptions(
        List<Integer> pairs,
        double level,
        List<String> columns,
        Optional<String> sort,
        boolean isDescending,
        Optional<ChartAxis> range) {
    /** What rows can be sorted by, besides attributes and n. */
    public static final List<String> SORT_KEYS = List.of("r", "weight", "name");

    public static ForestOptions of(List<Integer> pairs, double level) {
        return new ForestOptions(pairs, level, List.of(), Optional.empty(), false, Optional.empty());
    }
}

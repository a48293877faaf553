package org.cmalang.stdlib.equicorrelation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.cmalang.stdlib.Execution;

/**
 * The posterior of s = log σ² under a common variance, at equally spaced points wherever it is not negligible.
 *
 * <p>It is a mixture of curves exp(-Vs - T/σ²) with one V, the sum of the groups' v. So the trapezoid rule with a step
 * below 1/√V is exact to rounding, and log posterior + Vs is convex in 1/σ²: its chords bound the posterior from above,
 * and no peak can hide between two points.
 */
final class VarianceLattice {
    private static final double STEP = 0.75;
    private static final double LONGEST_STEP = 0.2;

    /** How far s can reach below and above the groups' own, times √V. */
    private static final double REACH_BELOW = 10;

    private static final double REACH_ABOVE = 40;
    private static final int GROUPS_PER_TASK = 16;

    private final List<GivenVariance> groups;
    private final double v;
    private final double step;

    /** The log posterior at s = key * step, up to a constant. */
    private final NavigableMap<Long, Double> logs = new TreeMap<>();

    private double top = Double.NEGATIVE_INFINITY;

    VarianceLattice(List<GivenVariance> groups) {
        this.groups = groups;
        v = groups.stream().mapToDouble(group -> group.v).sum();
        step = Math.min(LONGEST_STEP, STEP / Math.sqrt(v));
        double[] own = groups.stream()
                .mapToDouble(group -> group.logSampleVariance)
                .sorted()
                .toArray();
        int p = groups.stream().mapToInt(group -> group.logit.p()).max().orElseThrow();
        double spread = Math.sqrt(p / v);
        List<Long> next = List.of((long) ((own[0] - REACH_BELOW * spread) / step), (long)
                ((own[own.length - 1] + REACH_ABOVE * spread) / step));
        while (!next.isEmpty()) {
            evaluate(next);
            next = midpoints();
        }
        logs.values().removeIf(log -> log < top - Mesh.NEGLIGIBLE);
    }

    /** The points s. */
    double[] points() {
        return logs.keySet().stream().mapToDouble(key -> key * step).toArray();
    }

    /** The log of each point's probability. */
    double[] logWeights() {
        double logTotal = top
                + Math.log(logs.values().stream()
                        .mapToDouble(log -> Math.exp(log - top))
                        .sum());
        return logs.values().stream().mapToDouble(log -> log - logTotal).toArray();
    }

    private void evaluate(List<Long> keys) {
        double[][] sums = new double[(groups.size() - 1) / GROUPS_PER_TASK + 1][keys.size()];
        Execution.forEach("common variance", sums.length, task -> {
            int first = task * GROUPS_PER_TASK;
            for (GivenVariance group : groups.subList(first, Math.min(groups.size(), first + GROUPS_PER_TASK))) {
                for (int j = 0; j < keys.size(); j++) {
                    double s = keys.get(j) * step;
                    sums[task][j] += group.integral(s).log() - group.v * s - group.leastScatter * Math.exp(-s);
                }
            }
        });
        for (int j = 0; j < keys.size(); j++) {
            int column = j;
            double log = Arrays.stream(sums).mapToDouble(row -> row[column]).sum();
            logs.put(keys.get(j), log);
            top = Math.max(top, log);
        }
    }

    private List<Long> midpoints() {
        List<Long> midpoints = new ArrayList<>();
        Map.Entry<Long, Double> left = logs.firstEntry();
        for (Map.Entry<Long, Double> right : logs.entrySet()) {
            long gap = right.getKey() - left.getKey();
            if (gap > 1 && bound(left.getValue(), right.getValue(), gap * step) > top - Mesh.NEGLIGIBLE) {
                midpoints.add(left.getKey() + gap / 2);
            }
            left = right;
        }
        return midpoints;
    }

    /** The top of the one curve of the mixture's form that passes through two points {@code width} apart. */
    private double bound(double left, double right, double width) {
        double t = (right - left + v * width) / -Math.expm1(-width);
        double peak = t > v ? Math.min(width, Math.log(t / v)) : 0;
        return peak == 0 ? left : right + v * (width - peak) - t * (Math.exp(-peak) - Math.exp(-width));
    }
}

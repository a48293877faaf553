package org.cmalang.stdlib.region;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.distribution.internal.Stirling;
import org.cmalang.stdlib.fit.internal.ReportedSurface;
import org.cmalang.stdlib.linear.internal.Dense;

/** The likelihood's mass and the volume within any cutoff, as means over independent sets of {@link LineIntegral}s. */
final class PolarIntegral {
    private static final int FIRST_SETS = 4;
    private static final int MOST_SETS = 4096;
    private static final double NANOSECONDS_WORTH_THREADS = 2e7;
    private static final double NANOSECONDS_ALLOWED = 1.2e9;

    private final StandardisedLikelihood space;
    private final long seed;
    private final double depth;
    private final double guess;
    private final List<List<LineIntegral>> sets = new ArrayList<>();

    /** In estimated nanoseconds. Far from the centre, a tiny study can need a much costlier rule than there. */
    private double spent;

    /** {@code guess} is the chi-square cutoff for the level. */
    PolarIntegral(StandardisedLikelihood space, double level, double guess, long seed) {
        this.space = space;
        this.seed = seed;
        this.guess = guess;
        depth = (space.dimension == 1 ? 16 : 5) - Math.log1p(-level);
        add(space.dimension == 1 ? 1 : FIRST_SETS);
    }

    /** Doubles the number of sets, unless that would take too long. */
    boolean extend() {
        if (space.dimension == 1
                || sets.size() >= MOST_SETS
                || 2 * Math.max(spent, sets.size() * costOfSet(space.cost)) > NANOSECONDS_ALLOWED) {
            return false;
        }
        add(sets.size());
        return true;
    }

    private double costOfSet(double evaluation) {
        return 10 * (12 + 2 * Math.sqrt(space.dimension)) * (evaluation + 2000);
    }

    private void add(int count) {
        int first = sets.size();
        sets.addAll(Collections.nCopies(count, List.of()));
        double[] costs = new double[count];
        Execution.forEach("region", count, count * costOfSet(space.cost) > NANOSECONDS_WORTH_THREADS, i -> {
            ReportedSurface objective = space.objective();
            List<LineIntegral> set = new ArrayList<>();
            for (double[] direction : Directions.draw(space.dimension, RandomStreams.stream(seed, (long) first + i))) {
                set.add(new LineIntegral(space, space.line(direction, objective), depth, guess));
            }
            sets.set(first + i, set);
            costs[i] = costOfSet(objective.surface().cost());
        });
        spent += count * mean(costs);
    }

    /** The drop within which this share of the mass lies. */
    double cutoff(double level) {
        double wanted = level * mean(masses(Double.POSITIVE_INFINITY));
        double high = guess + 1;
        while (mean(masses(high)) < wanted) {
            high *= 2;
        }
        return new BrentSolver(1e-7).solve(500, cutoff -> mean(masses(cutoff)) - wanted, -1, high, guess);
    }

    /** The standard error of {@link #cutoff}, by the delta method. */
    double cutoffError(double level, double cutoff) {
        double step = 0.05 * Math.min(cutoff, Math.sqrt(space.dimension));
        double slope = (mean(masses(cutoff + step)) - mean(masses(cutoff - step))) / (2 * step);
        return standardError(Dense.step(masses(cutoff), -level, masses(Double.POSITIVE_INFINITY))) / slope;
    }

    /** The effective number of sets. When a few sets hold nearly all the mass, the standard errors are too small. */
    double effectiveSets() {
        double[] masses = masses(Double.POSITIVE_INFINITY);
        return Math.pow(mean(masses) * masses.length, 2) / Dense.dot(masses, masses);
    }

    int size() {
        return sets.size();
    }

    double logVolume(double cutoff) {
        double half = space.dimension / 2.0;
        double logHalfSphere = half * Math.log(Math.PI) - Stirling.scaledLogGamma(half) - half * Math.log(half) + half;
        return space.logUnitVolume
                + logHalfSphere
                + (half - 0.5) * Math.log(space.dimension)
                + Math.log(mean(volumes(cutoff)));
    }

    double relativeVolumeError(double cutoff) {
        double[] volumes = volumes(cutoff);
        Dense.scale(1 / mean(volumes), volumes, 0, volumes.length);
        return standardError(volumes);
    }

    private double[] masses(double cutoff) {
        return perSet(cutoff, true);
    }

    private double[] volumes(double cutoff) {
        return perSet(cutoff, false);
    }

    private double[] perSet(double cutoff, boolean mass) {
        Execution.checkpoint();
        double[] means = new double[sets.size()];
        for (int i = 0; i < means.length; i++) {
            for (LineIntegral line : sets.get(i)) {
                means[i] += (mass ? line.mass(cutoff) : line.volume(cutoff))
                        / sets.get(i).size();
            }
        }
        return means;
    }

    private static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    private static double standardError(double[] values) {
        double mean = mean(values);
        double squares = 0;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
        }
        return values.length == 1 ? 0 : Math.sqrt(squares / values.length / (values.length - 1));
    }
}

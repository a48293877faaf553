package org.cmalang.stdlib.region;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.internal.ReportedSurface;
import org.cmalang.stdlib.matrix.CorrelationMatrix;

/** Points inside a region, for pictures made elsewhere. */
final class RegionPoints {
    private static final int LATTICE_UP_TO = 3;

    private final Fit fit;
    private final StandardisedLikelihood space;
    private final double cutoff;
    private final ReportedSurface objective;
    private final double top;
    private final List<Region.Point> points = new ArrayList<>();

    RegionPoints(Fit fit, StandardisedLikelihood space, double cutoff) {
        this.fit = fit;
        this.space = space;
        this.cutoff = cutoff;
        objective = space.objective();
        top = objective.value(objective.reduce(fit.rho().pairs().toArray()));
        points.add(new Region.Point(fit.rho(), fit.loglik()));
    }

    List<Region.Point> collect(int count, Supplier<Intervals> extents, long seed) {
        if (space.dimension <= LATTICE_UP_TO) {
            addLattice(count, extents.get());
        } else {
            addSpread(count, RandomStreams.stream(seed, -1));
        }
        return List.copyOf(points);
    }

    private void addLattice(int count, Intervals extents) {
        double[] lower = objective.reduce(extents.lower().toArray());
        double[] upper = objective.reduce(extents.upper().toArray());
        int side = (int) Math.round(Math.pow(count, 1.0 / lower.length));
        int total = (int) Math.pow(side, lower.length);
        for (int node = 0; node < total; node++) {
            Execution.report("region points", node, total);
            double[] x = new double[lower.length];
            for (int i = x.length - 1, digits = node; i >= 0; i--, digits /= side) {
                x[i] = lower[i] + (upper[i] - lower[i]) * (digits % side + 0.5) / side;
            }
            addIfInside(x);
        }
    }

    /** Uniform in the distance from the centre. Uniform in volume, nearly all points would lie at the boundary. */
    private void addSpread(int count, UniformRandomProvider random) {
        for (int attempt = 0; attempt < count; attempt++) {
            Execution.report("region points", attempt, count);
            double[] direction = Directions.frame(space.dimension, 1, random)[0];
            addIfInside(
                    space.line(direction, objective).correlations(1.1 * Math.sqrt(2 * cutoff) * random.nextDouble()));
        }
    }

    private void addIfInside(double[] x) {
        double drop = top - objective.value(x);
        if (drop <= cutoff) {
            points.add(new Region.Point(CorrelationMatrix.of(objective.expand(x)), fit.loglik() - drop));
        }
    }
}

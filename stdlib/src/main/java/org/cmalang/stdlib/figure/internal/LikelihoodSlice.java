package org.cmalang.stdlib.figure.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.figure.canvas.internal.Box;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.shape.internal.Coordinates;
import org.cmalang.stdlib.figure.shape.internal.Outlines;
import org.cmalang.stdlib.figure.shape.internal.RaySearch;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.internal.ReportedSurface;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.StudySet;

/** The likelihood of two correlations, with all the others fixed at the values of a fit. */
final class LikelihoodSlice {
    private static final int DIRECTIONS = 180;

    final Fit fit;
    final Point peak;

    private final Likelihood likelihood;
    private final List<Integer> axes;

    LikelihoodSlice(Fit fit, List<Integer> axes) {
        this.fit = fit;
        this.axes = axes;
        likelihood = fit.likelihood().coarse();
        peak = new Point(fit.rho().pairs().get(axes.get(0)), fit.rho().pairs().get(axes.get(1)));
    }

    /** Rings at these rising drops from the slice's own maximum. */
    List<List<Point>> rings(double[] drops) {
        double[] top = {peak.x(), peak.y()};
        double topValue = likelihood.evaluator().applyAsDouble(fit.rho());
        Supplier<ToDoubleFunction<double[]>> drop = () -> {
            ToDoubleFunction<CorrelationMatrix> loglik = likelihood.evaluator();
            return two -> topValue - loglik.applyAsDouble(CorrelationMatrix.of(with(new Point(two[0], two[1]))));
        };
        RaySearch rays = new RaySearch(
                drop, top, coordinates(), (double) likelihood.studies().totalN(), drops);
        return hasGaps() ? Outlines.ringsWithCorners(rays) : Outlines.rings(rays, 96);
    }

    private Coordinates coordinates() {
        Pairs.Pair cell = Pairs.all(fit.rho().size()).get(axes.get(1));
        return hasGaps()
                ? Coordinates.PLAIN
                : Coordinates.partial(two -> CorrelationMatrix.of(with(new Point(two[0], two[1]))), cell);
    }

    /** If every study has gaps, the likelihood need not vanish at the edge, and rings can have corners there. */
    private boolean hasGaps() {
        StudySet studies = likelihood.studies();
        return IntStream.range(0, studies.size())
                .mapToObj(studies::correlations)
                .allMatch(r -> Arrays.stream(r).anyMatch(Double::isNaN));
    }

    /**
     * The outline of the part of a window where the matrix is positive definite, or nothing if all of it is. That part
     * is convex, so it is found by bisection along lines from the centre of a ring. The lines go in all directions, and
     * also through the ring's points in case the part is thin.
     */
    Optional<List<Point>> possiblePart(Box window, List<Point> ring) {
        ReportedSurface surface = likelihood.objective();
        Predicate<Point> isPossible = point -> surface.moveTo(surface.reduce(with(point)));
        if (window.corners().stream().allMatch(isPossible)) {
            return Optional.empty();
        }
        Point centre = ring.stream().reduce(new Point(0, 0), (sum, point) -> sum.plus(1.0 / ring.size(), point));
        Point from = isPossible.test(centre) ? centre : peak;
        double[] angles = DoubleStream.concat(
                        IntStream.range(-DIRECTIONS, DIRECTIONS).mapToDouble(i -> Math.PI * i / DIRECTIONS),
                        ring.stream()
                                .map(point -> point.minus(from))
                                .mapToDouble(way -> Math.atan2(way.y() / window.height(), way.x() / window.width())))
                .sorted()
                .toArray();
        List<Point> outline = new ArrayList<>();
        for (double angle : angles) {
            Execution.checkpoint();
            Point way = new Point(window.width() * Math.cos(angle), window.height() * Math.sin(angle));
            double step = 1;
            double distance = 0;
            for (int halving = 0; halving < 12; halving++, step /= 2) {
                distance += isPossible.test(from.plus(distance + step, way)) ? step : 0;
            }
            outline.add(from.plus(distance, way));
        }
        return Optional.of(outline);
    }

    private double[] with(Point two) {
        double[] rho = fit.rho().pairs().toArray();
        rho[axes.get(0)] = two.x();
        rho[axes.get(1)] = two.y();
        return rho;
    }
}

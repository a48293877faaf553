package org.cmalang.stdlib.figure.diagram.internal;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.figure.canvas.internal.Box;
import org.cmalang.stdlib.figure.canvas.internal.Point;

/** The line of an arrow, from its tail to its head. A curve has its points evenly spaced in its parameter. */
record Route(List<Point> points) {
    static final double HEAD_WIDTH = 5.6;

    private static final int CURVE_PIECES = 32;

    static Route straight(Point from, Point to) {
        return new Route(List.of(from, to));
    }

    /** A cubic Bézier curve that leaves its start along an offset, and comes back along it to its end. */
    static Route arc(Point from, Point to, Point offset) {
        return new Route(IntStream.rangeClosed(0, CURVE_PIECES)
                .mapToDouble(i -> (double) i / CURVE_PIECES)
                .mapToObj(t -> from.plus(t * t * (3 - 2 * t), to.minus(from)).plus(3 * t * (1 - t), offset))
                .toList());
    }

    /** The point at this share of the way from the tail. */
    Point at(double share) {
        double place = share * (points.size() - 1);
        int piece = Math.min((int) place, points.size() - 2);
        return points.get(piece).plus(place - piece, points.get(piece + 1).minus(points.get(piece)));
    }

    Route reversed() {
        List<Point> reversed = new ArrayList<>(points);
        Collections.reverse(reversed);
        return new Route(reversed);
    }

    boolean comesWithin(double gap, Box box) {
        Rectangle2D area = new Rectangle2D.Double(
                box.left() - gap, box.top() - gap, box.width() + 2 * gap, box.height() + 2 * gap);
        return pieces().anyMatch(area::intersectsLine);
    }

    /** Whether the lines cross, or this one ends so near an end of the other that their heads would overlap. */
    boolean meets(Route other) {
        return pieces().anyMatch(piece -> other.pieces().anyMatch(piece::intersectsLine))
                || ends().anyMatch(end ->
                        other.ends().anyMatch(point -> point.minus(end).length() < HEAD_WIDTH));
    }

    private Stream<Point> ends() {
        return Stream.of(at(0), at(1));
    }

    private Stream<Line2D> pieces() {
        return IntStream.range(1, points.size())
                .mapToObj(i -> new Line2D.Double(
                        points.get(i - 1).x(),
                        points.get(i - 1).y(),
                        points.get(i).x(),
                        points.get(i).y()));
    }
}

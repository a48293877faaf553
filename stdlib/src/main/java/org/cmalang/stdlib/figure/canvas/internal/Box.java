package org.cmalang.stdlib.figure.canvas.internal;

import java.util.List;

/** A rectangle with horizontal and vertical sides on a canvas. */
public record Box(double left, double top, double right, double bottom) {
    public static Box around(Point centre, double halfWidth, double halfHeight) {
        return new Box(
                centre.x() - halfWidth, centre.y() - halfHeight, centre.x() + halfWidth, centre.y() + halfHeight);
    }

    public double width() {
        return right - left;
    }

    public double height() {
        return bottom - top;
    }

    public Point centre() {
        return new Point((left + right) / 2, (top + bottom) / 2);
    }

    public List<Point> corners() {
        return List.of(new Point(left, top), new Point(right, top), new Point(right, bottom), new Point(left, bottom));
    }

    Box union(Box other) {
        return new Box(
                Math.min(left, other.left),
                Math.min(top, other.top),
                Math.max(right, other.right),
                Math.max(bottom, other.bottom));
    }

    Box moved(double x, double y) {
        return new Box(left + x, top + y, right + x, bottom + y);
    }

    /** Whether the two boxes overlap, or have less than this gap between them. */
    public boolean isWithin(double gap, Box other) {
        return left - gap < other.right
                && other.left < right + gap
                && top - gap < other.bottom
                && other.top < bottom + gap;
    }
}

package org.cmalang.stdlib.figure.canvas.internal;

/** A place on a canvas, where y grows downwards, or in a panel's own units. */
public record Point(double x, double y) {
    public Point plus(double times, Point offset) {
        return new Point(x + times * offset.x, y + times * offset.y);
    }

    public double length() {
        return Math.hypot(x, y);
    }

    public Point minus(Point other) {
        return plus(-1, other);
    }
}

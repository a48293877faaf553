package org.cmalang.stdlib.figure.canvas.internal;

import java.util.List;

/** One thing that is drawn on a canvas. Each file format writes these in its own way. */
sealed interface Element {
    /** Several runs of points as one shape. */
    record Lines(List<List<Point>> runs, boolean isClosed, Style style) implements Element {}

    record Circle(Point centre, double radius, Style style) implements Element {}

    record Gradient(Box box, List<Canvas.Stop> stops) implements Element {}

    record Text(Point place, Label label) implements Element {}

    record Moved(Point offset, List<Element> parts) implements Element {}

    record Clipped(Box box, List<Element> parts) implements Element {}
}

package org.cmalang.stdlib.figure.canvas.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * A drawing on an unbounded plane, in pixels. It tracks the bounds of what is drawn, so that a figure is assembled by
 * setting canvases side by side, and no margin has to be guessed.
 */
public final class Canvas {
    private static final double MARGIN = 12;

    /** A colour at a share of the way along a gradient. */
    public record Stop(double share, String colour) {}

    private final List<Box> labels = new ArrayList<>();
    private List<Element> elements = new ArrayList<>();
    private Box bounds = new Box(0, 0, 0, 0);

    /** The bounds always include the origin. */
    public Box bounds() {
        return bounds;
    }

    /** The bounds with a margin, and with a size in whole pixels. */
    public Box page() {
        double left = bounds.left() - MARGIN;
        double top = bounds.top() - MARGIN;
        return new Box(
                left,
                top,
                left + Math.ceil(bounds.width() + 2 * MARGIN),
                top + Math.ceil(bounds.height() + 2 * MARGIN));
    }

    List<Element> elements() {
        return elements;
    }

    public void line(Style style, Point... points) {
        path(List.of(List.of(points)), false, style);
    }

    public void polygon(List<Point> corners, Style style) {
        path(List.of(corners), true, style);
    }

    /** Several runs of points as one shape, so that a translucent fill is no darker where they overlap. */
    public void path(List<List<Point>> runs, boolean closed, Style style) {
        elements.add(new Element.Lines(runs.stream().map(List::copyOf).toList(), closed, style));
        runs.forEach(run -> run.forEach(point -> include(Box.around(point, 0, 0))));
    }

    public void dot(Point centre, double radius, Style style) {
        elements.add(new Element.Circle(centre, radius, style));
        include(Box.around(centre, radius, radius));
    }

    /** Fills a box with colours that change from left to right. */
    public void gradient(Box box, List<Stop> stops) {
        elements.add(new Element.Gradient(box, stops));
        include(box);
    }

    public void text(Point place, Label label) {
        elements.add(new Element.Text(place, label));
        labels.add(label.boxAt(place));
        include(label.boxAt(place));
    }

    /** Whether a label there would keep clear of those written so far. */
    public boolean hasRoom(Point place, Label label) {
        Box box = label.boxAt(place);
        return labels.stream().noneMatch(other -> box.isWithin(2, other));
    }

    /** Shows only what the drawing puts inside a box. */
    public void clipped(Box box, Runnable drawing) {
        Box before = bounds;
        List<Element> outside = elements;
        elements = new ArrayList<>();
        drawing.run();
        outside.add(new Element.Clipped(box, elements));
        elements = outside;
        bounds = before.union(box);
    }

    /** Draws another canvas with its origin at this place. */
    public void place(Canvas part, double x, double y) {
        elements.add(new Element.Moved(new Point(x, y), List.copyOf(part.elements)));
        include(part.bounds.moved(x, y));
    }

    /** Draws another canvas centred under everything so far. */
    public void placeBelow(Canvas part, double gap) {
        place(
                part,
                (bounds.left() + bounds.right() - part.bounds.left() - part.bounds.right()) / 2,
                bounds.bottom() + gap - part.bounds.top());
    }

    private void include(Box box) {
        bounds = bounds.union(box);
    }
}

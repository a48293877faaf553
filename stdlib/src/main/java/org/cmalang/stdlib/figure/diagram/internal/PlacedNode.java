package org.cmalang.stdlib.figure.diagram.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.stdlib.figure.canvas.internal.Box;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.Label;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;

/** A variable with its place in a diagram. */
record PlacedNode(PathDiagram.Node node, Box box) {
    private static final double LONGEST_LINE = 150;
    private static final int ELLIPSE_POINTS = 72;

    /** The node with its top left corner at the origin. An ellipse is √2 times as large as the rectangle that it holds. */
    static PlacedNode atOrigin(PathDiagram.Node node) {
        Label name = name(node);
        return new PlacedNode(
                node,
                node.isLatent()
                        ? new Box(
                                0, 0, Math.max(76, Math.sqrt(2) * name.length()), Math.sqrt(2) * name.thickness() + 24)
                        : new Box(0, 0, Math.max(52, name.length() + 14), name.thickness() + 11));
    }

    private static Label name(PathDiagram.Node node) {
        return Label.title(node.name(), LONGEST_LINE);
    }

    Point centre() {
        return box.centre();
    }

    /** Where a line from the centre in this direction meets the outline. */
    Point boundary(Point direction) {
        double x = 2 * Math.abs(direction.x()) / box.width();
        double y = 2 * Math.abs(direction.y()) / box.height();
        return centre().plus(1 / (node.isLatent() ? Math.hypot(x, y) : Math.max(x, y)), direction);
    }

    /** As {@link #boundary}, for a direction in units of the node's width and height. */
    Point boundaryAt(Point direction) {
        return boundary(new Point(direction.x() * box.width(), direction.y() * box.height()));
    }

    Point boundaryTowards(Point other) {
        return boundary(other.minus(centre()));
    }

    void draw(Canvas canvas) {
        List<Point> outline = !node.isLatent()
                ? box.corners()
                : IntStream.range(0, ELLIPSE_POINTS)
                        .mapToDouble(i -> 2 * Math.PI * i / ELLIPSE_POINTS)
                        .mapToObj(angle -> boundaryAt(new Point(Math.cos(angle), Math.sin(angle))))
                        .toList();
        canvas.polygon(
                outline,
                Style.fill(node.isLatent() ? Palette.BACKGROUND : Palette.WHITE).outlined(Palette.BLACK, 1.1));
        canvas.text(centre(), name(node));
    }
}

package org.cmalang.stdlib.figure.diagram.internal;

import java.util.List;
import org.cmalang.stdlib.figure.canvas.internal.Box;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.Label;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;

/** A diagram in which everything has its place. */
record Arrangement(List<PlacedNode> nodes, List<Line> lines, List<Text> texts) {
    private static final double HEAD_LENGTH = 8;

    record Line(Route route, boolean hasTwoHeads, boolean isDashed) {
        static Line of(PathDiagram.Arrow arrow, Route route) {
            return new Line(route, arrow.kind() == PathDiagram.Kind.COVARIANCE, arrow.isDashed());
        }

        static Line ofResidual(Route route) {
            return new Line(route, false, false);
        }
    }

    /** The label of an arrow or of a residual variance. It hides the piece of its own arrow on which it lies. */
    record Text(String text, Point centre) {
        Label label() {
            return Label.of(text, Label.SMALL, Label.Align.MIDDLE);
        }

        Box box() {
            return Box.around(centre, label().length() / 2 + 1, label().thickness() / 2);
        }
    }

    Canvas draw() {
        Canvas canvas = new Canvas();
        for (Line line : lines) {
            Style style = Style.stroke(Palette.BLACK, 0.9);
            canvas.path(List.of(line.route().points()), false, line.isDashed() ? style.dashed() : style);
            drawHead(canvas, line.route());
            if (line.hasTwoHeads()) {
                drawHead(canvas, line.route().reversed());
            }
        }
        nodes.forEach(node -> node.draw(canvas));
        for (Text text : texts) {
            canvas.polygon(text.box().corners(), Style.fill(Palette.WHITE));
            canvas.text(text.centre(), text.label());
        }
        return canvas;
    }

    private static void drawHead(Canvas canvas, Route route) {
        List<Point> back = route.reversed().points();
        Point tip = back.get(0);
        Point towardsTail = back.stream()
                .map(point -> point.minus(tip))
                .filter(offset -> offset.length() > HEAD_LENGTH / 2)
                .findFirst()
                .orElseThrow();
        Point base = tip.plus(HEAD_LENGTH / towardsTail.length(), towardsTail);
        Point side = new Point(0, 0)
                .plus(Route.HEAD_WIDTH / 2 / towardsTail.length(), new Point(-towardsTail.y(), towardsTail.x()));
        canvas.polygon(List.of(tip, base.plus(1, side), base.minus(side)), Style.fill(Palette.BLACK));
    }
}

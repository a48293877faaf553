package org.cmalang.stdlib.figure.chart.internal;

import java.util.List;
import org.cmalang.stdlib.figure.canvas.internal.Box;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;
import org.cmalang.stdlib.matrix.Interval;

/**
 * An estimate with its interval. A limit beyond the axis is shown by an arrow.
 *
 * @param weight for a square, its area as a share of the largest square's
 */
public record IntervalMark(Symbol symbol, double estimate, double lower, double upper, double weight)
        implements ChartRow.Mark {
    public enum Symbol {
        SQUARE('■', '─'),
        DIAMOND('◆', '═'),
        OPEN_DIAMOND('◇', '═'),
        /** A prediction interval. */
        BAR('╌', '╌');

        private final char centre;
        private final char line;

        Symbol(char centre, char line) {
            this.centre = centre;
            this.line = line;
        }
    }

    private static final double DIAMOND_HALF_HEIGHT = 5.5;
    private static final double LARGEST_HALF_SIDE = 5.5;
    private static final double SMALLEST_HALF_SIDE = 1;
    private static final double ARROW_LENGTH = 6;

    /** A limit that is not known is drawn at the estimate. */
    public static IntervalMark of(Symbol symbol, double estimate, Interval interval) {
        return new IntervalMark(
                symbol,
                estimate,
                Double.isNaN(interval.lower()) ? estimate : interval.lower(),
                Double.isNaN(interval.upper()) ? estimate : interval.upper(),
                0);
    }

    @Override
    public void draw(Canvas canvas, ChartAxis axis, double width, double y) {
        if (Double.isNaN(estimate)) {
            return;
        }
        double x = axis.share(estimate) * width;
        double left = axis.share(lower) * width;
        double right = axis.share(upper) * width;
        Runnable shapes = () -> drawShapes(canvas, left, new Point(x, y), right);
        if (left >= 0 && right <= width) {
            shapes.run();
            return;
        }
        canvas.clipped(new Box(0, y - 2 * LARGEST_HALF_SIDE, width, y + 2 * LARGEST_HALF_SIDE), shapes);
        if (left < 0) {
            drawArrow(canvas, new Point(-1, y), ARROW_LENGTH);
        }
        if (right > width) {
            drawArrow(canvas, new Point(width + 1, y), -ARROW_LENGTH);
        }
    }

    private void drawShapes(Canvas canvas, double left, Point centre, double right) {
        double y = centre.y();
        List<Point> diamond = List.of(
                new Point(left, y),
                new Point(centre.x(), y - DIAMOND_HALF_HEIGHT),
                new Point(right, y),
                new Point(centre.x(), y + DIAMOND_HALF_HEIGHT));
        switch (symbol) {
            case SQUARE -> {
                double half = Math.max(SMALLEST_HALF_SIDE, LARGEST_HALF_SIDE * Math.sqrt(weight));
                canvas.polygon(Box.around(centre, half, half).corners(), Style.fill(Palette.DARK_GREY));
                canvas.line(Style.stroke(Palette.BLACK, 1), new Point(left, y), new Point(right, y));
            }
            case DIAMOND -> canvas.polygon(diamond, Style.fill(Palette.BLUE).outlined(Palette.BLUE, 1));
            case OPEN_DIAMOND ->
                canvas.polygon(diamond, Style.fill(Palette.WHITE).outlined(Palette.BLUE, 1.3));
            case BAR ->
                canvas.polygon(
                        new Box(left, y - 1.2, right, y + 1.2).corners(),
                        Style.fill(Palette.VERMILION).outlined(Palette.VERMILION, 0.5));
        }
    }

    private static void drawArrow(Canvas canvas, Point tip, double length) {
        canvas.polygon(
                List.of(tip, tip.plus(length, new Point(1, 0.5)), tip.plus(length, new Point(1, -0.5))),
                Style.fill(Palette.BLACK));
    }

    @Override
    public char inTerminal(double from, double to) {
        return from <= estimate && estimate < to ? symbol.centre : lower < to && from < upper ? symbol.line : ' ';
    }
}

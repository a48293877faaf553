package org.cmalang.stdlib.figure.chart.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;

/**
 * A line, an area or some dots in a panel's own units.
 *
 * @param name what the legend calls it; empty to leave it out of the legend
 * @param radii of the dots, in pixels; empty for the usual size
 */
public record Series(
        String name, Shape shape, Style style, List<Point> points, InTerminal inTerminal, List<Double> radii) {
    private static final double RADIUS = 3.2;

    public enum Shape {
        LINE,
        AREA,
        DOTS
    }

    /** How a terminal shows it. */
    public enum InTerminal {
        SOLID,
        DOTTED,
        /** Dotted, with a digit at its highest point. */
        NUMBERED,
        /** Only a mark at its highest point, since many curves could not be told apart. */
        PEAK,
        HIDDEN
    }

    public static Series line(String name, Style style, List<Point> points) {
        return new Series(
                name, Shape.LINE, style, points, style.isDashed() ? InTerminal.DOTTED : InTerminal.SOLID, List.of());
    }

    public static Series area(String name, Style style, List<Point> points) {
        return new Series(
                name, Shape.AREA, style, points, style.isStroked() ? InTerminal.SOLID : InTerminal.HIDDEN, List.of());
    }

    public static Series dots(String name, Style style, List<Point> points) {
        return bubbles(name, style, points, List.of());
    }

    public static Series bubbles(String name, Style style, List<Point> points, List<Double> radii) {
        return new Series(name, Shape.DOTS, style, points, InTerminal.SOLID, radii);
    }

    /** One of several named curves, each with its own colour if there are enough colours, and otherwise grey. */
    public static Series oneOf(int index, int count, String name, String commonName, List<Point> points) {
        return count <= Palette.SERIES.size()
                ? line(name, Style.stroke(Palette.SERIES.get(index), 1.4), points)
                        .shownInTerminal(InTerminal.NUMBERED)
                : line(commonName, Style.stroke(Palette.LIGHT_GREY, 0.7), points)
                        .shownInTerminal(InTerminal.PEAK);
    }

    private Series shownInTerminal(InTerminal how) {
        return new Series(name, shape, style, points, how, radii);
    }

    /** Its character in a terminal, which is hollow for a dot that is filled with white. */
    char dotSymbol() {
        return style.fill().equals(Palette.WHITE) ? '○' : '●';
    }

    void draw(Canvas canvas, List<Point> places) {
        if (shape == Shape.DOTS) {
            // A legend has one dot, of the usual size.
            IntStream.range(0, places.size())
                    .forEach(i ->
                            canvas.dot(places.get(i), radii.size() == places.size() ? radii.get(i) : RADIUS, style));
        } else {
            canvas.path(List.of(places), shape == Shape.AREA, style);
        }
    }
}

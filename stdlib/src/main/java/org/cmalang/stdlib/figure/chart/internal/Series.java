package org.cmalang.stdlib.figure.chart.internal;

import java.util.List;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;

/**
 * A line, an area or some dots in a panel's own units.
 *
 * @param name what the legend calls it; empty to leave it out of the legend
 */
public record Series(String name, Shape shape, Style style, List<Point> points, InTerminal inTerminal) {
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
        return new Series(name, Shape.LINE, style, points, style.isDashed() ? InTerminal.DOTTED : InTerminal.SOLID);
    }

    public static Series area(String name, Style style, List<Point> points) {
        return new Series(name, Shape.AREA, style, points, style.isStroked() ? InTerminal.SOLID : InTerminal.HIDDEN);
    }

    public static Series dots(String name, Style style, List<Point> points) {
        return new Series(name, Shape.DOTS, style, points, InTerminal.SOLID);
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
        return new Series(name, shape, style, points, how);
    }

    void draw(Canvas canvas, List<Point> places) {
        if (shape == Shape.DOTS) {
            places.forEach(place -> canvas.dot(place, 3.2, style));
        } else {
            canvas.path(List.of(places), shape == Shape.AREA, style);
        }
    }
}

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
public record Series(String name, Shape shape, Style style, List<Point> points, Sketch sketch) {
    public enum Shape {
        LINE,
        AREA,
        DOTS
    }

    /** How a terminal shows it. */
    public enum Sketch {
        SOLID,
        DOTTED,
        /** Dotted, with a digit at its highest point. */
        NUMBERED,
        /** Only a mark at its highest point, since a crowd of curves would be a blur. */
        PEAK,
        HIDDEN
    }

    public static Series line(String name, Style style, List<Point> points) {
        return new Series(name, Shape.LINE, style, points, style.isDashed() ? Sketch.DOTTED : Sketch.SOLID);
    }

    public static Series area(String name, Style style, List<Point> points) {
        return new Series(name, Shape.AREA, style, points, style.isStroked() ? Sketch.SOLID : Sketch.HIDDEN);
    }

    public static Series dots(String name, Style style, List<Point> points) {
        return new Series(name, Shape.DOTS, style, points, Sketch.SOLID);
    }

    /** One of several named curves, told apart by colour while there are colours enough. */
    public static Series oneOf(int index, int count, String name, String crowd, List<Point> points) {
        return count <= Palette.SERIES.size()
                ? line(name, Style.stroke(Palette.SERIES.get(index), 1.4), points)
                        .sketched(Sketch.NUMBERED)
                : line(crowd, Style.stroke(Palette.FAINT, 0.7), points).sketched(Sketch.PEAK);
    }

    private Series sketched(Sketch how) {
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

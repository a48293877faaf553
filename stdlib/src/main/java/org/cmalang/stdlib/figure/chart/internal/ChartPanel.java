package org.cmalang.stdlib.figure.chart.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.cmalang.stdlib.figure.canvas.internal.Box;
import org.cmalang.stdlib.figure.canvas.internal.Braille;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.Label;
import org.cmalang.stdlib.figure.canvas.internal.Point;

/** Series against two axes, later ones on top. The title may be empty. */
public record ChartPanel(String title, ChartAxis x, ChartAxis y, List<Series> series) {
    private static final int TERMINAL_ROWS = 16;

    /** A little more than the panel is shown, so that a line along its edge keeps its width. */
    private static final double OVERHANG = 1.5;

    /** Far outside the panel, but not so far that a renderer loses precision. */
    private static final double FAR = 1000;

    /** The origin is the top left corner of the area inside the axes. */
    Canvas draw(double width, double height) {
        Canvas canvas = new Canvas();
        canvas.clipped(new Box(-OVERHANG, -OVERHANG, width + OVERHANG, height + OVERHANG), () -> {
            for (Series one : series) {
                one.draw(
                        canvas,
                        shares(one).stream()
                                .map(share -> new Point(share.x() * width, (1 - share.y()) * height))
                                .toList());
            }
        });
        x.drawAcross(canvas, new Point(0, height), width);
        y.drawUp(canvas, height);
        if (!title.isEmpty()) {
            Label heading = Label.heading(title, width);
            canvas.text(new Point(width / 2, -9 - heading.thickness() / 2), heading);
        }
        return canvas;
    }

    /** The panel in characters. A numbered series is marked with its place in {@code numbered}. */
    List<String> inTerminal(List<String> numbered) {
        List<ChartAxis.Tick> ticks = y.ticks(TERMINAL_ROWS, text -> 2);
        int indent =
                2 + ticks.stream().mapToInt(tick -> tick.text().length()).max().orElseThrow();
        int columns = TerminalColumns.COLUMNS - indent - 4;
        Braille dots = new Braille(columns, TERMINAL_ROWS);
        series.forEach(one -> inTerminal(one, dots, Character.forDigit(numbered.indexOf(one.name()) + 1, 36)));
        String[] margins = new String[TERMINAL_ROWS];
        Arrays.fill(margins, "│");
        ticks.forEach(tick -> margins[dots.rowOf(tick.share())] = tick.text() + " ┤");
        List<String> lines = new ArrayList<>(List.of(TerminalColumns.fit(
                title.isEmpty() ? y.title() : y.title() + " (" + title + ")", TerminalColumns.COLUMNS)));
        for (int row = 0; row < TERMINAL_ROWS; row++) {
            lines.add(TerminalColumns.right(margins[row], indent) + dots.row(row));
        }
        List<String> axis = x.inTerminal(indent, columns);
        lines.add(TerminalColumns.right("└", indent) + axis.get(0).strip());
        lines.add(axis.get(1));
        lines.add(" ".repeat(indent) + TerminalColumns.centre(x.title(), columns));
        return lines;
    }

    private void inTerminal(Series one, Braille dots, char number) {
        List<Point> points = new ArrayList<>(shares(one));
        if (one.inTerminal() == Series.InTerminal.HIDDEN || points.isEmpty()) {
            return;
        }
        if (one.shape() == Series.Shape.DOTS) {
            points.forEach(point -> dots.symbol(point, one.dotSymbol()));
            return;
        }
        Point peak = Collections.max(points, Comparator.comparingDouble(Point::y));
        if (one.inTerminal() == Series.InTerminal.PEAK) {
            dots.symbol(peak, '╷');
            return;
        }
        if (one.shape() == Series.Shape.AREA) {
            points.add(points.get(0));
        }
        dots.line(
                points,
                one.inTerminal() == Series.InTerminal.SOLID
                        ? 1
                        : one.inTerminal() == Series.InTerminal.NUMBERED ? 2 : 3);
        if (one.inTerminal() == Series.InTerminal.NUMBERED) {
            dots.symbol(peak, number);
        }
    }

    private List<Point> shares(Series one) {
        return one.points().stream()
                .map(point -> new Point(near(x.share(point.x())), near(y.share(point.y()))))
                .toList();
    }

    private static double near(double share) {
        return Math.max(-FAR, Math.min(FAR, share));
    }
}

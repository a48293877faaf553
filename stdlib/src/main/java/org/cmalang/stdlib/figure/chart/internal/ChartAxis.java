package org.cmalang.stdlib.figure.chart.internal;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.Label;
import org.cmalang.stdlib.figure.canvas.internal.LabelText;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;

/** A linear scale with round ticks. It runs backwards if {@code from} is the greater. */
public record ChartAxis(String title, double from, double to, boolean isOfCorrelations) {
    /** A tick, by its share of the way along the axis. */
    public record Tick(double share, String text) {}

    private static final double PADDING = 0.05;
    private static final double TICK_LENGTH = 4;
    private static final int[] STEPS = {1, 2, 5};
    private static final Style LINE = Style.stroke(Palette.BLACK, 0.8);

    public ChartAxis(String title, double from, double to) {
        this(title, from, to, false);
    }

    /** The correlations between two that the user chose. */
    public static ChartAxis between(double from, double to) {
        if (!(from >= -1 && from + 1e-9 < to && to <= 1)) {
            throw new AnalysisException(
                    "the range is not an interval of correlations",
                    "Give a lower and a higher one between -1 and 1, such as 0 and .8.");
        }
        return new ChartAxis("Correlation", from, to, true);
    }

    /** Covers these correlations with some room to spare, but never reaches past -1 or 1. NaN is ignored. */
    public static ChartAxis ofCorrelations(String title, DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        double padding = Math.max(1e-13, PADDING * (range.getMax() - range.getMin()));
        return new ChartAxis(
                title, Math.max(-1, range.getMin() - padding), Math.min(1, range.getMax() + padding), true);
    }

    /** From 0 to just above the highest point. */
    public static ChartAxis upTo(String title, List<Series> series) {
        return new ChartAxis(
                title,
                0,
                1.03
                        * series.stream()
                                .flatMap(one -> one.points().stream())
                                .mapToDouble(Point::y)
                                .max()
                                .orElseThrow());
    }

    /** With this share of its length added at each end, as far as correlations go. */
    public ChartAxis widened(double share) {
        return new ChartAxis(title, Math.max(-1, value(-share)), Math.min(1, value(1 + share)), true);
    }

    public double share(double value) {
        return (value - from) / (to - from);
    }

    double value(double share) {
        return from + share * (to - from);
    }

    /** The finest round ticks whose labels fit an axis of this length, if each needs the given room. */
    public List<Tick> ticks(double length, ToDoubleFunction<String> room) {
        double span = Math.abs(to - from);
        List<Tick> finer = List.of();
        for (int exponent = (int) Math.floor(Math.log10(span / 12)); ; exponent++) {
            for (int multiple : STEPS) {
                double step = multiple * Math.pow(10, exponent);
                List<Tick> ticks = ticksEvery(step, Math.max(0, -exponent));
                if (ticks.size() < 2) {
                    return List.of(finer.get(0), finer.get(finer.size() - 1));
                }
                if (ticks.size() <= 11
                        && ticks.stream().allMatch(tick -> room.applyAsDouble(tick.text()) <= length * step / span)) {
                    return ticks;
                }
                finer = ticks;
            }
        }
    }

    private List<Tick> ticksEvery(double step, int decimals) {
        List<Tick> ticks = new ArrayList<>();
        for (long i = (long) Math.ceil(Math.min(from, to) / step - 1e-9); i <= Math.max(from, to) / step + 1e-9; i++) {
            ticks.add(new Tick(
                    share(i * step),
                    !isOfCorrelations
                            ? LabelText.decimal(i * step, decimals)
                            : i == 0
                                    ? "0"
                                    : LabelText.decimal(i * step, decimals).replace("0.", ".")));
        }
        return ticks;
    }

    List<Tick> ticksAcross(double width) {
        return ticks(width, text -> LabelText.width(text, Label.SMALL) + 9);
    }

    /** Draws it rightwards from a point, with its labels below. */
    public void drawAcross(Canvas canvas, Point start, double width) {
        canvas.line(LINE, start, new Point(start.x() + width, start.y()));
        for (Tick tick : ticksAcross(width)) {
            double x = start.x() + tick.share() * width;
            canvas.line(LINE, new Point(x, start.y()), new Point(x, start.y() + TICK_LENGTH));
            canvas.text(new Point(x, start.y() + 14), Label.of(tick.text(), Label.SMALL, Label.Align.MIDDLE));
        }
        if (!title.isEmpty()) {
            Label label = Label.title(title, width);
            canvas.text(new Point(start.x() + width / 2, start.y() + 26 + label.thickness() / 2), label);
        }
    }

    /** Draws it from (0, height) up to the origin, with its labels to the left. */
    void drawUp(Canvas canvas, double height) {
        canvas.line(LINE, new Point(0, height), new Point(0, 0));
        double widest = 0;
        for (Tick tick : ticks(height, text -> 30)) {
            double y = (1 - tick.share()) * height;
            Label label = Label.of(tick.text(), Label.SMALL, Label.Align.END);
            canvas.line(LINE, new Point(0, y), new Point(-TICK_LENGTH, y));
            canvas.text(new Point(-7, y), label);
            widest = Math.max(widest, label.length());
        }
        Label label = Label.title(title, height).turned();
        canvas.text(new Point(-13 - widest - label.thickness() / 2, height / 2), label);
    }

    /** Two lines of characters: the axis with its ticks, and their labels, both after this many spaces. */
    List<String> inTerminal(int indent, int columns) {
        StringBuilder line = new StringBuilder("─".repeat(columns));
        StringBuilder labels = new StringBuilder();
        for (Tick tick : ticks(columns, text -> text.length() + 2)) {
            int column = (int) Math.round(tick.share() * (2 * columns - 1)) / 2;
            line.setCharAt(column, '┬');
            int gap = indent + column - tick.text().length() / 2 - labels.length();
            labels.append(" ".repeat(Math.max(1, gap))).append(tick.text());
        }
        return List.of(" ".repeat(indent) + line, labels.toString());
    }
}

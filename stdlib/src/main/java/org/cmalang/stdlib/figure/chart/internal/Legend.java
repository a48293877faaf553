package org.cmalang.stdlib.figure.chart.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cmalang.stdlib.figure.canvas.internal.Box;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.Label;
import org.cmalang.stdlib.figure.canvas.internal.LabelText;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.text.internal.TerminalText;

/** The key to a figure: each named series once, in rows as wide as the figure. */
final class Legend {
    private static final double SAMPLE = 22;
    private static final double GAP = 16;
    private static final double ROW = 18;
    private static final double LONGEST_NAME = 300;

    private final String title;
    private final List<Series> keys;

    Legend(String title, Stream<Series> series) {
        this.title = title;
        Set<List<Object>> seen = new HashSet<>();
        keys = series.filter(one -> !one.name().isEmpty() && seen.add(List.of(one.name(), one.style())))
                .sorted(Comparator.comparing((Series one) -> !one.style().isStroked())
                        .thenComparing(Series::shape)
                        .thenComparingDouble(one -> one.style().width()))
                .toList();
    }

    Canvas draw(double width) {
        Canvas canvas = new Canvas();
        Label heading = Label.of(title, Label.SMALL, Label.Align.START);
        double x = 0;
        double y = 0;
        if (!title.isEmpty()) {
            canvas.text(new Point(x, y), heading);
            x = heading.length() + 8;
        }
        for (Series key : keys) {
            Label name =
                    Label.of(LabelText.shorten(key.name(), Label.SMALL, LONGEST_NAME), Label.SMALL, Label.Align.START);
            if (x > 0 && x + SAMPLE + 5 + name.length() > width) {
                x = 0;
                y += ROW;
            }
            Point middle = new Point(x + SAMPLE / 2, y);
            key.draw(
                    canvas,
                    switch (key.shape()) {
                        case LINE -> List.of(new Point(x, y), new Point(x + SAMPLE, y));
                        case AREA -> Box.around(middle, SAMPLE / 2 - 2, 5).corners();
                        case DOTS -> List.of(middle);
                    });
            canvas.text(new Point(x + SAMPLE + 5, y), name);
            x += SAMPLE + 5 + name.length() + GAP;
        }
        return canvas;
    }

    List<String> numbered() {
        return keys.stream()
                .filter(key -> key.inTerminal() == Series.InTerminal.NUMBERED)
                .map(Series::name)
                .toList();
    }

    List<String> inTerminal() {
        List<String> entries = new ArrayList<>();
        List<String> outlines = new ArrayList<>();
        for (Series key : keys) {
            if (key.inTerminal() == Series.InTerminal.HIDDEN) {
                continue;
            }
            if (key.shape() == Series.Shape.AREA) {
                outlines.add(key.name());
            } else {
                entries.add(TerminalColumns.fit(
                        sample(key) + " " + key.name()
                                + (key.inTerminal() == Series.InTerminal.PEAK ? " (its peak)" : ""),
                        TerminalColumns.COLUMNS));
            }
        }
        List<String> lines = new ArrayList<>();
        for (String entry : entries) {
            int last = lines.size() - 1;
            if (last >= 0 && TerminalText.width(lines.get(last) + "   " + entry) <= TerminalColumns.COLUMNS) {
                lines.set(last, lines.get(last) + "   " + entry);
            } else {
                lines.add(entry);
            }
        }
        if (!outlines.isEmpty()) {
            lines.add(title + ", from the outside in: " + String.join(", ", outlines));
        }
        return lines;
    }

    private String sample(Series key) {
        if (key.shape() == Series.Shape.DOTS) {
            return String.valueOf(key.dotSymbol());
        }
        return switch (key.inTerminal()) {
            case NUMBERED -> Integer.toString(numbered().indexOf(key.name()) + 1);
            case PEAK -> "╷";
            case DOTTED -> "⠂ ⠂";
            default -> "⠒⠒⠒";
        };
    }
}

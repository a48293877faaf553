package org.cmalang.stdlib.figure.chart.internal;

import java.util.List;
import java.util.stream.Collectors;
import org.cmalang.stdlib.figure.canvas.internal.LabelText;
import org.cmalang.stdlib.text.internal.TerminalText;

/** Fits text to the columns of a terminal. */
final class TerminalColumns {
    static final int COLUMNS = 78;

    private TerminalColumns() {}

    static String fit(String text, int columns) {
        return LabelText.shorten(text, candidate -> TerminalText.width(candidate) <= columns);
    }

    static String left(String text, int columns) {
        return pad(text, columns, 0);
    }

    static String centre(String text, int columns) {
        return pad(text, columns, 0.5);
    }

    static String right(String text, int columns) {
        return pad(text, columns, 1);
    }

    private static String pad(String text, int columns, double shareBefore) {
        String fitted = fit(text, columns);
        int spare = Math.max(0, columns - TerminalText.width(fitted));
        int before = (int) (spare * shareBefore);
        return " ".repeat(before) + fitted + " ".repeat(spare - before);
    }

    static String join(List<String> lines) {
        return lines.stream()
                .map(String::stripTrailing)
                .collect(Collectors.joining("\n"))
                .stripTrailing();
    }
}

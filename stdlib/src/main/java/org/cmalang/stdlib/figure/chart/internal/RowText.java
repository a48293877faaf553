package org.cmalang.stdlib.figure.chart.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.figure.canvas.internal.LabelText;
import org.cmalang.stdlib.text.internal.TerminalText;

/** A {@link RowChart} in characters, with as many of its columns as a terminal has room for. */
final class RowText {
    private static final int LONGEST_TEXT = 24;
    private static final int SHORTEST_AXIS = 20;
    private static final String GAP = "  ";

    private final RowChart chart;

    /** The widths of the columns that are shown, by their places. */
    private final Map<Integer, Integer> widths = new TreeMap<>();

    private int axisLength = TerminalColumns.COLUMNS;

    RowText(RowChart chart) {
        this.chart = chart;
        // The names and the figures after the axis matter most.
        IntStream.range(0, chart.columns().size())
                .boxed()
                .sorted(Comparator.comparing(column -> column > 0 && !isAfter(column)))
                .forEach(this::addIfItFits);
    }

    private void addIfItFits(int column) {
        int width = Stream.concat(Stream.of(chart.columns().get(column).heading()), chart.cells(column))
                .mapToInt(TerminalText::width)
                .max()
                .orElseThrow();
        width = isAfter(column) ? width : Math.min(LONGEST_TEXT, width);
        if (axisLength - width - GAP.length() >= SHORTEST_AXIS) {
            widths.put(column, width);
            axisLength -= width + GAP.length();
        }
    }

    String text() {
        List<String> lines = new ArrayList<>();
        List<String> headings =
                chart.columns().stream().map(RowChart.Column::heading).toList();
        int indent = widths.entrySet().stream()
                .filter(column -> !isAfter(column.getKey()))
                .mapToInt(column -> column.getValue() + GAP.length())
                .sum();
        for (RowChart.Panel panel : chart.panels()) {
            lines.add(line(headings, TerminalColumns.centre(panel.title(), axisLength)));
            for (ChartRow row : panel.rows()) {
                if (row instanceof ChartRow.Entry entry) {
                    lines.add(line(entry.cells(), marks(entry.mark())));
                } else if (row instanceof ChartRow.Heading heading) {
                    lines.add(TerminalColumns.fit(heading.text(), TerminalColumns.COLUMNS));
                } else if (row instanceof ChartRow.Remark remark) {
                    lines.add(TerminalColumns.fit(remark.text(), TerminalColumns.COLUMNS));
                }
            }
            lines.addAll(chart.axis().inTerminal(indent, axisLength));
            lines.add("");
        }
        return TerminalColumns.join(lines).replace(LabelText.DIGIT_SPACE, ' ');
    }

    private String line(List<String> cells, String middle) {
        StringBuilder before = new StringBuilder();
        StringBuilder after = new StringBuilder();
        widths.forEach((column, width) -> {
            String cell = chart.columns().get(column).kind() == RowChart.Kind.TEXT_BEFORE
                    ? TerminalColumns.left(cells.get(column), width)
                    : TerminalColumns.right(cells.get(column), width);
            if (isAfter(column)) {
                after.append(GAP).append(cell);
            } else {
                before.append(cell).append(GAP);
            }
        });
        return before + middle + after;
    }

    private String marks(ChartRow.Mark mark) {
        StringBuilder marks = new StringBuilder();
        for (double cell = 0; cell < axisLength; cell++) {
            double from = chart.axis().value(cell / axisLength);
            double to = chart.axis().value((cell + 1) / axisLength);
            char drawn = mark.inTerminal(from, to);
            marks.append(drawn == ' ' && from <= 0 && 0 < to ? '┊' : drawn);
        }
        if (mark.lower() < chart.axis().from()) {
            marks.setCharAt(0, '<');
        }
        if (mark.upper() > chart.axis().to()) {
            marks.setCharAt(axisLength - 1, '>');
        }
        return marks.toString();
    }

    private boolean isAfter(int column) {
        return chart.columns().get(column).kind() == RowChart.Kind.NUMBER_AFTER;
    }
}

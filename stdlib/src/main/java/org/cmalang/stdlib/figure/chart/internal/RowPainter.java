package org.cmalang.stdlib.figure.chart.internal;

import java.util.List;
import java.util.stream.Stream;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.figure.canvas.internal.Box;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.Label;
import org.cmalang.stdlib.figure.canvas.internal.LabelText;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;

/** Draws the panels of a {@link RowChart}. The origin is at the left end of the rule under the headings. */
final class RowPainter {
    private static final double ROW = 17;
    private static final double GAP = 10;
    private static final double AXIS_LENGTH = 280;
    private static final double LONGEST_NAME = 290;
    private static final double LONGEST_CELL = 150;

    private final RowChart chart;

    /** For each column, where its texts start or end. */
    private final double[] anchors;

    private final double axisStart;
    private final double right;

    RowPainter(RowChart chart) {
        this.chart = chart;
        anchors = new double[chart.columns().size()];
        int before = (int) chart.columns().stream()
                .filter(column -> column.kind() != RowChart.Kind.NUMBER_AFTER)
                .count();
        axisStart = placeColumns(0, before, 0) + GAP;
        right = placeColumns(before, anchors.length, axisStart + AXIS_LENGTH + 1.5 * GAP) - GAP;
    }

    /** Sets some columns side by side, and returns where another would start. */
    private double placeColumns(int from, int to, double start) {
        double x = start;
        for (int index = from; index < to; index++) {
            int column = index;
            double width = Stream.concat(
                            Stream.of(heading(column)),
                            chart.panels().stream()
                                    .flatMap(RowChart.Panel::entries)
                                    .map(entry -> cell(entry, column)))
                    .mapToDouble(Label::length)
                    .max()
                    .orElseThrow();
            anchors[column] = isText(column) ? x : x + width;
            x += width + GAP;
        }
        return x;
    }

    Canvas draw(RowChart.Panel panel) {
        Execution.checkpoint();
        Canvas canvas = new Canvas();
        Canvas lines = new Canvas();
        Canvas marks = new Canvas();
        Canvas texts = new Canvas();
        List<ChartRow> rows = panel.rows();
        int last = rows.size();
        while (last > 0 && rows.get(last - 1) instanceof ChartRow.Remark) {
            last--;
        }
        double y = ROW / 4;
        double linesFrom = 0;
        for (ChartRow row : rows.subList(0, last)) {
            if (row instanceof ChartRow.Entry entry) {
                if (entry.emphasis() == ChartRow.Emphasis.SHADED) {
                    canvas.polygon(new Box(-2, y, right + 2, y + ROW).corners(), Style.fill(Palette.BAND));
                }
                entry.mark().draw(marks, chart.axis(), AXIS_LENGTH, y + ROW / 2);
                for (int column = 0; column < anchors.length; column++) {
                    texts.text(new Point(anchors[column], y + ROW / 2), cell(entry, column));
                }
            } else if (!(row instanceof ChartRow.Gap)) {
                Label line = line(row);
                texts.text(new Point(0, y + ROW / 2), line);
                if (line.length() > axisStart) {
                    verticalLines(lines, panel, linesFrom, y);
                    linesFrom = y + ROW;
                }
            }
            y += row instanceof ChartRow.Gap ? ROW / 2 : ROW;
        }
        y += ROW / 4;
        verticalLines(lines, panel, linesFrom, y);
        canvas.place(lines, 0, 0);
        canvas.place(marks, axisStart, 0);
        canvas.place(texts, 0, 0);
        frame(canvas, panel.title(), y);
        for (ChartRow remark : rows.subList(last, rows.size())) {
            canvas.text(new Point(0, canvas.bounds().bottom() + ROW / 2), line(remark));
        }
        return canvas;
    }

    private void frame(Canvas canvas, String title, double bottom) {
        for (int column = 0; column < anchors.length; column++) {
            canvas.text(new Point(anchors[column], -ROW / 2 - 1), heading(column));
        }
        Label label = Label.heading(title, AXIS_LENGTH);
        canvas.text(new Point(axisStart + AXIS_LENGTH / 2, -2 - label.thickness() / 2), label);
        canvas.line(Style.stroke(Palette.BLACK, 0.8), new Point(0, 0), new Point(right, 0));
        chart.axis().drawAcross(canvas, new Point(axisStart, bottom), AXIS_LENGTH);
    }

    /** The line at 0 and the reference line, between two heights. They are broken where a text would cross them. */
    private void verticalLines(Canvas canvas, RowChart.Panel panel, double top, double bottom) {
        verticalLine(canvas, 0, Style.stroke(Palette.DARK_GREY, 0.7), top, bottom);
        verticalLine(canvas, panel.reference(), Style.stroke(Palette.BLUE, 0.7).dashed(), top, bottom);
    }

    private void verticalLine(Canvas canvas, double rho, Style style, double top, double bottom) {
        double share = chart.axis().share(rho);
        if (share >= 0 && share <= 1 && bottom - top >= ROW) {
            double x = axisStart + share * AXIS_LENGTH;
            canvas.line(style, new Point(x, top), new Point(x, bottom));
        }
    }

    private Label line(ChartRow row) {
        return row instanceof ChartRow.Heading heading
                ? Label.of(LabelText.shorten(heading.text(), Label.SMALL, LONGEST_NAME), Label.SMALL, Label.Align.START)
                        .bold(true)
                : Label.of(((ChartRow.Remark) row).text(), Label.SMALL, Label.Align.START);
    }

    private Label heading(int column) {
        return label(chart.columns().get(column).heading(), column).bold(true);
    }

    private Label cell(ChartRow.Entry entry, int column) {
        return label(entry.cells().get(column), column).bold(entry.emphasis() == ChartRow.Emphasis.BOLD && column == 0);
    }

    private Label label(String text, int column) {
        boolean isFigure = chart.columns().get(column).kind() == RowChart.Kind.NUMBER_AFTER;
        return Label.of(
                isFigure ? text : LabelText.shorten(text, Label.SMALL, column == 0 ? LONGEST_NAME : LONGEST_CELL),
                Label.SMALL,
                isText(column) ? Label.Align.START : Label.Align.END);
    }

    private boolean isText(int column) {
        return chart.columns().get(column).kind() == RowChart.Kind.TEXT_BEFORE;
    }
}

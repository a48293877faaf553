package org.cmalang.stdlib.figure.chart.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.CanvasGrid;
import org.cmalang.stdlib.figure.canvas.internal.Drawing;
import org.cmalang.stdlib.figure.canvas.internal.Label;
import org.cmalang.stdlib.figure.canvas.internal.LabelText;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;
import org.cmalang.stdlib.text.internal.TerminalText;

/** Named rows against a scale of correlations, in one column or several: the frame of forest and strip plots. */
public final class RowChart implements Drawing {
    /** What a row shows in one column. */
    public interface Mark {
        /** The correlations at which it begins and ends. */
        double lower();

        double upper();

        /** The figures that are printed beside it. */
        String text();

        /** Draws it at this height, given where a correlation lies across the canvas. */
        void draw(Canvas canvas, DoubleUnaryOperator across, double y);

        /** Its character for the stretch between two correlations. */
        char inTerminal(double from, double to);
    }

    /**
     * A study, or a summary of the studies, which is set apart below them.
     *
     * @param size printed after the name; may be empty
     * @param marks by column; a row is left out where it has none
     */
    public record Row(String name, String size, boolean isSummary, Map<Integer, Mark> marks) {}

    private static final double ROW = 19;
    private static final double GAP = 14;
    private static final double LONGEST_NAME = 290;

    /** With more rows, three columns stand side by side. */
    private static final int STACKED_UP_TO = 12;

    private final List<String> titles;
    private final String textHeading;
    private final List<Row> rows;
    private final List<ChartAxis> axes = new ArrayList<>();

    public RowChart(List<String> titles, String textHeading, List<Row> rows) {
        this.titles = titles;
        this.textHeading = textHeading;
        this.rows = rows;
        for (int column = 0; column < titles.size(); column++) {
            axes.add(ChartAxis.ofCorrelations(
                    "Correlation",
                    marksIn(column).flatMapToDouble(mark -> DoubleStream.of(mark.lower(), mark.upper()))));
        }
    }

    private Stream<Mark> marksIn(int column) {
        return rows.stream().map(row -> row.marks().get(column)).filter(Objects::nonNull);
    }

    /** Columns share the names in bands, which are set out to come near the shape of a page. */
    @Override
    public Canvas draw() {
        int perBand = titles.size() > 3 ? 2 : rows.size() > STACKED_UP_TO ? 3 : 1;
        List<Canvas> bands = new ArrayList<>();
        for (int first = 0; first < titles.size(); first += perBand) {
            Execution.checkpoint();
            bands.add(band(
                    IntStream.range(first, Math.min(titles.size(), first + perBand))
                            .boxed()
                            .toList(),
                    Math.min(perBand, titles.size()) == 1 ? 320 : 200));
        }
        double height =
                bands.stream().mapToDouble(band -> band.bounds().height()).sum();
        return CanvasGrid.of(bands, (int) Math.max(
                1,
                Math.min(bands.size(), Math.sqrt(height / bands.get(0).bounds().width()))));
    }

    private List<Row> rowsIn(List<Integer> columns) {
        return rows.stream()
                .filter(row -> columns.stream().anyMatch(row.marks()::containsKey))
                .toList();
    }

    private Canvas band(List<Integer> columns, double width) {
        Canvas canvas = new Canvas();
        List<Row> shown = rowsIn(columns);
        double sizesEnd = widest(rows.stream().map(RowChart::name))
                + GAP
                + widest(rows.stream().map(row -> figures(row.size(), row)));
        canvas.text(
                new Point(0, -ROW / 2),
                Label.of("Study", Label.SMALL, Label.Align.START).bold(true));
        canvas.text(
                new Point(Math.max(sizesEnd, 64), -ROW / 2),
                Label.of("N", Label.SMALL, Label.Align.END).bold(true));
        for (int i = 0; i < shown.size(); i++) {
            canvas.text(new Point(0, height(shown, i)), name(shown.get(i)));
            canvas.text(
                    new Point(Math.max(sizesEnd, 64), height(shown, i)),
                    figures(shown.get(i).size(), shown.get(i)));
        }
        double right = Math.max(sizesEnd, 64);
        for (int column : columns) {
            Canvas drawn = column(column, shown, width);
            double left = right + GAP - Math.min(-GAP / 2, drawn.bounds().left());
            canvas.place(drawn, left, 0);
            right = left + drawn.bounds().right();
        }
        canvas.line(Style.stroke(Palette.BLACK, 0.8), new Point(0, 0), new Point(right, 0));
        return canvas;
    }

    private Canvas column(int column, List<Row> shown, double width) {
        Canvas canvas = new Canvas();
        ChartAxis axis = axes.get(column);

        double bottom = height(shown, shown.size() - 1) + 0.75 * ROW;
        for (ChartAxis.Tick tick : axis.ticksAcross(width)) {
            boolean isZero = Math.abs(tick.share() - axis.share(0)) < 1e-9;
            canvas.line(
                    Style.stroke(isZero ? Palette.DARK_GREY : Palette.GRID, 0.7),
                    new Point(tick.share() * width, 0),
                    new Point(tick.share() * width, bottom));
        }
        Label heading = Label.of(textHeading, Label.SMALL, Label.Align.END).bold(true);
        double textEnd = width
                + GAP / 2
                + Math.max(
                        heading.length(),
                        widest(marksIn(column).map(mark -> Label.of(mark.text(), Label.SMALL, Label.Align.END))));
        for (int i = 0; i < shown.size(); i++) {
            Mark mark = shown.get(i).marks().get(column);
            if (mark != null) {
                mark.draw(canvas, rho -> axis.share(rho) * width, height(shown, i));
                canvas.text(new Point(textEnd, height(shown, i)), Label.of(mark.text(), Label.SMALL, Label.Align.END));
            }
        }
        Label title = Label.heading(titles.get(column), width);
        canvas.text(new Point(width / 2, -2 - title.thickness() / 2), title);
        canvas.text(new Point(textEnd, -ROW / 2), heading);
        axis.drawAcross(canvas, new Point(0, bottom), width);
        return canvas;
    }

    private static double height(List<Row> shown, int index) {
        return ROW
                * (index + 0.75 + (shown.get(index).isSummary() && !shown.get(0).isSummary() ? 0.5 : 0));
    }

    private static Label name(Row row) {
        return Label.of(LabelText.shorten(row.name(), Label.SMALL, LONGEST_NAME), Label.SMALL, Label.Align.START)
                .bold(row.isSummary());
    }

    private static Label figures(String text, Row row) {
        return Label.of(text, Label.SMALL, Label.Align.END).bold(row.isSummary());
    }

    private static double widest(Stream<Label> labels) {
        return labels.mapToDouble(Label::length).max().orElse(0);
    }

    /** The columns in characters, one below the other. */
    @Override
    public Optional<String> inTerminal() {
        List<String> lines = new ArrayList<>();
        for (int column = 0; column < titles.size(); column++) {
            lines.addAll(inTerminal(column));
            lines.add("");
        }
        return Optional.of(TerminalColumns.join(lines));
    }

    private List<String> inTerminal(int column) {
        ChartAxis axis = axes.get(column);
        int names = Math.max(
                5,
                Math.min(
                        22,
                        rows.stream()
                                .mapToInt(row -> TerminalText.width(row.name()))
                                .max()
                                .orElse(0)));
        int texts = Math.max(
                textHeading.length(),
                marksIn(column).mapToInt(mark -> mark.text().length()).max().orElse(0));
        int cells = Math.max(20, TerminalColumns.COLUMNS - names - texts - 4);
        List<String> lines = new ArrayList<>();
        lines.add(TerminalColumns.left("Study", names + 2)
                + TerminalColumns.centre(titles.get(column), cells)
                + TerminalColumns.right(textHeading, texts + 2));
        for (Row row : rowsIn(List.of(column))) {
            Mark mark = Objects.requireNonNull(row.marks().get(column));
            StringBuilder line = new StringBuilder(TerminalColumns.left(row.name(), names) + "  ");
            for (double cell = 0; cell < cells; cell++) {
                double from = axis.value(cell / cells);
                double to = axis.value((cell + 1) / cells);
                char drawn = mark.inTerminal(from, to);
                line.append(drawn == ' ' && from <= 0 && 0 < to ? '┊' : drawn);
            }
            lines.add(line + TerminalColumns.right(mark.text(), texts + 2));
        }
        lines.addAll(axis.inTerminal(names + 2, cells));
        return lines;
    }
}

package org.cmalang.stdlib.figure.chart.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.CanvasGrid;
import org.cmalang.stdlib.figure.canvas.internal.Drawing;

/**
 * Rows of marks against one scale of correlations, between columns of text: the frame of forest and strip plots. Every
 * panel has the same axis and columns.
 */
public record RowChart(List<Column> columns, List<Panel> panels, ChartAxis axis) implements Drawing {
    /** Where a column stands, and how its cells are aligned. The names of the rows come first. */
    public enum Kind {
        TEXT_BEFORE,
        NUMBER_BEFORE,
        NUMBER_AFTER
    }

    public record Column(String heading, Kind kind) {}

    /**
     * The rows of one correlation.
     *
     * @param title may be empty
     * @param reference the correlation at which a dashed line runs through the rows; NaN for none
     */
    public record Panel(String title, List<ChartRow> rows, double reference) {
        Stream<ChartRow.Entry> entries() {
            return rows.stream().filter(ChartRow.Entry.class::isInstance).map(ChartRow.Entry.class::cast);
        }
    }

    /** So many rows can be read on a printed page. */
    private static final int ROWS_ON_A_PAGE = 48;

    /** The title, headings and axis of a panel are as high as so many rows. */
    private static final int ROWS_OF_A_FRAME = 5;

    /** With an axis over this range, or else over all the marks. */
    public static RowChart of(List<Column> columns, List<Panel> panels, Optional<ChartAxis> range) {
        return new RowChart(
                columns,
                panels,
                range.orElseGet(() -> ChartAxis.ofCorrelations(
                        "Correlation",
                        panels.stream()
                                .flatMap(Panel::entries)
                                .flatMapToDouble(entry -> DoubleStream.of(
                                        entry.mark().lower(), entry.mark().upper())))));
    }

    /** The texts of one column, in all panels. */
    Stream<String> cells(int column) {
        return panels.stream()
                .flatMap(Panel::entries)
                .map(entry -> entry.cells().get(column));
    }

    /** Many panels are set in a grid that has about the shape of a page. */
    @Override
    public Canvas draw() {
        List<Canvas> drawn = panels.stream().map(new RowPainter(this)::draw).toList();
        double height =
                drawn.stream().mapToDouble(panel -> panel.bounds().height()).sum();
        double columnsOfASquare = Math.sqrt(height / drawn.get(0).bounds().width());
        return CanvasGrid.of(drawn, (int) Math.max(1, Math.min(drawn.size(), columnsOfASquare)));
    }

    /** A long panel is cut into equal pieces, each with the headings and the axis. Short panels share a page. */
    @Override
    public List<Canvas> pages() {
        RowPainter painter = new RowPainter(this);
        List<List<Canvas>> pages = new ArrayList<>();
        int room = 0;
        for (Panel piece : panels.stream().flatMap(RowChart::pieces).toList()) {
            int needed = piece.rows().size() + ROWS_OF_A_FRAME;
            if (needed > room) {
                pages.add(new ArrayList<>());
                room = ROWS_ON_A_PAGE + ROWS_OF_A_FRAME;
            }
            pages.get(pages.size() - 1).add(painter.draw(piece));
            room -= needed;
        }
        return pages.stream().map(page -> CanvasGrid.of(page, 1)).toList();
    }

    private static Stream<Panel> pieces(Panel panel) {
        List<ChartRow> rows = panel.rows();
        int count = (rows.size() + ROWS_ON_A_PAGE - 1) / ROWS_ON_A_PAGE;
        IntUnaryOperator start = piece -> {
            int row = piece * rows.size() / count;
            return row > 0 && rows.get(row - 1) instanceof ChartRow.Heading ? row - 1 : row;
        };
        return IntStream.range(0, count)
                .mapToObj(piece -> new Panel(
                        panel.title(),
                        rows.subList(start.applyAsInt(piece), start.applyAsInt(piece + 1)),
                        panel.reference()));
    }

    @Override
    public Optional<String> inTerminal() {
        return Optional.of(new RowText(this).text());
    }
}

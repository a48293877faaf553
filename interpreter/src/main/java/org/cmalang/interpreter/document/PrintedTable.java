package org.cmalang.interpreter.document;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.figure.canvas.internal.LabelText;

/**
 * A table, or some of its columns, in a size that fits the width of a page.
 *
 * @param fontSize in points
 * @param rows the texts of the cells, in which a line feed starts a second line
 */
record PrintedTable(int fontSize, List<Column> columns, List<List<String>> rows) {
    /** The width between margins of an inch on A4 paper, in points. US Letter is a little wider. */
    static final double PAGE_WIDTH = 451;

    /** The space on each side of a cell's text, as a share of the font size. */
    static final double PADDING = 0.45;

    /** A table of up to this many rows is kept on one page. */
    private static final int SHORT = 25;

    private static final int LARGEST_FONT = 10;
    private static final int SMALLEST_FONT = 7;

    /** The font of a table that has to be split anyway. */
    private static final int SPLIT_FONT = 8;

    /** A longer text or heading is wrapped, in multiples of the font size. */
    private static final double LONGEST_TEXT = 20;

    private static final double LONGEST_HEADING = 9;

    /** With more columns, a sample size stands below its number of studies. */
    private static final int MOST_COLUMNS_WITH_ONE_LINE = 7;

    /** Helvetica, Times and Computer Modern are at most this share as wide as the font of {@link LabelText}. */
    private static final double NARROWER = 0.9;

    /** But the capitals of Times, as in RMSEA, are wider by this factor. */
    private static final double WIDER_CAPITALS = 1.15;

    /**
     * One column of the table.
     *
     * @param width that of its text, as a multiple of the font size
     */
    record Column(String heading, boolean isNumeric, double width) {
        double paddedWidth() {
            return width + 2 * PADDING;
        }
    }

    /** The table in the largest font that fits, or else in parts, each of which repeats the first column. */
    static List<PrintedTable> of(Table table) {
        boolean isWide = table.headings().size() > MOST_COLUMNS_WITH_ONE_LINE;
        List<List<String>> rows = table.rows().stream()
                .map(row -> row.stream().map(cell -> text(cell, isWide)).toList())
                .toList();
        List<Column> columns = IntStream.range(0, table.headings().size())
                .mapToObj(index -> column(table, index, rows))
                .toList();
        int size = (int) Math.min(LARGEST_FONT, PAGE_WIDTH / width(columns));
        return size >= SMALLEST_FONT
                ? List.of(new PrintedTable(size, columns, rows))
                : new PrintedTable(SPLIT_FONT, columns, rows).split();
    }

    boolean isShort() {
        return rows.size() <= SHORT;
    }

    boolean hasHeadings() {
        return columns.stream().anyMatch(column -> !column.heading().isEmpty());
    }

    /** The width of the widest line, as a multiple of the font size. */
    static double width(String text) {
        return text.lines()
                .mapToDouble(line -> LabelText.width(line, NARROWER))
                .max()
                .orElse(0);
    }

    private static double width(List<Column> columns) {
        return columns.stream().mapToDouble(Column::paddedWidth).sum();
    }

    private static String text(Cell cell, boolean isWide) {
        String text = PlainText.line(Apa.cell(cell));
        return isWide && cell instanceof Cell.Sample ? text.replace(' ', '\n') : text;
    }

    private static Column column(Table table, int index, List<List<String>> rows) {
        String heading = PlainText.line(table.headings().get(index));
        boolean isCapitals = heading.length() > 2 && heading.chars().allMatch(Character::isUpperCase);
        double longestWord = width(heading.replace(' ', '\n')) * (isCapitals ? WIDER_CAPITALS : 1);
        double widest = Math.max(longestWord, Math.min(LONGEST_HEADING, width(heading)));
        for (List<String> row : rows) {
            widest = Math.max(widest, width(row.get(index)));
        }
        return new Column(heading, table.isNumeric(index), Math.min(LONGEST_TEXT, widest));
    }

    /** Parts of about equal width. */
    private List<PrintedTable> split() {
        double room = PAGE_WIDTH / fontSize - columns.get(0).paddedWidth();
        double total = width(columns.subList(1, columns.size()));
        double share = total / Math.ceil(total / room);
        List<PrintedTable> parts = new ArrayList<>();
        for (int from = 1, to = 2; from < columns.size(); from = to++) {
            while (to < columns.size()
                    && width(columns.subList(from, to)) < share
                    && width(columns.subList(from, to + 1)) <= room) {
                to++;
            }
            parts.add(part(from, to));
        }
        return parts;
    }

    /** A later part leaves out the rows in which it has nothing to show, such as the top of a triangle. */
    private PrintedTable part(int from, int to) {
        return new PrintedTable(
                fontSize,
                withFirst(columns, from, to),
                rows.stream()
                        .filter(row ->
                                from == 1 || !row.subList(from, to).stream().allMatch(String::isEmpty))
                        .map(row -> withFirst(row, from, to))
                        .toList());
    }

    private static <T> List<T> withFirst(List<T> all, int from, int to) {
        return Stream.concat(Stream.of(all.get(0)), all.subList(from, to).stream())
                .toList();
    }
}

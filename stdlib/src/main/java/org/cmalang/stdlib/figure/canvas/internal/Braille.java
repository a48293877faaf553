package org.cmalang.stdlib.figure.canvas.internal;

import java.util.List;

/** A drawing in Braille characters, each of which is two dots wide and four high. Places run from 0 to 1, y upwards. */
public final class Braille {
    private static final int BLANK = 0x2800;
    private static final int[][] DOT_BITS = {{0x01, 0x02, 0x04, 0x40}, {0x08, 0x10, 0x20, 0x80}};

    private final int columns;
    private final int rows;
    private final int[][] dots;
    private final char[][] symbols;

    public Braille(int columns, int rows) {
        this.columns = columns;
        this.rows = rows;
        dots = new int[rows][columns];
        symbols = new char[rows][columns];
    }

    /** Joins the points, setting every dot on the way if {@code period} is 1 and leaving gaps if it is more. */
    public void line(List<Point> points, int period) {
        int passed = 0;
        long lastX = -1;
        long lastY = -1;
        for (int i = 1; i < points.size(); i++) {
            Point step = points.get(i).minus(points.get(i - 1));
            int parts = 1 + (int) Math.min(4000, 2 * Math.hypot(2 * columns * step.x(), 4 * rows * step.y()));
            for (int part = 0; part <= parts; part++) {
                Point point = points.get(i - 1).plus((double) part / parts, step);
                long x = Math.round(point.x() * (2 * columns - 1));
                long y = Math.round((1 - point.y()) * (4 * rows - 1));
                boolean moved = x != lastX || y != lastY;
                if (moved && passed++ % period == 0 && x >= 0 && x < 2L * columns && y >= 0 && y < 4L * rows) {
                    dots[(int) y / 4][(int) x / 2] |= DOT_BITS[(int) x % 2][(int) y % 4];
                }
                lastX = x;
                lastY = y;
            }
        }
    }

    /** A character that hides the dots of its cell. */
    public void symbol(Point point, char symbol) {
        if (point.x() >= 0 && point.x() <= 1 && point.y() >= 0 && point.y() <= 1) {
            symbols[rowOf(point.y())][(int) Math.round(point.x() * (2 * columns - 1)) / 2] = symbol;
        }
    }

    public int rowOf(double y) {
        return (int) Math.round((1 - y) * (4 * rows - 1)) / 4;
    }

    public String row(int row) {
        StringBuilder text = new StringBuilder();
        for (int column = 0; column < columns; column++) {
            char pattern = dots[row][column] == 0 ? ' ' : (char) (BLANK + dots[row][column]);
            text.append(symbols[row][column] == 0 ? pattern : symbols[row][column]);
        }
        return text.toString();
    }
}

package org.cmalang.stdlib.figure.canvas.internal;

import java.util.Arrays;
import java.util.List;

/** Sets canvases in rows and columns with their origins in line, each as far from the next as their labels need. */
public final class CanvasGrid {
    private static final double GAP = 20;

    private CanvasGrid() {}

    public static Canvas of(List<Canvas> cells, int columns) {
        Box[] columnBounds = new Box[columns];
        Box[] rowBounds = new Box[(cells.size() + columns - 1) / columns];
        Arrays.fill(columnBounds, new Box(0, 0, 0, 0));
        Arrays.fill(rowBounds, new Box(0, 0, 0, 0));
        for (int i = 0; i < cells.size(); i++) {
            columnBounds[i % columns] =
                    columnBounds[i % columns].union(cells.get(i).bounds());
            rowBounds[i / columns] = rowBounds[i / columns].union(cells.get(i).bounds());
        }
        Canvas grid = new Canvas();
        double x = 0;
        double y = 0;
        for (int i = 0; i < cells.size(); i++) {
            int column = i % columns;
            int row = i / columns;
            x = column == 0 ? 0 : x + columnBounds[column - 1].right() + GAP - columnBounds[column].left();
            y += column > 0 || row == 0 ? 0 : rowBounds[row - 1].bottom() + GAP - rowBounds[row].top();
            grid.place(cells.get(i), x, y);
        }
        return grid;
    }

    /** The number of columns that suits a page: up to three, and more only for very many panels. */
    public static int columnsFor(int panels) {
        return panels == 4 ? 2 : Math.max(Math.min(panels, 3), (int) Math.round(Math.sqrt(panels / 1.5)));
    }
}

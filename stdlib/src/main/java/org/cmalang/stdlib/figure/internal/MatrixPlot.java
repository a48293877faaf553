package org.cmalang.stdlib.figure.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.figure.canvas.internal.Box;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.Label;
import org.cmalang.stdlib.figure.canvas.internal.LabelText;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;
import org.cmalang.stdlib.figure.chart.internal.ChartAxis;
import org.cmalang.stdlib.matrix.CorrelationMatrix;

/** A heat map of a correlation matrix, as its lower triangle. */
public final class MatrixPlot {
    /** Up to this many variables, each cell has room for its number. */
    private static final int NUMBERS_UP_TO = 20;

    private static final double KEY_WIDTH = 180;

    private MatrixPlot() {}

    /** {@code origin} completes the caption's "Heat map of ...". An unknown correlation is shown as NA. */
    public static Figure of(CorrelationMatrix rho, List<String> variables, String origin) {
        if (rho.size() < 3) {
            throw new AnalysisException(
                    "a heat map needs three or more variables, and there are only 2",
                    "For a single correlation use " + Setting.PLOT.with("forest") + " or "
                            + Setting.PLOT.with("likelihood") + ".");
        }
        return Figure.of(
                "Heat map of " + origin + "."
                        + (rho.isComplete() ? "" : " No study reports the cells that are struck through."),
                () -> draw(rho, variables));
    }

    private static Canvas draw(CorrelationMatrix rho, List<String> variables) {
        int p = rho.size();
        double cell = p > NUMBERS_UP_TO ? 16 : p > 7 ? 42 : 62;
        List<Label> names = variables.stream()
                .map(name -> Label.of(ShownPairs.variable(name), p > 7 ? Label.SMALL : Label.NORMAL, Label.Align.END))
                .toList();
        boolean turned = names.subList(0, p - 1).stream().anyMatch(name -> name.length() > cell - 3);
        Canvas canvas = new Canvas();
        for (int row = 1; row < p; row++) {
            Execution.checkpoint();
            double middle = (row - 0.5) * cell;
            Label below = names.get(row - 1);
            canvas.text(new Point(-7, middle), names.get(row));
            canvas.text(
                    new Point(middle, (p - 1) * cell + (turned ? 7 : 13)),
                    turned ? below.turned() : Label.of(below.lines().get(0), below.size(), Label.Align.MIDDLE));
            for (int column = 0; column < row; column++) {
                drawCell(canvas, new Point((column + 0.5) * cell, middle), cell, rho.get(row, column));
            }
        }
        Canvas key = new Canvas();
        key.gradient(
                new Box(0, -10, KEY_WIDTH, 0),
                IntStream.rangeClosed(0, 8)
                        .mapToObj(i -> new Canvas.Stop(i / 8.0, Palette.diverging(i / 4.0 - 1)))
                        .toList());
        ChartAxis.between(-1, 1).drawAcross(key, new Point(0, 0), KEY_WIDTH);
        canvas.place(key, ((p - 1) * cell - KEY_WIDTH) / 2, canvas.bounds().bottom() + 26);
        return canvas;
    }

    private static void drawCell(Canvas canvas, Point centre, double size, double r) {
        List<Point> corners =
                Box.around(centre, size / 2 - 0.75, size / 2 - 0.75).corners();
        if (Double.isNaN(r)) {
            canvas.polygon(corners, Style.stroke(Palette.GRID, 0.8));
            canvas.line(Style.stroke(Palette.LIGHT_GREY, 0.8), corners.get(1), corners.get(3));
            return;
        }
        canvas.polygon(corners, Style.fill(Palette.diverging(r)));
        if (size > 2 * Label.SMALL) {
            String number = LabelText.decimal(r, size > 50 && Math.abs(r) >= 0.995 ? 4 : 2)
                    .replace("0.", ".");
            canvas.text(
                    centre,
                    Label.of(number, size > 50 ? Label.NORMAL : Label.SMALL, Label.Align.MIDDLE)
                            .in(Math.abs(r) > 0.8 ? Palette.WHITE : Palette.BLACK));
        }
    }
}

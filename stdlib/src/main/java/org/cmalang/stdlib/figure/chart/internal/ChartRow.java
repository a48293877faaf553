package org.cmalang.stdlib.figure.chart.internal;

import java.util.List;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;

/** One line of a {@link RowChart}. */
public sealed interface ChartRow {
    /** What a row shows against the axis. */
    interface Mark {
        /** The correlation at which it begins. */
        double lower();

        double upper();

        /** Draws it at this height, on an axis that runs from 0 to {@code width}. It may reach beyond the axis. */
        void draw(Canvas canvas, ChartAxis axis, double width, double y);

        /** Its character for the part of the axis between two correlations. */
        char inTerminal(double from, double to);
    }

    enum Emphasis {
        NONE,
        /** On a grey band, which shows that neighbouring rows belong together. */
        SHADED,
        BOLD
    }

    /**
     * A mark between texts.
     *
     * @param cells one for each column of the chart
     */
    record Entry(List<String> cells, Mark mark, Emphasis emphasis) implements ChartRow {}

    /** The name of the group of rows below it. */
    record Heading(String text) implements ChartRow {}

    /** A line of small print, such as a test. It may be as wide as the chart. */
    record Remark(String text) implements ChartRow {}

    /** Half a line of space. */
    record Gap() implements ChartRow {}
}

package org.cmalang.stdlib.figure.chart.internal;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.Grid;

/** Panels in a grid over one legend. */
public final class Sheet {
    private final List<Panel> panels;
    private final Legend legend;

    /** The legend's title names what the areas show; it may be empty. */
    public Sheet(List<Panel> panels, String legendTitle) {
        this.panels = panels;
        legend = new Legend(legendTitle, panels.stream().flatMap(panel -> panel.series().stream()));
    }

    /** Wide panels, as suit curves. */
    public Canvas draw() {
        double width = panels.size() == 1 ? 480 : 240;
        return withLegend(drawPanels(width, panels.size() == 1 ? 290 : 180));
    }

    public List<Canvas> drawPanels(double width, double height) {
        return panels.stream().map(panel -> panel.draw(width, height)).toList();
    }

    /** Sets out these drawings, which may be others than the panels. */
    public Canvas withLegend(List<Canvas> drawings) {
        Canvas canvas = Grid.of(drawings, Grid.columnsFor(drawings.size()));
        canvas.placeBelow(legend.draw(canvas.bounds().width()), 12);
        return canvas;
    }

    public String sketch() {
        List<String> lines = new ArrayList<>();
        for (Panel panel : panels) {
            lines.addAll(panel.sketch(legend.numbered()));
            lines.add("");
        }
        lines.addAll(legend.sketch());
        return Terminal.join(lines);
    }
}

package org.cmalang.stdlib.figure.chart.internal;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.CanvasGrid;

/** Panels in a grid over one legend. */
public final class PanelGrid {
    private final List<ChartPanel> panels;
    private final Legend legend;

    /** The legend's title names what the areas show; it may be empty. */
    public PanelGrid(List<ChartPanel> panels, String legendTitle) {
        this.panels = panels;
        legend = new Legend(legendTitle, panels.stream().flatMap(panel -> panel.series().stream()));
    }

    /** Draws wide panels, which suit curves. */
    public Canvas draw() {
        double width = panels.size() == 1 ? 480 : 240;
        return withLegend(drawPanels(width, panels.size() == 1 ? 290 : 180));
    }

    public List<Canvas> drawPanels(double width, double height) {
        return panels.stream().map(panel -> panel.draw(width, height)).toList();
    }

    /** Arranges these drawings above the legend. They need not be the panels. */
    public Canvas withLegend(List<Canvas> drawings) {
        Canvas canvas = CanvasGrid.of(drawings, CanvasGrid.columnsFor(drawings.size()));
        canvas.placeBelow(legend.draw(canvas.bounds().width()), 12);
        return canvas;
    }

    public String inTerminal() {
        List<String> lines = new ArrayList<>();
        for (ChartPanel panel : panels) {
            lines.addAll(panel.inTerminal(legend.numbered()));
            lines.add("");
        }
        lines.addAll(legend.inTerminal());
        return TerminalColumns.join(lines);
    }
}

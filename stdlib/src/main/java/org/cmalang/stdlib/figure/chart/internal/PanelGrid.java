package org.cmalang.stdlib.figure.chart.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.CanvasGrid;
import org.cmalang.stdlib.figure.canvas.internal.Drawing;

/** Panels in a grid over one legend. */
public final class PanelGrid implements Drawing {
    /** Three columns of four panels. */
    private static final int PANELS_ON_A_PAGE = 12;

    private final List<ChartPanel> panels;
    private final Legend legend;

    /** The legend's title names what the areas show; it may be empty. */
    public PanelGrid(List<ChartPanel> panels, String legendTitle) {
        this.panels = panels;
        legend = new Legend(legendTitle, panels.stream().flatMap(panel -> panel.series().stream()));
    }

    @Override
    public Canvas draw() {
        return withLegend(drawWidePanels());
    }

    @Override
    public List<Canvas> pages() {
        List<Canvas> drawn = drawWidePanels();
        List<Canvas> pages = new ArrayList<>();
        for (int first = 0; first < drawn.size(); first += PANELS_ON_A_PAGE) {
            pages.add(withLegend(drawn.subList(first, Math.min(drawn.size(), first + PANELS_ON_A_PAGE))));
        }
        return pages;
    }

    private List<Canvas> drawWidePanels() {
        return panels.size() == 1 ? drawPanels(480, 290) : drawPanels(240, 180);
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

    /** These drawings {@linkplain #withLegend above the legend}. A terminal still shows the panels. */
    public Drawing showing(List<Canvas> drawings) {
        return new Drawing() {
            @Override
            public Canvas draw() {
                return withLegend(drawings);
            }

            @Override
            public Optional<String> inTerminal() {
                return PanelGrid.this.inTerminal();
            }
        };
    }

    @Override
    public Optional<String> inTerminal() {
        List<String> lines = new ArrayList<>();
        for (ChartPanel panel : panels) {
            lines.addAll(panel.inTerminal(legend.numbered()));
            lines.add("");
        }
        lines.addAll(legend.inTerminal());
        return Optional.of(TerminalColumns.join(lines));
    }
}

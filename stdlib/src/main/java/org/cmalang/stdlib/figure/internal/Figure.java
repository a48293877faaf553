package org.cmalang.stdlib.figure.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.Drawing;
import org.cmalang.stdlib.figure.canvas.internal.Pdf;
import org.cmalang.stdlib.figure.canvas.internal.Png;
import org.cmalang.stdlib.figure.canvas.internal.Svg;
import org.cmalang.stdlib.io.internal.WholeFile;
import org.cmalang.stdlib.model.Model;

/** A finished picture. It carries no title, since journals set the {@link #caption} themselves. */
public final class Figure {
    public static final int LEAST_DPI = 30;
    public static final int MOST_DPI = 1200;

    /** A part of a figure that can be read on one printed page. Its size is in pixels, 96 to the inch. */
    public static final class Page {
        private final Canvas canvas;
        private final String caption;

        private Page(Canvas canvas, String caption) {
            this.canvas = canvas;
            this.caption = caption;
        }

        public double width() {
            return canvas.page().width();
        }

        public double height() {
            return canvas.page().height();
        }

        public String svg() {
            return Svg.of(canvas, caption);
        }

        /** Returns warnings about its resolution and letters. */
        public List<String> writePng(int dpi, OutputStream out) throws IOException {
            return Png.write(svg(), dpi, out);
        }
    }

    private final String caption;
    private final Drawing drawing;
    private final List<String> warnings;

    private Figure(String caption, Drawing drawing, List<String> warnings) {
        this.caption = caption;
        this.drawing = drawing;
        this.warnings = warnings;
    }

    /** The figure is drawn only when it is asked for. */
    static Figure of(String caption, Drawing drawing) {
        return new Figure(caption, drawing, List.of());
    }

    /** With a last sentence in its caption that names the model. */
    public Figure ofModel(Model model) {
        return noting("Model: " + model.description() + ".");
    }

    /** With one more sentence in its caption. */
    public Figure noting(String sentence) {
        return new Figure(caption + " " + sentence, drawing, warnings);
    }

    Figure warning(List<String> cautions) {
        return new Figure(caption, drawing, List.copyOf(cautions));
    }

    /** Whole sentences that say what is shown and how it was computed. */
    public String caption() {
        return caption;
    }

    /** A whole SVG document, which can also stand inside HTML. */
    public String svg() {
        return Svg.of(drawing.draw(), caption);
    }

    /** The figure as one page, or as several if it has too many rows or panels for one. */
    public List<Page> pages() {
        return drawing.pages().stream().map(canvas -> new Page(canvas, caption)).toList();
    }

    /** The picture in 78 columns of Unicode characters, if it is of a kind that a terminal can show. */
    public Optional<String> terminal() {
        return drawing.inTerminal();
    }

    /** What was left out of the picture, or makes it doubtful. */
    public List<String> warnings() {
        return warnings;
    }

    /** Writes the file whole or not at all. */
    public void writeSvg(Path file) {
        WholeFile.write(file, svg());
    }

    /** Writes the file whole or not at all, and returns warnings about its letters. */
    public List<String> writePdf(Path file) {
        List<String> cautions = new ArrayList<>();
        WholeFile.writeBytes(file, out -> cautions.addAll(Pdf.write(drawing.draw(), caption, out)));
        return cautions;
    }

    /** Writes the file whole or not at all, and returns warnings about its resolution and letters. */
    public List<String> writePng(Path file, int dpi) {
        if (dpi < LEAST_DPI || dpi > MOST_DPI) {
            throw new AnalysisException(
                    "a resolution of " + dpi + " dots per inch is out of range",
                    "Choose from " + LEAST_DPI + " to " + MOST_DPI + "; journals ask for 300 or 600.");
        }
        List<String> cautions = new ArrayList<>();
        WholeFile.writeBytes(file, out -> cautions.addAll(Png.write(svg(), dpi, out)));
        return cautions;
    }
}

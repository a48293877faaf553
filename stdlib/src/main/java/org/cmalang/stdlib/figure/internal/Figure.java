package org.cmalang.stdlib.figure.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.Png;
import org.cmalang.stdlib.io.internal.WholeFile;

/** A finished picture. It carries no title, since journals set the {@link #caption} themselves. */
public final class Figure {
    public static final int LEAST_DPI = 30;
    public static final int MOST_DPI = 1200;

    private final String caption;
    private final Supplier<Canvas> drawing;
    private final Supplier<Optional<String>> inTerminal;
    private final List<String> warnings;

    private Figure(
            String caption, Supplier<Canvas> drawing, Supplier<Optional<String>> inTerminal, List<String> warnings) {
        this.caption = caption;
        this.drawing = drawing;
        this.inTerminal = inTerminal;
        this.warnings = warnings;
    }

    static Figure of(String caption, Supplier<Canvas> drawing) {
        return new Figure(caption, drawing, Optional::empty, List.of());
    }

    Figure withTerminalForm(Supplier<String> characters) {
        return new Figure(caption, drawing, () -> Optional.of(characters.get()), warnings);
    }

    Figure warning(List<String> cautions) {
        return new Figure(caption, drawing, inTerminal, List.copyOf(cautions));
    }

    /** Whole sentences that say what is shown and how it was computed. */
    public String caption() {
        return caption;
    }

    /** A whole SVG document, which can also stand inside HTML. */
    public String svg() {
        return drawing.get().svg(caption);
    }

    /** The picture in 78 columns of Unicode characters, if it is of a kind that a terminal can show. */
    public Optional<String> terminal() {
        return inTerminal.get();
    }

    /** What was left out of the picture, or makes it doubtful. */
    public List<String> warnings() {
        return warnings;
    }

    /** Writes the file whole or not at all. */
    public void writeSvg(Path file) {
        WholeFile.write(file, svg());
    }

    /** Writes the file whole or not at all, and returns warnings about its resolution and letters. */
    public List<String> writePng(Path file, int dpi) {
        if (dpi < LEAST_DPI || dpi > MOST_DPI) {
            throw new AnalysisException(
                    "dpi=" + dpi + " is out of range",
                    "Choose from " + LEAST_DPI + " to " + MOST_DPI + " dots per inch; journals ask for 300 or 600.");
        }
        List<String> cautions = new ArrayList<>();
        WholeFile.writeBytes(file, out -> cautions.addAll(Png.write(svg(), dpi, out)));
        return cautions;
    }
}

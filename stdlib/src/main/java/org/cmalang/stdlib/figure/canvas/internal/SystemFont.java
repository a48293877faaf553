package org.cmalang.stdlib.figure.canvas.internal;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.util.List;
import org.cmalang.stdlib.AnalysisException;

/** The machine's own sans-serif font, for which Java finds the letters of every script that is installed. */
final class SystemFont {
    static {
        // Otherwise a DISPLAY that is set but out of reach stops the drawing.
        System.getProperties().putIfAbsent("java.awt.headless", "true");
    }

    static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);

    private SystemFont() {}

    /** The font at this size, or an error if the machine has no fonts. */
    static Font of(boolean isBold, int size) {
        try {
            Font font = new Font(Font.SANS_SERIF, isBold ? Font.BOLD : Font.PLAIN, size);
            font.createGlyphVector(UNHINTED, "r");
            return font;
        } catch (RuntimeException | LinkageError | InternalError noFonts) {
            throw new AnalysisException(
                    "this figure needs fonts, and Java finds none on this machine",
                    "Write an SVG or HTML file, which needs none, or install fontconfig and a font such as DejaVu Sans.");
        }
    }

    /** A warning if the font cannot show all of this text. */
    static List<String> check(String text) {
        return of(false, 1).canDisplayUpTo(text) < 0
                ? List.of()
                : List.of(
                        "this machine's fonts lack some letters of the names, so the figure shows boxes in their place; "
                                + "install a font for that script, or write an SVG file");
    }
}

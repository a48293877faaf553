package org.cmalang.repl.console;

import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.cmalang.interpreter.render.TextRenderer;

/**
 * Standard output or standard error, and what it can show.
 *
 * @param terminal whether it is a terminal that can redraw a line
 * @param width the columns of the page
 */
public record Output(Sink bytes, Charset charset, boolean terminal, boolean colour, int width) {
    private static final int NARROWEST = 20;

    /** UTF-8 without colour, as for a file. */
    public static Output plain(OutputStream bytes) {
        return new Output(new Sink(bytes), StandardCharsets.UTF_8, false, false, TextRenderer.PLAIN.width());
    }

    public Output withoutColour() {
        return new Output(bytes, charset, terminal, false, width);
    }

    /** Keeps its width where a terminal reports none, or too little to be true. */
    public Output withWidth(int columns) {
        return new Output(bytes, charset, terminal, colour, columns < NARROWEST ? width : columns);
    }

    public void print(String text) {
        String encodable = charset.equals(StandardCharsets.UTF_8) ? text : LookAlikes.fit(text, charset);
        byte[] encoded = encodable.getBytes(charset);
        bytes.write(encoded, 0, encoded.length);
    }
}

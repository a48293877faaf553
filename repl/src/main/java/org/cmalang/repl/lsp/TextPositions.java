package org.cmalang.repl.lsp;

import java.net.URI;
import java.nio.file.Path;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** Between a script's offsets and the protocol's positions. Both count UTF-16 units. */
final class TextPositions {
    private TextPositions() {}

    /** A position past the end of its line, or of the text, means that end. */
    static int offset(Script script, Position position) {
        String text = script.text();
        int start = 0;
        for (int line = 0; line < position.getLine(); line++) {
            start = text.indexOf('\n', start) + 1;
            if (start == 0) {
                return text.length();
            }
        }
        int lineFeed = text.indexOf('\n', start);
        return start
                + Math.max(0, Math.min(position.getCharacter(), (lineFeed < 0 ? text.length() : lineFeed) - start));
    }

    static Range range(Location location) {
        String text = location.script().text();
        int lastLine = location.line()
                + (int) location.text().chars().filter(c -> c == '\n').count();
        return new Range(position(text, location.line(), location.start()), position(text, lastLine, location.end()));
    }

    private static Position position(String text, int line, int offset) {
        return new Position(line - 1, offset - text.lastIndexOf('\n', offset - 1) - 1);
    }

    /** A document that is not a file, such as an unsaved one, has its paths relative to the working folder. */
    static Script script(String uri, String text) {
        Path file;
        try {
            file = uri.startsWith("file:") ? Path.of(URI.create(uri)) : null;
        } catch (IllegalArgumentException malformed) {
            file = null;
        }
        // A script would drop a byte-order mark, which the editor counts.
        return new Script(file == null ? uri : file.toString(), text.replace('\uFEFF', ' '), file);
    }
}

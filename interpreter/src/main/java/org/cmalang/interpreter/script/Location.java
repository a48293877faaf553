package org.cmalang.interpreter.script;

import org.cmalang.stdlib.AnalysisException;

/**
 * A stretch of a script. Lines and columns count from 1.
 *
 * @param start the offset of its first character in the script's text
 * @param end the offset after its last
 */
public record Location(Script script, int line, int start, int end) implements AnalysisException.Position {
    /** Counts characters as a reader does, also those beyond the basic plane. */
    public int column() {
        return script.text().codePointCount(lineStart(), start) + 1;
    }

    public String text() {
        return script.text().substring(start, end);
    }

    /** The whole line on which the stretch starts. */
    public String lineText() {
        return script.text().substring(lineStart(), lineEnd());
    }

    /** How many characters of {@link #lineText} to underline: at least one. */
    public int width() {
        return Math.max(1, script.text().codePointCount(start, Math.min(end, lineEnd())));
    }

    public boolean contains(Location other) {
        return start <= other.start && other.end <= end && script.equals(other.script);
    }

    private int lineStart() {
        return script.text().lastIndexOf('\n', start - 1) + 1;
    }

    private int lineEnd() {
        int lineFeed = script.text().indexOf('\n', start);
        return lineFeed < 0 ? script.text().length() : lineFeed;
    }

    @Override
    public String toString() {
        return script.name() + ":" + line + ":" + column();
    }
}

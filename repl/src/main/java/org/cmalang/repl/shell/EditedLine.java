package org.cmalang.repl.shell;

import java.util.List;
import org.jline.reader.CompletingParsedLine;

/** An entry as JLine wants it parsed: the one word that a completion would replace. */
record EditedLine(String line, int cursor, int wordStart) implements CompletingParsedLine {
    @Override
    public String word() {
        return line.substring(wordStart, cursor);
    }

    @Override
    public int wordCursor() {
        return cursor - wordStart;
    }

    @Override
    public int wordIndex() {
        return 0;
    }

    @Override
    public List<String> words() {
        return List.of(word());
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
        return candidate;
    }

    @Override
    public int rawWordCursor() {
        return wordCursor();
    }

    @Override
    public int rawWordLength() {
        return wordCursor();
    }
}

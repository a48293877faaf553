package org.cmalang.repl.shell;

import java.util.List;
import org.jline.reader.CompletingParsedLine;

/**
 * Where the cursor stands in an entry that is still being typed, and so may not parse.
 *
 * @param statementStart the offset at which the cursor's statement begins
 * @param wordStart the offset of the word before the cursor, or of the text of the string that it is in
 */
record Caret(String line, int cursor, int statementStart, int wordStart, Within within)
        implements CompletingParsedLine {
    enum Within {
        CODE,
        STRING,
        COMMENT,
        /** A line such as {@code :load file}, whose words are separated by spaces alone. */
        DIRECTIVE
    }

    static Caret in(String line, int cursor) {
        if (line.startsWith(":")) {
            int space = line.indexOf(' ');
            return new Caret(line, cursor, 0, space >= 0 && space < cursor ? space + 1 : 0, Within.DIRECTIVE);
        }
        Within within = Within.CODE;
        int statement = 0;
        int word = 0;
        int depth = 0;
        for (int i = 0; i < cursor; i++) {
            char c = line.charAt(i);
            if (within == Within.STRING && c == '\\') {
                i++;
            } else if (c == '\n' || (within == Within.STRING && c == '"')) {
                within = Within.CODE;
                word = i + 1;
                statement = c == '\n' && depth <= 0 ? word : statement;
            } else if (within == Within.CODE && !isWordPart(c)) {
                within = c == '"' ? Within.STRING : c == '#' ? Within.COMMENT : Within.CODE;
                word = i + 1;
                depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
                statement = c == ';' || c == '{' || c == '}' ? word : statement;
            }
        }
        return new Caret(line, cursor, statement, word, within);
    }

    static boolean isWordPart(int c) {
        return Character.isUnicodeIdentifierPart(c);
    }

    /** The statement up to the word, without the quote that opens a string. */
    String before() {
        return line.substring(statementStart, within == Within.STRING ? wordStart - 1 : wordStart);
    }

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

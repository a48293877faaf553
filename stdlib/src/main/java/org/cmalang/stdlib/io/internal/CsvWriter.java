package org.cmalang.stdlib.io.internal;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes CSV as RFC 4180 has it, with line feeds. Text that a spreadsheet would run as a formula gets an apostrophe
 * before it; so does text that starts with one, so that dropping one leading apostrophe always restores the text.
 */
public final class CsvWriter {
    private static final char TEXT_MARK = '\'';
    private static final String FORMULA_STARTS = "=+-@＝＋－＠";

    /** Up to here a whole number is exact as a double, and is written without a point or an exponent. */
    private static final double LARGEST_WHOLE = 1e15;

    private final Writer out;
    private boolean inRow;

    private CsvWriter(Writer out) {
        this.out = out;
    }

    /** Writes the file {@linkplain WholeFile whole or not at all}. */
    public static void write(Path file, WholeFile.Content<CsvWriter> rows) {
        WholeFile.writeText(file, out -> rows.writeTo(new CsvWriter(out)));
    }

    /** The text that a cell written by this class stands for. */
    public static String unmark(String cell) {
        return isMarked(cell) ? cell.substring(1) : cell;
    }

    public static boolean isMarked(String cell) {
        return !cell.isEmpty() && cell.charAt(0) == TEXT_MARK;
    }

    /** A whole row of text, such as the headings. */
    public void row(List<String> cells) throws IOException {
        for (String cell : cells) {
            text(cell);
        }
        endRow();
    }

    public CsvWriter text(String text) throws IOException {
        String bare = text.strip();
        boolean risky = bare.length() != text.length()
                || isMarked(text)
                || (!bare.isEmpty() && FORMULA_STARTS.indexOf(bare.charAt(0)) >= 0);
        return risky ? markedText(text) : cell(quoted(text));
    }

    /** Text that must not be taken for a number or a gap, whatever it looks like. */
    public CsvWriter markedText(String text) throws IOException {
        return cell(quoted(TEXT_MARK + text));
    }

    /** In the fewest digits that read back as the same double, on any JDK. NaN is an empty cell. */
    public CsvWriter number(double x) throws IOException {
        if (!Double.isFinite(x)) {
            return cell(Double.isNaN(x) ? "" : x > 0 ? "Inf" : "-Inf");
        }
        return cell(
                x == Math.rint(x) && Math.abs(x) < LARGEST_WHOLE
                        ? Long.toString((long) x)
                        : NumberOutput.toString(x, true));
    }

    public CsvWriter whole(long n) throws IOException {
        return cell(Long.toString(n));
    }

    public void endRow() throws IOException {
        out.write('\n');
        inRow = false;
    }

    private CsvWriter cell(String content) throws IOException {
        if (inRow) {
            out.write(',');
        }
        out.write(content);
        inRow = true;
        return this;
    }

    /** Semicolons and tabs are quoted too: a spreadsheet set to split at them would start a new cell there. */
    private static String quoted(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || ",;|\"".indexOf(c) >= 0 || (i == text.length() - 1 && Character.isWhitespace(c))) {
                return '"' + text.replace("\"", "\"\"") + '"';
            }
        }
        return text;
    }
}

package org.cmalang.stdlib.io.sheet.internal;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.internal.CsvWriter;

/** Cuts a text file into cells. */
public final class DelimitedText {
    /** Keeps one endless line from filling the memory before its cells can be counted. */
    private static final int LONGEST_LINE = 2_000_000;

    private static final String SEPARATOR_LINE = "sep=";

    private DelimitedText() {}

    /** A first line such as {@code sep=;}, which Excel understands, names the separator. */
    public static Sheet parse(String name, String text) {
        int quotes = text.startsWith("\"") ? 1 : 0;
        int symbol = quotes + SEPARATOR_LINE.length();
        if (text.regionMatches(true, quotes, SEPARATOR_LINE, 0, SEPARATOR_LINE.length()) && symbol < text.length()) {
            // The line is emptied, not removed, so that the rows keep their numbers.
            String rest = text.substring(text.lines().findFirst().orElseThrow().length());
            return parse(name, rest, Separator.ofSymbol(text.charAt(symbol)).orElseGet(() -> Separator.of(rest)));
        }
        return parse(name, text, Separator.of(text));
    }

    public static Sheet parse(String name, String text, Separator separator) {
        requireShortLines(name, text);
        Sheet sheet = new Sheet(name, separator);
        if (separator.isSpaces()) {
            readSpaced(text, separator, sheet);
            return WrappedTable.joined(sheet, separator);
        }
        readCsv(text, separator, sheet);
        return sheet;
    }

    private static void requireShortLines(String name, String text) {
        for (int i = 0, start = 0; i < text.length(); i++) {
            start = text.charAt(i) == '\n' || text.charAt(i) == '\r' ? i : start;
            if (i - start > LONGEST_LINE) {
                throw new AnalysisException(
                        name + " has a line of more than 2,000,000 characters, which is the limit",
                        "Check that it is the right file.");
            }
        }
    }

    private static void readSpaced(String text, Separator separator, Sheet sheet) {
        Iterator<String> lines = text.lines().iterator();
        for (int line = 1; lines.hasNext(); line++) {
            Execution.checkpoint();
            sheet.add(line, withWholeLabel(separator.split(lines.next())));
        }
    }

    /** Rejoins "1. Job satisfaction", as it stands in a table copied from an article. */
    private static List<String> withWholeLabel(List<String> cells) {
        String first = cells.get(0);
        if (!first.endsWith(".") || Double.isNaN(Numerals.number(first, '.'))) {
            return cells;
        }
        int end = 1;
        while (end < cells.size() && isWord(cells.get(end), end > 1)) {
            end++;
        }
        List<String> joined = new ArrayList<>(cells.subList(end, cells.size()));
        joined.add(0, String.join(" ", cells.subList(0, end)));
        return joined;
    }

    private static boolean isWord(String cell, boolean mayBeGap) {
        return cell.chars().anyMatch(Character::isLetter)
                && Double.isNaN(Numerals.correlation(cell))
                && !(mayBeGap && cell.equals("NA"));
    }

    private static void readCsv(String text, Separator separator, Sheet sheet) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator.symbol)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        int line = 0;
        try (CSVParser parser = format.parse(new StringReader(text))) {
            for (CSVRecord row : parser) {
                Execution.checkpoint();
                line++;
                List<String> cells = Arrays.asList(row.values());
                int usualWidth = sheet.rows() == 0 ? 0 : sheet.savedWidth(sheet.rows() - 1);
                if (swallowsRows(cells, usualWidth, separator)) {
                    throw unclosedQuote(sheet, line);
                }
                sheet.add(line, cells);
            }
        } catch (IOException | UncheckedIOException endInQuotes) {
            throw unclosedQuote(sheet, line + 1);
        }
    }

    /**
     * A quotation mark that is left open is closed by the next one in the file, and the rows between them become one
     * cell. Its first line then ends like a row of data. A note of several lines may end so too, but it leaves its row
     * with the usual width, and its first line would not complete that row.
     */
    private static boolean swallowsRows(List<String> cells, int usualWidth, Separator separator) {
        for (int column = 0; column < cells.size(); column++) {
            String cell = cells.get(column);
            int lineEnd = cell.indexOf('\n') >= 0 ? cell.indexOf('\n') : cell.indexOf('\r');
            if (lineEnd >= 0 && !CsvWriter.isMarked(cell)) {
                List<String> line = separator.split(cell.substring(0, lineEnd));
                boolean likeData =
                        line.size() > 2 && line.size() >= cells.size() / 2 && Separator.fractionsAmong(line) > 0;
                boolean note = cells.size() == usualWidth && (column + line.size() != usualWidth || cell.contains("="));
                if (likeData && !note) {
                    return true;
                }
            }
        }
        return false;
    }

    private static AnalysisException unclosedQuote(Sheet sheet, int line) {
        return new AnalysisException(
                sheet.name() + ", row " + line + ": a quotation mark is opened but not closed",
                "Close it, or remove it. Inside a quoted cell, write a quotation mark twice.");
    }
}

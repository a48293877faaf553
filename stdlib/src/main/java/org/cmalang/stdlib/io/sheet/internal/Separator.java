package org.cmalang.stdlib.io.sheet.internal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What separates the cells of a line of text, and how to tell which one a file uses. */
public enum Separator {
    TAB('\t', "tabs"),
    SEMICOLON(';', "semicolons"),
    COMMA(',', "commas"),
    BAR('|', "vertical bars"),
    /** Two or more spaces, as in a table with aligned columns, whose labels may hold single spaces. */
    ALIGNED(' ', "runs of spaces"),
    SPACE(' ', "spaces");

    private static final int FRACTION_WEIGHT = 10;
    private static final int SAMPLE_LINES = 200;
    private static final int SAMPLE_CHARACTERS = 1 << 20;

    final char symbol;
    private final String plural;

    Separator(char symbol, String plural) {
        this.symbol = symbol;
        this.plural = plural;
    }

    public String plural() {
        return plural;
    }

    static Optional<Separator> ofSymbol(char symbol) {
        return Stream.of(TAB, SEMICOLON, COMMA, BAR)
                .filter(separator -> separator.symbol == symbol)
                .findFirst();
    }

    boolean isSpaces() {
        return symbol == ' ';
    }

    /**
     * The separator that gives the most cells with a number. Counting the symbols themselves would be misled by decimal commas,
     * by titles and by the ragged rows of a triangle.
     */
    static Separator of(String text) {
        List<String> lines = new ArrayList<>();
        Iterator<String> all = text.substring(0, Math.min(text.length(), SAMPLE_CHARACTERS))
                .lines()
                .iterator();
        while (all.hasNext() && lines.size() < SAMPLE_LINES) {
            String line = all.next();
            // Footnotes such as "p < .05" would count in favour of spaces.
            if (!line.isBlank() && !line.contains("p <") && !line.contains("p<")) {
                lines.add(line);
            }
        }
        Separator best = COMMA;
        int most = -1;
        for (Separator candidate : List.of(TAB, SEMICOLON, COMMA, BAR)) {
            int numbers = candidate.occursIn(lines) ? candidate.numbersIn(lines) : -1;
            if (numbers > most) {
                best = candidate;
                most = numbers;
            }
        }
        int spaced = SPACE.numbersIn(lines);
        // Labels such as "Study 1" also yield numbers at their spaces, so spaces must win clearly where there are any.
        if (spaced <= (best == TAB && !hasWords(lines) ? most : 2 * most) || spaced == 0) {
            return best;
        }
        return isAligned(lines) ? ALIGNED : SPACE;
    }

    /** Cells in double quotes stay whole, and lose the quotes. */
    List<String> split(String line) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        boolean started = false;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '"' && (quoted || !started)) {
                quoted = !quoted;
                started = true;
            } else if (quoted || !partsAt(line, i)) {
                cell.append(c);
                started |= !CellText.isSpace(c);
            } else if (started || !isSpaces()) {
                cells.add(cell.toString());
                cell.setLength(0);
                started = false;
            }
        }
        cells.add(cell.toString());
        return cells;
    }

    private boolean partsAt(String line, int i) {
        char c = line.charAt(i);
        return switch (this) {
            case SPACE -> CellText.isSpace(c);
            case ALIGNED -> c == '\t' || line.startsWith("  ", i);
            default -> c == symbol;
        };
    }

    /** A file whose only commas stand before digits and which has spaces too is taken to have decimal commas. */
    private boolean occursIn(List<String> lines) {
        boolean found = false;
        boolean spaces = false;
        for (String line : lines) {
            for (int at = line.indexOf(symbol); at >= 0; at = line.indexOf(symbol, at + 1)) {
                if (this != COMMA || at + 1 == line.length() || !Character.isDigit(line.charAt(at + 1))) {
                    return true;
                }
                found = true;
            }
            spaces |= line.indexOf(' ') > 0;
        }
        return found && !(spaces && SPACE.numbersIn(lines) >= numbersIn(lines));
    }

    private static boolean hasWords(List<String> lines) {
        return lines.stream().anyMatch(line -> line.replace("NA", "").chars().anyMatch(Character::isLetter));
    }

    /** A fraction counts for more, since a wrong separator also gives cells with whole numbers. */
    private int numbersIn(List<String> lines) {
        int count = 0;
        for (String line : lines) {
            List<String> cells = split(line);
            count += numbersAmong(cells) + FRACTION_WEIGHT * fractionsAmong(cells);
        }
        return count;
    }

    private static int numbersAmong(List<String> cells) {
        int count = 0;
        for (String cell : cells) {
            count += Double.isNaN(Numerals.correlation(CellText.clean(cell))) ? 0 : 1;
        }
        return count;
    }

    /** Whether runs of spaces alone give every fraction its own cell, and cut the headings as finely as the data. */
    private static boolean isAligned(List<String> lines) {
        int headings = 0;
        int widest = 0;
        boolean triangle = false;
        for (String line : lines) {
            List<String> words = SPACE.split(line.strip());
            List<String> cells = ALIGNED.split(line.strip());
            if (fractionsAmong(words) == 0) {
                headings = widest > 0 || numbersAmong(words) == 1 ? headings : cells.size();
                continue;
            }
            if (fractionsAmong(cells) < fractionsAmong(words) || cells.size() > headings + 1) {
                return false;
            }
            triangle |= widest > 0 && cells.size() > widest;
            widest = Math.max(widest, cells.size());
        }
        return widest > 0 && headings <= widest + (triangle ? 1 : 0);
    }

    static int fractionsAmong(List<String> cells) {
        int count = 0;
        for (String cell : cells) {
            double size = Math.abs(Numerals.correlation(CellText.clean(cell)));
            count += size > 0 && size < 1 ? 1 : 0;
        }
        return count;
    }
}

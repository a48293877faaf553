package org.cmalang.interpreter.render;

import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.text.internal.TerminalText;

/** One column of a table as strings of equal width: labels flush left, numbers lined up at their decimal points. */
final class TextColumn {
    private final String heading;
    private final String[] cells;
    private final boolean numeric;
    private final int width;

    TextColumn(Table table, int column) {
        heading = TerminalText.harmless(table.headings().get(column));
        numeric = table.isNumeric(column);
        cells = texts(table, column);
        int widest = TerminalText.width(heading);
        for (String cell : cells) {
            widest = Math.max(widest, TerminalText.width(cell));
        }
        width = widest;
    }

    int width() {
        return width;
    }

    String heading() {
        return pad(heading);
    }

    String cell(int row) {
        return pad(cells[row]);
    }

    private String pad(String text) {
        String space = " ".repeat(width - TerminalText.width(text));
        return numeric ? space + text : text + space;
    }

    private static String[] texts(Table table, int column) {
        String[] texts = new String[table.rows().size()];
        int[] tails = new int[texts.length];
        int longestTail = 0;
        for (int row = 0; row < texts.length; row++) {
            Cell cell = table.rows().get(row).get(column);
            texts[row] = TerminalText.harmless(cell.text());
            tails[row] = tail(cell, texts[row]);
            longestTail = Math.max(longestTail, tails[row]);
        }
        for (int row = 0; row < texts.length; row++) {
            if (tails[row] >= 0) {
                texts[row] += " ".repeat(longestTail - tails[row]);
            }
        }
        return texts;
    }

    /** How many characters follow a number's units digit; -1 for a cell that is not lined up by it. */
    private static int tail(Cell cell, String text) {
        if (cell instanceof Cell.Decimal decimal && Double.isFinite(decimal.value())) {
            int units = 0;
            while (units < text.length() && ".e%".indexOf(text.charAt(units)) < 0) {
                units++;
            }
            return text.length() - units;
        }
        return cell instanceof Cell.Count ? 0 : -1;
    }
}

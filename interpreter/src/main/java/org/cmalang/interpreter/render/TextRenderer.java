package org.cmalang.interpreter.render;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.cmalang.interpreter.result.Display;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.PooledMatrix;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.text.internal.TerminalText;

/**
 * Sets a result as aligned text. A table wider than the page is cut into panels, each of which repeats the labels.
 *
 * @param width the columns of the page
 */
public record TextRenderer(int width, boolean colour) {
    /** For a file or a pipe. */
    public static final TextRenderer PLAIN = new TextRenderer(120, false);

    private static final String GAP = "  ";

    /** The text, in which every line ends with a line feed. */
    public String render(Result result) {
        StringBuilder out = new StringBuilder();
        boolean afterProse = false;
        for (Display block : result.display()) {
            if (isForDocumentsOnly(block)) {
                continue;
            }
            boolean note = block instanceof Display.Note || block instanceof Display.Status;
            if (!out.isEmpty() && !(note && afterProse)) {
                out.append('\n');
            }
            block(block, out);
            afterProse = note || block instanceof Display.Title;
        }
        return out.toString();
    }

    /** A figure that went to a file, or a matrix so small that the long table beside it is read at a glance. */
    private static boolean isForDocumentsOnly(Display block) {
        return (block instanceof Display.Picture picture && picture.terminal() == null)
                || (block instanceof PooledMatrix matrix && matrix.isSmall());
    }

    /** The values of a {@code print} statement. */
    public String render(List<Field> values) {
        StringBuilder out = new StringBuilder();
        for (Display block : ValueText.display(values)) {
            if (block instanceof Display.Verbatim verbatim) {
                out.append(TerminalText.harmlessLines(verbatim.text())).append('\n');
            } else {
                block(block, out);
            }
        }
        return out.toString();
    }

    private void block(Display block, StringBuilder out) {
        if (block instanceof Display.Title title) {
            for (String line : Paragraph.wrap(title.text(), width)) {
                line(TerminalStyle.STRONG.on(line, colour), out);
            }
        } else if (block instanceof Display.Note note) {
            prose(note.text(), out);
        } else if (block instanceof Display.Status status) {
            prose(status.text(), out);
        } else if (block instanceof Display.Verbatim verbatim) {
            line(TerminalText.harmlessLines(verbatim.text()), out);
        } else if (block instanceof Display.Picture picture) {
            line(TerminalText.harmlessLines(Objects.requireNonNull(picture.terminal())), out);
        } else {
            table(((Display.Tabular) block).asTable(), out);
        }
    }

    private void prose(String text, StringBuilder out) {
        for (String line : Paragraph.wrap(text, width)) {
            line(line, out);
        }
    }

    private void table(Table table, StringBuilder out) {
        if (!table.caption().isEmpty()) {
            prose(table.caption(), out);
        }
        TextColumn labels = new TextColumn(table, 0);
        List<TextColumn> panel = new ArrayList<>(List.of(labels));
        boolean continued = false;
        for (int c = 1; c < table.headings().size(); c++) {
            TextColumn column = new TextColumn(table, c);
            if (panel.size() > 1 && width(panel) + GAP.length() + column.width() > width) {
                panel(panel, table.rows().size(), continued, out);
                out.append('\n');
                panel = new ArrayList<>(List.of(labels));
                continued = true;
            }
            panel.add(column);
        }
        panel(panel, table.rows().size(), continued, out);
    }

    /** A continued panel leaves out the rows in which it has nothing to show, such as the top of a triangle. */
    private void panel(List<TextColumn> columns, int rows, boolean continued, StringBuilder out) {
        StringJoiner headings = new StringJoiner(GAP);
        for (TextColumn column : columns) {
            headings.add(column.heading());
        }
        if (!headings.toString().isBlank()) {
            line(headings.toString(), out);
            line(TerminalStyle.FAINT.on("─".repeat(width(columns)), colour), out);
        }
        for (int row = 0; row < rows; row++) {
            StringBuilder values = new StringBuilder();
            for (TextColumn column : columns.subList(1, columns.size())) {
                values.append(GAP).append(column.cell(row));
            }
            if (!continued || !values.toString().isBlank()) {
                line(columns.get(0).cell(row) + values, out);
            }
        }
    }

    private static int width(List<TextColumn> columns) {
        int width = -GAP.length();
        for (TextColumn column : columns) {
            width += GAP.length() + column.width();
        }
        return width;
    }

    private static void line(String text, StringBuilder out) {
        out.append(text.stripTrailing()).append('\n');
    }
}

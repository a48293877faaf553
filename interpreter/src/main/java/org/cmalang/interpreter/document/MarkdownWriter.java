package org.cmalang.interpreter.document;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.text.internal.TerminalText;

/** Writes prose and tables as Markdown with pipe tables, which GitHub, Pandoc and Quarto read. */
final class MarkdownWriter {
    /** What one of those readers takes for markup, a link, a citation, a formula or typography. */
    private static final Pattern MARKUP = Pattern.compile("[\\\\`*_\\[\\]<>|&~^$@#{}\"]|(?<=-)-|(?<=\\.)\\.|:(?=\\S)");

    /** The mark of a list at the start of a paragraph. */
    private static final Pattern LIST_MARK = Pattern.compile("^(\\w*)([-+.):%])(?= )");

    private MarkdownWriter() {}

    static String text(Document document) {
        StringJoiner text = new StringJoiner("\n\n", "", "\n");
        for (Block block : document.blocks()) {
            Execution.checkpoint();
            if (block instanceof Block.Prose prose) {
                text.add(LIST_MARK.matcher(spans(prose.spans()).strip()).replaceFirst("$1\\\\$2"));
            } else if (block instanceof Block.Code code) {
                text.add(PlainText.lines(code.text()).indent(4).stripTrailing());
            } else if (block instanceof Block.Tabulation tabulation) {
                text.add(("**" + tabulation.label() + ".** "
                                + spans(Apa.sentence(tabulation.table().caption())))
                        .strip());
                text.add(table(tabulation.table()));
                if (!tabulation.note().isEmpty()) {
                    text.add(spans(tabulation.noteSpans()));
                }
            }
        }
        return text.toString();
    }

    /** The columns are padded, so that the file can also be read as it is. */
    private static String table(Table table) {
        List<StringBuilder> lines = Stream.generate(() -> new StringBuilder("|"))
                .limit(table.rows().size() + 2L)
                .toList();
        for (int column = 0; column < table.headings().size(); column++) {
            List<String> cells =
                    new ArrayList<>(List.of(spans(Apa.heading(table.headings().get(column)))));
            for (List<Cell> row : table.rows()) {
                Cell cell = row.get(column);
                cells.add(cell instanceof Cell.Text ? escape(Apa.cell(cell)) : Apa.cell(cell));
            }
            int width = Math.max(
                    3, cells.stream().mapToInt(TerminalText::width).max().orElseThrow());
            boolean isNumeric = table.isNumeric(column);
            cells.add(1, isNumeric ? "-".repeat(width - 1) + ":" : ":" + "-".repeat(width - 1));
            for (int line = 0; line < cells.size(); line++) {
                String cell = cells.get(line);
                String space = " ".repeat(width - TerminalText.width(cell));
                lines.get(line)
                        .append(' ')
                        .append(isNumeric ? space + cell : cell + space)
                        .append(" |");
            }
        }
        return String.join("\n", lines);
    }

    private static String spans(List<StyledText> spans) {
        return spans.stream()
                .map(span -> span.isItalic() ? "*" + escape(span.text()) + "*" : escape(span.text()))
                .collect(Collectors.joining());
    }

    private static String escape(String text) {
        return MARKUP.matcher(PlainText.line(text)).replaceAll("\\\\$0");
    }
}

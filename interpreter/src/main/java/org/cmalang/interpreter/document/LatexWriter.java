package org.cmalang.interpreter.document;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.Execution;

/** Writes prose and tables as LaTeX with the rules of booktabs, to be included in a paper. */
final class LatexWriter {
    private static final String PREAMBLE =
            "% Include this file with \\input. The preamble needs \\usepackage[T1]{fontenc} and \\usepackage{booktabs,longtable}.\n";

    private static final String OTHER_SCRIPTS =
            "% Some names are in other scripts: use LuaLaTeX or XeLaTeX, and fontspec with a font that has their letters.\n";

    /** A note is at least this wide, in points, however narrow its table is. */
    private static final double NARROWEST_NOTE = 300;

    private final StringBuilder out = new StringBuilder();
    private final LatexText text = new LatexText();

    /** A floating table could pass one that does not float. So they float only if all are short and in one part. */
    private final boolean floats;

    private LatexWriter(Document document) {
        floats = document.blocks().stream()
                .filter(Block.Tabulation.class::isInstance)
                .map(block -> PrintedTable.of(((Block.Tabulation) block).table()))
                .allMatch(parts -> parts.size() == 1 && parts.get(0).isShort());
    }

    static String text(Document document, Set<String> warnings) {
        LatexWriter writer = new LatexWriter(document);
        document.blocks().forEach(writer::write);
        if (!writer.text.needsUnicodeEngine()) {
            return PREAMBLE + writer.out;
        }
        warnings.add(
                "some names have letters that pdfLaTeX cannot set; compile with LuaLaTeX or XeLaTeX, and a font that has them");
        return PREAMBLE + OTHER_SCRIPTS + writer.out;
    }

    private void write(Block block) {
        Execution.checkpoint();
        if (block instanceof Block.Prose prose) {
            out.append('\n').append(text.of(prose.spans())).append('\n');
        } else if (block instanceof Block.Code code) {
            code.text().lines().forEach(line -> out.append("\n\\noindent\\texttt{" + text.of(line) + "}\n"));
        } else if (block instanceof Block.Tabulation tabulation) {
            List<PrintedTable> parts = PrintedTable.of(tabulation.table());
            for (int i = 0; i < parts.size(); i++) {
                String caption =
                        i == 0 ? text.of(Apa.sentence(tabulation.table().caption())) : Block.CONTINUED;
                String note = i == parts.size() - 1 ? text.of(tabulation.noteSpans()) : "";
                out.append('\n');
                table(parts.get(i), caption, i > 0, note);
            }
        }
    }

    /** A table wider than the text reaches equally into both margins. */
    private void table(PrintedTable table, String caption, boolean isContinued, String note) {
        String sameNumber = isContinued ? "\\addtocounter{table}{-1}\n" : "";
        String size = "\\fontsize{" + table.fontSize() + "}{" + (table.fontSize() + 2)
                + "}\\selectfont\\setlength{\\tabcolsep}{" + PrintedTable.PADDING + "em}\n";
        String columns = table.columns().stream()
                .map(column -> column.isNumeric() ? "r" : "l")
                .collect(Collectors.joining("", "{", "}\n"));
        String head = "\\toprule\n" + (table.hasHeadings() ? headings(table) + "\\midrule\n" : "");
        String body = table.rows().stream().map(row -> row(table, row)).collect(Collectors.joining());
        double width = Math.max(
                NARROWEST_NOTE,
                table.fontSize()
                        * table.columns().stream()
                                .mapToDouble(PrintedTable.Column::paddedWidth)
                                .sum());
        String below = note.isEmpty()
                ? ""
                : "\\par\\smallskip\\noindent\\makebox[\\linewidth]{\\parbox{" + Math.round(width)
                        + "pt}{\\footnotesize\\raggedright " + note + "}}\n";
        if (floats) {
            out.append("\\begin{table}[htbp]\n" + sameNumber + "\\caption{" + caption + "}\n\\smallskip" + size)
                    .append("\\makebox[\\linewidth]{\\begin{tabular}" + columns + head + body)
                    .append("\\bottomrule\n\\end{tabular}}\n" + below + "\\end{table}\n");
        } else {
            out.append("\\begingroup\n" + sameNumber + size)
                    .append(
                            "\\setlength{\\LTleft}{0pt plus 1fil minus 1fil}\\setlength{\\LTright}{\\LTleft}\\setlength{\\LTpost}{0pt}\n")
                    .append("\\begin{longtable}" + columns + "\\caption{\\normalsize " + caption + "}\\\\\n")
                    .append(head + "\\endfirsthead\n" + head + "\\endhead\n\\bottomrule\n\\endfoot\n")
                    .append(table.isShort() ? body.replace("\\\\\n", "\\\\*\n") : body)
                    .append("\\end{longtable}\n" + below + "\\par\\endgroup\\bigskip\n");
        }
    }

    private String headings(PrintedTable table) {
        return line(table.columns().stream()
                .map(column -> wrapped(column, column.heading(), text.of(Apa.heading(column.heading())), "b")));
    }

    /** A bracket or star at the start of a line would be read as an option of the line before. */
    private static String line(Stream<String> cells) {
        return cells.collect(Collectors.joining(" & ", "", " \\\\\n")).replaceFirst("^ *[\\[*]", "{}$0");
    }

    private String row(PrintedTable table, List<String> cells) {
        return line(IntStream.range(0, cells.size())
                .mapToObj(i -> cell(table.columns().get(i), cells.get(i))));
    }

    private String cell(PrintedTable.Column column, String content) {
        return content.contains("\n")
                ? content.lines()
                        .map(text::of)
                        .collect(Collectors.joining("\\\\", "\\begin{tabular}[t]{@{}r@{}}", "\\end{tabular}"))
                : wrapped(column, content, text.of(content), "t");
    }

    /** Text that is wider than its column goes into a paragraph box, aligned at the top or the bottom. */
    private static String wrapped(PrintedTable.Column column, String plain, String latex, String alignment) {
        return PrintedTable.width(plain) <= column.width()
                ? latex
                : "\\parbox[" + alignment + "]{" + Math.round(column.width()) + "em}{"
                        + (column.isNumeric() ? "\\raggedleft " : "\\raggedright ") + latex + "\\strut}";
    }
}

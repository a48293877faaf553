package org.cmalang.interpreter.document;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.figure.internal.Figure;

/** Writes blocks as HTML that needs no other file. */
public final class HtmlWriter {
    /** The page may fetch nothing, whatever it holds. */
    private static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

    private final Html html;

    private HtmlWriter(Writer out) {
        html = new Html(out);
    }

    /** One result as an element with its own style, to be put into another page such as a notebook. */
    public static String fragment(Result result) {
        Composer composer = new Composer(false);
        composer.add(result.display(), 2);
        StringWriter text = new StringWriter();
        HtmlWriter writer = new HtmlWriter(text);
        writer.html.raw("<div class=\"cma\"><style>\n").resource("blocks.css").raw("</style>\n");
        composer.blocks().forEach(writer::write);
        writer.html.raw("</div>\n");
        return text.toString();
    }

    static void writePage(Document document, Writer out) throws IOException {
        try {
            new HtmlWriter(out).page(document);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private void page(Document document) {
        html.raw("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
                .raw("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .raw("<meta http-equiv=\"Content-Security-Policy\" content=\"" + POLICY + "\">\n")
                .element("title", document.title())
                .raw("<style>\n")
                .resource("page.css")
                .resource("blocks.css")
                .raw("</style>\n</head>\n<body class=\"cma\">\n");
        if (document.showsTitle()) {
            html.raw("<header>").element("h1", document.title()).raw("<nav>");
            for (Block block : document.blocks()) {
                if (block instanceof Block.Heading heading && heading.level() == 1) {
                    html.element("a href=\"#" + anchor(heading) + "\"", heading.text());
                }
            }
            html.raw("</nav></header>\n");
        }
        html.raw("<main>\n");
        document.blocks().forEach(this::write);
        html.raw("</main>\n</body>\n</html>\n");
    }

    /** The heading's last word: "data" for "Appendix A. Data". */
    private static String anchor(Block.Heading heading) {
        return heading.text().toLowerCase(Locale.ROOT).replaceAll(".*\\W", "");
    }

    private void write(Block block) {
        Execution.checkpoint();
        if (block instanceof Block.Heading heading) {
            String id = heading.level() == 1 ? " id=\"" + anchor(heading) + "\"" : "";
            html.element("h" + (heading.level() + 1) + id, heading.text());
        } else if (block instanceof Block.Prose prose) {
            paragraph(prose.role(), prose.spans());
        } else if (block instanceof Block.Code code) {
            html.element("pre", code.text());
        } else if (block instanceof Block.Tabulation tabulation) {
            table(tabulation);
        } else if (block instanceof Block.Illustration illustration) {
            List<Figure.Page> pages = illustration.figure().pages();
            for (int i = 0; i < pages.size(); i++) {
                html.raw("<figure>").raw(pages.get(i).svg());
                endFigure(illustration.label(), i == 0 ? illustration.figure().caption() : Block.CONTINUED);
            }
        } else if (block instanceof Block.Cloud cloud) {
            CloudViewer.write(html.raw("<figure>"), cloud.cloud());
            endFigure(cloud.label(), cloud.cloud().caption());
        }
    }

    private void paragraph(Block.Role role, List<StyledText> spans) {
        html.raw("<p class=\"" + role.name().toLowerCase(Locale.ROOT) + "\">")
                .spans(spans)
                .raw("</p>\n");
    }

    private void endFigure(String label, String caption) {
        caption("figcaption", label, caption);
        html.raw("</figure>\n");
    }

    private void caption(String tag, String label, String text) {
        if (!label.isEmpty() || !text.isEmpty()) {
            html.raw("<" + tag + ">" + (label.isEmpty() ? "" : "<b>" + label + ".</b> "))
                    .spans(Apa.sentence(text))
                    .raw("</" + tag + ">");
        }
    }

    private void table(Block.Tabulation tabulation) {
        String caption = tabulation.table().caption();
        for (PrintedTable part : PrintedTable.of(tabulation.table())) {
            html.raw("<div class=\"table" + (part.isShort() ? " short" : "") + "\">")
                    .raw("<table style=\"--size:" + part.fontSize() + "\">");
            caption("caption", tabulation.label(), caption);
            caption = Block.CONTINUED;
            if (part.hasHeadings()) {
                html.raw("<thead><tr>");
                part.columns()
                        .forEach(column -> html.raw("<th scope=\"col\"" + attributes(column) + ">")
                                .spans(Apa.heading(column.heading()))
                                .raw("</th>"));
                html.raw("</tr></thead>");
            }
            html.raw("<tbody>\n");
            for (List<String> row : part.rows()) {
                html.raw("<tr>");
                for (int i = 0; i < row.size(); i++) {
                    html.raw("<td" + attributes(part.columns().get(i)) + ">")
                            .text(row.get(i))
                            .raw("</td>");
                }
                html.raw("</tr>\n");
            }
            html.raw("</tbody></table></div>\n");
        }
        if (!tabulation.note().isEmpty()) {
            paragraph(Block.Role.NOTE, tabulation.noteSpans());
        }
    }

    private static String attributes(PrintedTable.Column column) {
        return column.isNumeric() ? " class=\"number\"" : "";
    }
}

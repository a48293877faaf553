package org.cmalang.interpreter.report;

import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Display;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.Execution;

/** Sets the blocks of results as HTML, and numbers the figures. */
final class HtmlRenderer {
    /** A table with more columns is set in smaller type, so that it fits a printed page. */
    private static final int WIDE = 9;

    /** A table of up to this many rows is printed on one page. */
    private static final int SHORT = 25;

    private final Html html;
    private int figures;
    private String lastCaption = "";

    HtmlRenderer(Html html) {
        this.html = html;
    }

    void render(Display block) {
        Execution.checkpoint();
        if (block instanceof Display.Title title) {
            html.element("h3", title.text());
        } else if (block instanceof Display.Note note) {
            // The terminal has no captions, so a figure repeats its own as a note.
            if (!note.text().equals(lastCaption)) {
                html.element("p class=\"note\"", note.text());
            }
        } else if (block instanceof Display.Verbatim verbatim) {
            html.element("pre", verbatim.text());
        } else if (block instanceof Display.Picture picture) {
            String svg = picture.svg().get();
            html.raw("<figure><div class=\"scroll\" style=\"--width:" + width(svg) + "px\">")
                    .raw(svg)
                    .raw("</div>");
            endFigure(picture.caption());
        } else {
            table(((Display.Tabular) block).asTable());
        }
    }

    /** The style sheet lets a figure shrink only so far below this width, and scrolls it instead. */
    private static String width(String svg) {
        int start = svg.indexOf('"', svg.indexOf(" width=")) + 1;
        return svg.substring(start, svg.indexOf('"', start));
    }

    void endFigure(String caption) {
        lastCaption = caption;
        html.raw("<figcaption><b>Figure " + ++figures + ".</b> ").text(caption).raw("</figcaption></figure>\n");
    }

    private void table(Table table) {
        List<String> classes = IntStream.range(0, table.headings().size())
                .mapToObj(column -> table.isNumeric(column) ? " class=\"number\"" : "")
                .toList();
        html.raw(table.rows().size() <= SHORT ? "<div class=\"scroll short\">" : "<div class=\"scroll\">")
                .raw(classes.size() > WIDE ? "<table class=\"wide\">" : "<table>");
        if (!table.caption().isEmpty()) {
            html.element("caption", table.caption());
        }
        html.raw("<thead><tr>");
        for (int column = 0; column < classes.size(); column++) {
            html.element(
                    "th scope=\"col\"" + classes.get(column), table.headings().get(column));
        }
        html.raw("</tr></thead><tbody>");
        for (List<Cell> row : table.rows()) {
            html.raw("<tr>");
            for (int column = 0; column < classes.size(); column++) {
                html.element("td" + classes.get(column), text(row.get(column)));
            }
            html.raw("</tr>");
        }
        html.raw("</tbody></table></div>\n");
    }

    private static String text(Cell cell) {
        return cell instanceof Cell.Text ? cell.text() : cell.text().replace('-', '−');
    }
}

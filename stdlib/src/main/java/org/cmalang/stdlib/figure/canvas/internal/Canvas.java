package org.cmalang.stdlib.figure.canvas.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cmalang.stdlib.text.internal.Markup;

/**
 * SVG on an unbounded plane. It tracks the bounds of what is drawn, so that a figure is assembled by setting canvases
 * side by side, and no margin has to be guessed.
 */
public final class Canvas {
    /** Without spaces after the commas, which the PNG renderer would take as part of a name. */
    private static final String FONTS = "Helvetica,Arial,Liberation Sans,sans-serif";

    private static final double MARGIN = 12;

    /** A colour at a share of the way along a gradient. */
    public record Stop(double share, String colour) {}

    private final StringBuilder body = new StringBuilder();
    private final List<Box> labels = new ArrayList<>();
    private final Set<String> definitions = new LinkedHashSet<>();
    private Box bounds = new Box(0, 0, 0, 0);

    /** They always include the origin. */
    public Box bounds() {
        return bounds;
    }

    public void line(Style style, Point... points) {
        path(List.of(List.of(points)), false, style);
    }

    public void polygon(List<Point> corners, Style style) {
        path(List.of(corners), true, style);
    }

    /** Several runs of points as one shape, so that a translucent fill is no darker where they overlap. */
    public void path(List<List<Point>> runs, boolean closed, Style style) {
        body.append("<path d=\"");
        for (List<Point> run : runs) {
            char command = 'M';
            for (Point point : run) {
                body.append(command).append(number(point.x())).append(',').append(number(point.y()));
                bounds = bounds.union(Box.around(point, 0, 0));
                command = ' ';
            }
            body.append(closed && !run.isEmpty() ? "Z" : "");
        }
        body.append('"').append(style.attributes()).append("/>\n");
    }

    public void dot(Point centre, double radius, Style style) {
        body.append("<circle cx=\"" + number(centre.x()) + "\" cy=\"" + number(centre.y()) + "\" r=\"" + number(radius)
                + '"' + style.attributes() + "/>\n");
        bounds = bounds.union(Box.around(centre, radius, radius));
    }

    /** Fills a box with colours that change from left to right. */
    public void gradient(Box box, List<Stop> stops) {
        StringBuilder content = new StringBuilder();
        for (Stop stop : stops) {
            content.append(
                    "<stop offset=\"" + number(100 * stop.share()) + "%\" stop-color=\"" + stop.colour() + "\"/>");
        }
        polygon(box.corners(), Style.fill(define("linearGradient", content.toString())));
    }

    public void text(Point place, Label label) {
        body.append(label.svg(place));
        labels.add(label.boxAt(place));
        bounds = bounds.union(label.boxAt(place));
    }

    /** Whether a label there would keep clear of those written so far. */
    public boolean hasRoom(Point place, Label label) {
        Box box = label.boxAt(place);
        return labels.stream().noneMatch(other -> box.isWithin(2, other));
    }

    /** Shows only what the drawing puts inside a box. */
    public void clipped(Box box, Runnable drawing) {
        Box before = bounds;
        String rectangle = "<rect x=\"" + number(box.left()) + "\" y=\"" + number(box.top()) + "\" width=\""
                + number(box.width()) + "\" height=\"" + number(box.height()) + "\"/>";
        body.append("<g clip-path=\"").append(define("clipPath", rectangle)).append("\">\n");
        drawing.run();
        body.append("</g>\n");
        bounds = before.union(box);
    }

    /** An id comes from the content, so figures that share a page cannot disturb each other. */
    private String define(String element, String content) {
        String id = "d"
                + HexFormat.of()
                        .toHexDigits(
                                content.chars().asLongStream().reduce(0, (hash, letter) -> 1_000_003 * hash + letter));
        definitions.add("<" + element + " id=\"" + id + "\">" + content + "</" + element + ">\n");
        return "url(#" + id + ")";
    }

    /** Draws another canvas with its origin at this place. */
    public void place(Canvas part, double x, double y) {
        body.append("<g transform=\"translate(" + number(x) + "," + number(y) + ")\">\n")
                .append(part.body)
                .append("</g>\n");
        definitions.addAll(part.definitions);
        bounds = bounds.union(part.bounds.moved(x, y));
    }

    /** Draws another canvas centred under everything so far. */
    public void placeBelow(Canvas part, double gap) {
        place(
                part,
                (bounds.left() + bounds.right() - part.bounds.left() - part.bounds.right()) / 2,
                bounds.bottom() + gap - part.bounds.top());
    }

    public String svg(String description) {
        String width = number(Math.ceil(bounds.width() + 2 * MARGIN));
        String height = number(Math.ceil(bounds.height() + 2 * MARGIN));
        String size = "width=\"" + width + "\" height=\"" + height + '"';
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" " + size + " viewBox=\"0 0 " + width + " " + height
                + "\" role=\"img\" font-family=\"" + FONTS + "\" stroke-linejoin=\"round\">\n"
                + "<title>" + Markup.escape(LabelText.clean(description)) + "</title>\n"
                + "<defs>" + String.join("", definitions) + "</defs>\n"
                + "<rect " + size + " fill=\"" + Palette.WHITE + "\"/>\n"
                + "<g transform=\"translate(" + number(MARGIN - bounds.left()) + "," + number(MARGIN - bounds.top())
                + ")\">\n"
                + body + "</g>\n</svg>\n";
    }

    static String number(double x) {
        if (!Double.isFinite(x)) {
            throw new IllegalArgumentException("a figure has a coordinate that is " + x);
        }
        return BigDecimal.valueOf(Math.round(100 * x), 2).stripTrailingZeros().toPlainString();
    }
}

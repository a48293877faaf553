package org.cmalang.stdlib.figure.canvas.internal;

import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.cmalang.stdlib.text.internal.Markup;

/** Writes a canvas as SVG. */
public final class Svg {
    /** Without spaces after the commas, which the PNG renderer would take as part of a name. */
    private static final String FONTS = "Helvetica,Arial,Liberation Sans,sans-serif";

    private final StringBuilder body = new StringBuilder();
    private final Set<String> definitions = new LinkedHashSet<>();

    private Svg() {}

    /** A whole document, which can also stand inside HTML. */
    public static String of(Canvas canvas, String description) {
        Box page = canvas.page();
        Svg svg = new Svg();
        svg.write(new Element.Moved(new Point(-page.left(), -page.top()), canvas.elements()));
        return "<svg xmlns=\"http://www.w3.org/2000/svg\"" + size(page) + " viewBox=\"0 0 " + number(page.width()) + " "
                + number(page.height()) + "\" role=\"img\" font-family=\"" + FONTS + "\" stroke-linejoin=\"round\">\n"
                + "<title>" + Markup.escape(LabelText.clean(description)) + "</title>\n"
                + "<defs>" + String.join("", svg.definitions) + "</defs>\n"
                + "<rect" + size(page) + attribute("fill", Palette.WHITE) + "/>\n"
                + svg.body + "</svg>\n";
    }

    private void write(Element element) {
        if (element instanceof Element.Lines lines) {
            lines(lines);
        } else if (element instanceof Element.Circle circle) {
            body.append("<circle" + attribute("cx", circle.centre().x())
                    + attribute("cy", circle.centre().y()) + attribute("r", circle.radius())
                    + attributes(circle.style()) + "/>\n");
        } else if (element instanceof Element.Gradient gradient) {
            gradient(gradient);
        } else if (element instanceof Element.Text text) {
            text(text.place(), text.label());
        } else if (element instanceof Element.Moved moved) {
            group(attribute("transform", "translate(" + point(moved.offset()) + ")"), moved.parts());
        } else if (element instanceof Element.Clipped clipped) {
            Box box = clipped.box();
            String rectangle = "<rect" + attribute("x", box.left()) + attribute("y", box.top()) + size(box) + "/>";
            group(attribute("clip-path", define("clipPath", rectangle)), clipped.parts());
        }
    }

    private void group(String attribute, List<Element> parts) {
        body.append("<g").append(attribute).append(">\n");
        parts.forEach(this::write);
        body.append("</g>\n");
    }

    private void lines(Element.Lines lines) {
        body.append("<path d=\"");
        for (List<Point> run : lines.runs()) {
            char command = 'M';
            for (Point point : run) {
                body.append(command).append(point(point));
                command = ' ';
            }
            body.append(lines.isClosed() && !run.isEmpty() ? "Z" : "");
        }
        body.append('"').append(attributes(lines.style())).append("/>\n");
    }

    private void gradient(Element.Gradient gradient) {
        StringBuilder stops = new StringBuilder();
        for (Canvas.Stop stop : gradient.stops()) {
            stops.append("<stop" + attribute("offset", number(100 * stop.share()) + "%")
                    + attribute("stop-color", stop.colour()) + "/>");
        }
        Style fill = Style.fill(define("linearGradient", stops.toString()));
        lines(new Element.Lines(List.of(gradient.box().corners()), true, fill));
    }

    private void text(Point place, Label label) {
        for (int line = 0; line < label.lines().size(); line++) {
            body.append("<text")
                    .append(attribute("x", label.isTurned() ? -place.y() : place.x()))
                    .append(attribute("y", (label.isTurned() ? place.x() : place.y()) + label.baseline(line)))
                    .append(attribute("font-size", label.size()))
                    .append(attribute("text-anchor", label.align().name().toLowerCase(Locale.ROOT)))
                    .append(attribute("fill", label.colour()))
                    .append(label.isBold() ? attribute("font-weight", "bold") : "")
                    .append(label.isTurned() ? attribute("transform", "rotate(-90)") : "")
                    .append('>')
                    .append(Markup.escape(label.lines().get(line)))
                    .append("</text>\n");
        }
    }

    /** An id comes from the content, so figures that share a page cannot disturb each other. */
    private String define(String element, String content) {
        long hash = content.chars().asLongStream().reduce(0, (sum, letter) -> 1_000_003 * sum + letter);
        String id = "d" + HexFormat.of().toHexDigits(hash);
        definitions.add("<" + element + attribute("id", id) + ">" + content + "</" + element + ">\n");
        return "url(#" + id + ")";
    }

    private static String attributes(Style style) {
        return attribute("fill", style.fill())
                + (style.opacity() < 1 ? attribute("fill-opacity", style.opacity()) : "")
                + (style.isStroked()
                        ? attribute("stroke", style.stroke()) + attribute("stroke-width", style.width())
                        : "")
                + (style.isDashed() ? attribute("stroke-dasharray", Style.DASH + " " + Style.DASH_GAP) : "");
    }

    private static String size(Box box) {
        return attribute("width", box.width()) + attribute("height", box.height());
    }

    private static String attribute(String name, double value) {
        return attribute(name, number(value));
    }

    private static String attribute(String name, String value) {
        return " " + name + "=\"" + value + '"';
    }

    private static String point(Point point) {
        return number(point.x()) + "," + number(point.y());
    }

    private static String number(double x) {
        if (!Double.isFinite(x)) {
            throw new IllegalArgumentException("a figure has a coordinate that is " + x);
        }
        return BigDecimal.valueOf(Math.round(100 * x), 2).stripTrailingZeros().toPlainString();
    }
}

package org.cmalang.stdlib.figure.canvas.internal;

import java.util.List;
import java.util.Locale;
import org.cmalang.stdlib.text.internal.Markup;

/** One or more lines of text. Its place on a canvas is at mid-height, and at the left, middle or right as aligned. */
public record Label(List<String> lines, double size, Align align, boolean isBold, boolean isTurned, String colour) {
    public enum Align {
        START,
        MIDDLE,
        END
    }

    /** Font sizes in pixels: of tick labels and table rows, and of titles. */
    public static final double SMALL = 11;

    public static final double NORMAL = 12.5;

    private static final double LEADING = 1.25;
    private static final double BOLD_WIDENS = 1.17;

    public static Label of(String text, double size, Align align) {
        return new Label(List.of(LabelText.clean(text)), size, align, false, false, Palette.BLACK);
    }

    /** A centred title, broken into lines that fit this width. */
    public static Label title(String text, double room) {
        return new Label(LabelText.wrap(text, NORMAL, room), NORMAL, Align.MIDDLE, false, false, Palette.BLACK);
    }

    /** A {@link #title} in bold. */
    public static Label heading(String text, double room) {
        return title(text, room / BOLD_WIDENS).bold(true);
    }

    public Label bold(boolean bold) {
        return new Label(lines, size, align, bold, isTurned, colour);
    }

    /** Reading upwards. */
    public Label turned() {
        return new Label(lines, size, align, isBold, true, colour);
    }

    public Label in(String textColour) {
        return new Label(lines, size, align, isBold, isTurned, textColour);
    }

    /** Along the direction of reading. */
    public double length() {
        return (isBold ? BOLD_WIDENS : 1)
                * lines.stream()
                        .mapToDouble(line -> LabelText.width(line, size))
                        .max()
                        .orElse(0);
    }

    /** Across the lines. */
    public double thickness() {
        return lines.size() * LEADING * size;
    }

    public Box boxAt(Point place) {
        double toCentre = align == Align.MIDDLE ? 0 : (align == Align.START ? length() : -length()) / 2;
        return isTurned
                ? Box.around(new Point(place.x(), place.y() - toCentre), thickness() / 2, length() / 2)
                : Box.around(new Point(place.x() + toCentre, place.y()), length() / 2, thickness() / 2);
    }

    String svg(Point place) {
        StringBuilder svg = new StringBuilder();
        for (int i = 0; i < lines.size(); i++) {
            double baseline = (i - (lines.size() - 1) / 2.0) * LEADING * size + 0.35 * size;
            svg.append("<text x=\"")
                    .append(Canvas.number(isTurned ? -place.y() : place.x()))
                    .append("\" y=\"")
                    .append(Canvas.number((isTurned ? place.x() : place.y()) + baseline))
                    .append("\" font-size=\"")
                    .append(Canvas.number(size))
                    .append("\" text-anchor=\"")
                    .append(align.name().toLowerCase(Locale.ROOT))
                    .append("\" fill=\"")
                    .append(colour)
                    .append(isBold ? "\" font-weight=\"bold" : "")
                    .append(isTurned ? "\" transform=\"rotate(-90)\">" : "\">")
                    .append(Markup.escape(lines.get(i)))
                    .append("</text>\n");
        }
        return svg.toString();
    }
}

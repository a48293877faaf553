package org.cmalang.stdlib.figure.canvas.internal;

import java.util.List;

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

    /** The label turned so that it reads upwards. */
    public Label turned() {
        return new Label(lines, size, align, isBold, true, colour);
    }

    public Label in(String textColour) {
        return new Label(lines, size, align, isBold, isTurned, textColour);
    }

    /** The extent along the direction of reading. */
    public double length() {
        return (isBold ? BOLD_WIDENS : 1)
                * lines.stream()
                        .mapToDouble(line -> LabelText.width(line, size))
                        .max()
                        .orElse(0);
    }

    /** The extent across the lines. */
    public double thickness() {
        return lines.size() * LEADING * size;
    }

    public Box boxAt(Point place) {
        double toCentre = align == Align.MIDDLE ? 0 : (align == Align.START ? length() : -length()) / 2;
        return isTurned
                ? Box.around(new Point(place.x(), place.y() - toCentre), thickness() / 2, length() / 2)
                : Box.around(new Point(place.x() + toCentre, place.y()), length() / 2, thickness() / 2);
    }

    /** How far the baseline of a line lies below the label's place. */
    double baseline(int line) {
        return (line - (lines.size() - 1) / 2.0) * LEADING * size + 0.35 * size;
    }
}

package org.cmalang.stdlib.figure.canvas.internal;

/** How a shape is filled and outlined. Colours are CSS, or {@code none}. */
public record Style(String fill, double opacity, String stroke, double width, boolean isDashed) {
    /** The lengths of a dash and of the gap after it, in pixels. */
    static final int DASH = 5;

    static final int DASH_GAP = 4;

    private static final String NONE = "none";

    public static Style fill(String colour) {
        return new Style(colour, 1, NONE, 0, false);
    }

    public static Style stroke(String colour, double width) {
        return new Style(NONE, 1, colour, width, false);
    }

    public Style translucent(double share) {
        return new Style(fill, share, stroke, width, isDashed);
    }

    public Style outlined(String colour, double lineWidth) {
        return new Style(fill, opacity, colour, lineWidth, isDashed);
    }

    public Style dashed() {
        return new Style(fill, opacity, stroke, width, true);
    }

    public boolean isStroked() {
        return !stroke.equals(NONE);
    }

    boolean isFilled() {
        return !fill.equals(NONE);
    }
}

package org.cmalang.stdlib.io.settings.internal;

import java.util.Locale;

/** The constants of the public {@code Layout}, which the packages below it cannot use without a cycle. */
public enum LayoutKind {
    LONG("a row per pair"),
    WIDE("a row per study, a column per pair"),
    SINGLE("a row per study, one correlation each"),
    TABLE("a labelled matrix"),
    RAW("a row per observation"),
    FULL("square matrices"),
    LOWER("lower triangles"),
    STACKED("a line per matrix");

    private final String description;

    LayoutKind(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }

    public String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether it is matrices without headings or sizes. */
    public boolean isBare() {
        return this == FULL || this == LOWER || this == STACKED;
    }

    /** Whether a row holds the N beside the correlations. */
    public boolean hasRecords() {
        return this == LONG || this == WIDE || this == SINGLE;
    }
}

package org.cmalang.stdlib.io;

import java.util.Locale;

/** How a file arranges its correlations. */
public enum Layout {
    /** A row for each pair of variables in each study. */
    LONG("a row per pair"),
    /** A row for each study, and a column for each pair. */
    WIDE("a row per study, a column per pair"),
    /** A row for each study, with one correlation. */
    SINGLE("a row per study, one correlation each"),
    /** Labelled matrices or triangles, as journals and statistics programs print them. */
    TABLE("a labelled matrix"),
    /** A row for each subject. It is never assumed. */
    RAW("a row per observation"),
    /** Square matrices without labels, one below another. */
    FULL("square matrices"),
    /** Lower triangles with their diagonals, one below another. */
    LOWER("lower triangles"),
    /** A line for each study: its lower triangle by columns, with the diagonal. */
    STACKED("a line per matrix");

    private final String description;

    Layout(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }

    /** The name in lower case. */
    public String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }
}

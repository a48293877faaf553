package org.cmalang.stdlib.io;

import org.cmalang.stdlib.io.settings.internal.LayoutKind;

/** How a file arranges its correlations. */
public enum Layout {
    /** A row for each pair of variables in each study. */
    LONG,
    /** A row for each study, and a column for each pair. */
    WIDE,
    /** A row for each study, with one correlation. */
    SINGLE,
    /** Labelled matrices or triangles, as journals and statistics programs print them. */
    TABLE,
    /** A row for each subject. It is never assumed. */
    RAW,
    /** Square matrices without labels, one below another. */
    FULL,
    /** Lower triangles with their diagonals, one below another. */
    LOWER,
    /** A line for each study: its lower triangle by columns, with the diagonal. */
    STACKED;

    public String description() {
        return LayoutKind.valueOf(name()).description();
    }

    /** The name in lower case. */
    public String keyword() {
        return LayoutKind.valueOf(name()).keyword();
    }
}

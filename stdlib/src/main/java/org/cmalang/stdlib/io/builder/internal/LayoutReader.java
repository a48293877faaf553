package org.cmalang.stdlib.io.builder.internal;

import org.cmalang.stdlib.io.settings.internal.LayoutKind;

/** A layout that was recognised in a sheet, ready to be read. */
public interface LayoutReader {
    LayoutKind layout();

    void readInto(SheetLoad load);

    /** Whether a heading shows that the values are not correlations as they stand. */
    default boolean needsConversion() {
        return false;
    }

    /** Whether the columns could hardly be anything else, so that no other layout need be tried. */
    default boolean isCertain() {
        return false;
    }
}

package org.cmalang.stdlib.io.builder.internal;

import org.cmalang.stdlib.io.settings.internal.LayoutKind;

/** A layout that was recognised in a sheet, ready to be read. */
public interface LayoutReader {
    LayoutKind layout();

    void readInto(SheetLoad load);

    /** Whether the columns could hardly be anything else, so that no other layout need be tried. */
    default boolean isCertain() {
        return false;
    }
}

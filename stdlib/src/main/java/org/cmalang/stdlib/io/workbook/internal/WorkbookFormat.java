package org.cmalang.stdlib.io.workbook.internal;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** An open file of one format. {@link Workbook} puts its exceptions into plain words. */
interface WorkbookFormat extends Closeable {
    List<String> sheetNames();

    boolean isHidden(int sheet);

    /** A sentence that names the format, and the sheet if the format has several. */
    String describe(String sheet);

    /** Gives the merged cells first, then the rows in order until the worksheet is full. */
    void read(int sheet, Worksheet rows) throws IOException;

    @Override
    default void close() throws IOException {}
}

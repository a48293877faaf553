package org.cmalang.stdlib.io.workbook.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;

/** Refuses a small archive that would unpack into more than the memory can hold, before any of it is parsed. */
final class WorkbookLimits {
    private static final long MAX_UNPACKED = 500L << 20;

    /** The parts other than worksheets, such as the shared strings, are held in memory whole. */
    private static final long MAX_HELD_PART = 100L << 20;

    /** Far more than the longest text of a cell takes between two tags. */
    private static final int LONGEST_RUN = 1 << 20;

    private WorkbookLimits() {}

    /** Unpacks every part that may be read, since the sizes that an archive states need not be true. */
    static void require(ZipFile zip, String name) throws IOException {
        long total = 0;
        for (ZipEntry part : Collections.list(zip.entries())) {
            long room = Math.min(
                    MAX_UNPACKED - total, part.getName().contains("worksheets/") ? MAX_UNPACKED : MAX_HELD_PART);
            long size = part.getSize() > room ? part.getSize() : unpackedSize(zip, part, room, name);
            if (size > room) {
                throw new AnalysisException(
                        name + " unpacks to more than the limit of 500 MB, or of 100 MB for its text",
                        "Remove the sheets and the formatted empty rows that are not needed, or save it as CSV.");
            }
            total += size;
        }
    }

    private static long unpackedSize(ZipFile zip, ZipEntry part, long limit, String name) throws IOException {
        byte[] buffer = new byte[1 << 14];
        long size = 0;
        int run = 0;
        boolean markup = part.getName().contains("worksheets/");
        try (InputStream in = zip.getInputStream(part)) {
            for (int count = in.read(buffer); count >= 0 && size <= limit; count = in.read(buffer)) {
                Execution.checkpoint();
                size += count;
                for (int i = 0; i < count && markup; i++) {
                    run = buffer[i] == '<' ? 0 : run + 1;
                }
                if (run > LONGEST_RUN) {
                    throw new AnalysisException(
                            name + " has a cell of more than 32,767 characters, which is the limit",
                            "Check that it is the right file.");
                }
            }
        }
        return size;
    }
}

package org.cmalang.stdlib.io.workbook.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipFile;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.io.internal.TextFile;
import org.cmalang.stdlib.io.sheet.internal.CellText;

/** A file of one or more sheets, whose cells are read as their stored values. */
public final class Workbook implements AutoCloseable {
    private final String name;
    private final WorkbookFormat format;

    private Workbook(String name, WorkbookFormat format) {
        this.name = name;
        this.format = format;
    }

    /** Whether a file that starts with these bytes may be a workbook or an SPSS file. */
    public static boolean isIn(byte[] bytes) {
        return isZip(bytes) || isCompound(bytes) || TextFile.startsWith(bytes, '$', 'F', 'L');
    }

    /**
     * Opens a file for which {@link #isIn} holds.
     *
     * @param name what messages call the file
     * @param valueLabels whether the codes of an SPSS file are read as their labels
     */
    public static Workbook open(Path file, String name, byte[] bytes, boolean valueLabels) {
        try {
            if (!isZip(bytes)) {
                return new Workbook(
                        name,
                        isCompound(bytes) ? XlsFormat.open(name, bytes) : SavFormat.open(name, bytes, valueLabels));
            }
            boolean openDocument;
            try (ZipFile zip = XlsxParts.openZip(file)) {
                openDocument = zip.getEntry("content.xml") != null;
                if (!openDocument
                        && (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null)) {
                    throw notAWorkbook(name);
                }
                WorkbookLimits.require(zip, name);
            }
            return new Workbook(name, openDocument ? new OdsFormat(file) : XlsxFormat.open(file, name));
        } catch (IOException | RuntimeException | OutOfMemoryError fault) {
            throw explain(name, fault);
        }
    }

    static AnalysisException notAWorkbook(String name) {
        return new AnalysisException(
                name + " is an archive or document, but not a workbook that can be loaded",
                "Unpack it, or save it as .xlsx or .csv.");
    }

    public List<String> sheetNames() {
        return format.sheetNames();
    }

    public boolean isHidden(int sheet) {
        return format.isHidden(sheet);
    }

    /** Where a sheet's cells come from, for a note. */
    public String describe(int sheet) {
        return format.describe(CellText.quote(sheetNames().get(sheet)));
    }

    public Worksheet read(int sheet) {
        return read(sheet, Integer.MAX_VALUE);
    }

    /** The first rows only. Merged cells may be missing from them. */
    public Worksheet read(int sheet, int mostRows) {
        Worksheet rows = new Worksheet(
                sheetNames().size() > 1 ? name + ", sheet " + sheetNames().get(sheet) : name, mostRows);
        try {
            format.read(sheet, rows);
        } catch (IOException | RuntimeException | OutOfMemoryError fault) {
            throw explain(name, fault);
        }
        return rows;
    }

    @Override
    public void close() {
        try {
            format.close();
        } catch (IOException fault) {
            throw explain(name, fault);
        }
    }

    private static boolean isZip(byte[] bytes) {
        return TextFile.startsWith(bytes, 'P', 'K', 3, 4);
    }

    /** The container of old Office files, and of new ones that have a password. */
    private static boolean isCompound(byte[] bytes) {
        return TextFile.startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0);
    }

    /** For a damaged file the libraries throw exceptions of many kinds, or allocate whatever size it claims. */
    private static RuntimeException explain(String name, Throwable fault) {
        if (fault instanceof OutOfMemoryError) {
            return new AnalysisException(
                    name + " is too large for the memory, or is damaged", "Save the sheet as CSV.");
        }
        return fault instanceof AnalysisException || fault instanceof CancellationException
                ? (RuntimeException) fault
                : new AnalysisException(
                        name + " is damaged, or is of a kind that cannot be loaded",
                        "Open it in the program that made it and save it again, as .xlsx or .csv.");
    }
}

package org.cmalang.stdlib.io.sheet.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An xlsx workbook, whose sheets are read as their stored values. */
public final class Workbook implements AutoCloseable {
    private static final long MAX_UNPACKED = 500L << 20;

    /** The parts other than worksheets, such as the shared strings, are held in memory whole. */
    private static final long MAX_HELD_PART = 100L << 20;

    private final String name;
    private final ReadableWorkbook workbook;
    private final List<org.dhatim.fastexcel.reader.Sheet> sheets;
    private int hiddenRows;

    private Workbook(String name, ReadableWorkbook workbook) {
        this.name = name;
        this.workbook = workbook;
        this.sheets = workbook.getSheets().toList();
    }

    public static Workbook open(Path file, String name) {
        try {
            requireWithinLimits(file, name);
            return new Workbook(name, new ReadableWorkbook(file.toFile(), new ReadingOptions(false, true)));
        } catch (IOException | RuntimeException fault) {
            throw explain(name, fault);
        }
    }

    public List<String> sheetNames() {
        return sheets.stream().map(sheet -> String.valueOf(sheet.getName())).toList();
    }

    public boolean isHidden(int sheet) {
        return sheets.get(sheet).getVisibility() != SheetVisibility.VISIBLE;
    }

    /** How many rows of the sheet that was read last are hidden or filtered out. They are read like the others. */
    public int hiddenRows() {
        return hiddenRows;
    }

    public Sheet read(int index, int mostRows) {
        Sheet sheet =
                new Sheet(sheets.size() > 1 ? name + ", sheet " + sheetNames().get(index) : name, null);
        hiddenRows = 0;
        try (Stream<Row> rows = sheets.get(index).openStream()) {
            Iterator<Row> each = rows.iterator();
            for (int line = 0; sheet.rows() < mostRows && each.hasNext(); ) {
                Execution.checkpoint();
                Row row = each.next();
                line = Math.max(line + 1, row.getRowNum());
                int before = sheet.rows();
                add(row, line, sheet);
                hiddenRows += row.isHidden() ? sheet.rows() - before : 0;
            }
        } catch (IOException | RuntimeException fault) {
            throw explain(name, fault);
        }
        return sheet;
    }

    @Override
    public void close() {
        try {
            workbook.close();
        } catch (IOException fault) {
            throw explain(name, fault);
        }
    }

    private static void add(Row row, int line, Sheet sheet) {
        List<String> texts = new ArrayList<>();
        BitSet numbers = new BitSet();
        for (Cell cell : row) {
            boolean number = cell != null && cell.getValue() instanceof Number;
            numbers.set(texts.size(), number);
            texts.add(cell == null ? "" : number ? numeral(((Number) cell.getValue()).doubleValue()) : text(cell));
        }
        sheet.add(line, texts, numbers);
    }

    private static String numeral(double x) {
        return x == (long) x ? Long.toString((long) x) : Double.toString(x);
    }

    /** A formula that was never calculated is shown as it stands, lest it pass for a gap. */
    private static String text(Cell cell) {
        if (cell.getValue() instanceof Boolean flag) {
            return flag ? "TRUE" : "FALSE";
        }
        if (cell.getValue() == null && cell.getFormula() != null && cell.getRawValue() == null) {
            return "=" + cell.getFormula();
        }
        return cell.getType() == CellType.ERROR && cell.getRawValue() != null ? cell.getRawValue() : cell.getText();
    }

    /** Unpacks every part that may be read, since the sizes that an archive states need not be true. */
    private static void requireWithinLimits(Path file, String name) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
                throw new AnalysisException(
                        name + " is an archive or document, but not an xlsx workbook",
                        "Unpack it, or save it as .xlsx or .csv.");
            }
            long total = 0;
            for (ZipEntry part : Collections.list(zip.entries())) {
                long room = Math.min(
                        MAX_UNPACKED - total, part.getName().contains("worksheets/") ? MAX_UNPACKED : MAX_HELD_PART);
                long size = part.getSize() > room ? part.getSize() : unpackedSize(zip, part, room);
                if (size > room) {
                    throw new AnalysisException(
                            name + " unpacks to more than the limit of 500 MB, or of 100 MB for its text",
                            "Remove the sheets and the formatted empty rows that are not needed, or save it as CSV.");
                }
                total += size;
            }
        }
    }

    private static long unpackedSize(ZipFile zip, ZipEntry part, long limit) throws IOException {
        byte[] buffer = new byte[1 << 14];
        long size = 0;
        try (InputStream in = zip.getInputStream(part)) {
            for (int count = in.read(buffer); count >= 0 && size <= limit; count = in.read(buffer)) {
                Execution.checkpoint();
                size += count;
            }
        }
        return size;
    }

    /** The library meets a damaged workbook with exceptions of many kinds. */
    private static RuntimeException explain(String name, Exception fault) {
        return fault instanceof AnalysisException || fault instanceof CancellationException
                ? (RuntimeException) fault
                : new AnalysisException(
                        name + " is damaged, or is not an xlsx workbook",
                        "Open it in a spreadsheet program and save it again, as .xlsx or .csv.");
    }
}

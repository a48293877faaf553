package org.cmalang.stdlib.io.sheet.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An xlsx workbook, whose sheets are read as their stored values. */
public final class Workbook implements AutoCloseable {
    private final Path file;
    private final String name;
    private final ReadableWorkbook workbook;
    private final List<org.dhatim.fastexcel.reader.Sheet> sheets;
    private int hiddenRows;
    private int formulas;
    private int formulasWithValues;

    private Workbook(Path file, String name, ReadableWorkbook workbook) {
        this.file = file;
        this.name = name;
        this.workbook = workbook;
        this.sheets = workbook.getSheets().toList();
    }

    public static Workbook open(Path file, String name) {
        try {
            WorkbookLimits.require(file, name);
            return new Workbook(file, name, withFormats(file));
        } catch (IOException | RuntimeException fault) {
            throw explain(name, fault);
        }
    }

    /** The formats tell dates from numbers. Asked for them, the library refuses a workbook that has none. */
    private static ReadableWorkbook withFormats(Path file) throws IOException {
        try {
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
        } catch (IOException | RuntimeException withoutStyles) {
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(false, true));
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

    /** Whether the sheet that was read last has formulas but none of their values, as when a script wrote it. */
    public boolean isUncalculated() {
        return formulas > 0 && formulasWithValues == 0;
    }

    /** A cell that is merged down several rows stands in each of them. */
    public Sheet read(int index) {
        try {
            return read(
                    index,
                    Integer.MAX_VALUE,
                    MergedCells.of(file, sheets.get(index).getId()));
        } catch (IOException | XMLStreamException | RuntimeException fault) {
            throw explain(name, fault);
        }
    }

    /** The first rows, without regard to merged cells, which a worksheet lists at its end. */
    public Sheet preview(int index, int mostRows) {
        return read(index, mostRows, new MergedCells());
    }

    private Sheet read(int index, int mostRows, MergedCells merged) {
        Sheet sheet =
                new Sheet(sheets.size() > 1 ? name + ", sheet " + sheetNames().get(index) : name, null);
        hiddenRows = 0;
        formulas = 0;
        formulasWithValues = 0;
        try (Stream<Row> rows = sheets.get(index).openStream()) {
            Iterator<Row> each = rows.iterator();
            for (int line = 0; sheet.rows() < mostRows && each.hasNext(); ) {
                Execution.checkpoint();
                Row row = each.next();
                line = Math.max(line + 1, row.getRowNum());
                int before = sheet.rows();
                add(row, line, sheet, merged);
                hiddenRows += row.isHidden() ? sheet.rows() - before : 0;
            }
        } catch (IOException | RuntimeException | OutOfMemoryError fault) {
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

    private void add(Row row, int line, Sheet sheet, MergedCells merged) {
        List<String> texts = new ArrayList<>();
        BitSet numbers = new BitSet();
        int width = row.getCellCount();
        while (width > 0 && isEmpty(row.getCell(width - 1))) {
            width--;
        }
        for (int column = 0; column < width; column++) {
            Cell cell = row.getCell(column);
            if (cell != null && cell.getFormula() != null) {
                formulas++;
                formulasWithValues += cell.getValue() == null ? 0 : 1;
            }
            if (cell != null && cell.getValue() instanceof Number number) {
                Optional<String> date = DateCells.text(cell, number.doubleValue());
                numbers.set(column, date.isEmpty());
                texts.add(date.orElse(numeral(number.doubleValue())));
            } else {
                texts.add(cell == null ? "" : text(cell));
            }
        }
        BitSet filled = merged.fill(line, texts, numbers);
        sheet.add(line, texts, numbers, filled);
    }

    private static boolean isEmpty(@Nullable Cell cell) {
        return cell == null || (cell.getType() == CellType.EMPTY && cell.getFormula() == null);
    }

    private static String numeral(double x) {
        return x == (long) x ? Long.toString((long) x) : Double.toString(x);
    }

    /** A formula that was never calculated is shown as it stands, lest it pass for a gap. */
    private static String text(Cell cell) {
        if (cell.getValue() instanceof Boolean flag) {
            return flag ? "TRUE" : "FALSE";
        }
        // The library reads the empty text that IF(..., "", ...) yields as no value at all.
        if (cell.getValue() == null
                && cell.getFormula() != null
                && !cell.getFormula().contains("\"\"")) {
            return "=" + cell.getFormula();
        }
        return cell.getType() == CellType.ERROR && cell.getRawValue() != null ? cell.getRawValue() : cell.getText();
    }

    /** The library meets a damaged workbook with exceptions of many kinds, and allots a row whatever width it claims. */
    private static RuntimeException explain(String name, Throwable fault) {
        if (fault instanceof OutOfMemoryError) {
            return new AnalysisException(
                    name + " is too large for the memory, or is damaged", "Save the sheet as CSV.");
        }
        return fault instanceof AnalysisException || fault instanceof CancellationException
                ? (RuntimeException) fault
                : new AnalysisException(
                        name + " is damaged, or is not an xlsx workbook",
                        "Open it in a spreadsheet program and save it again, as .xlsx or .csv.");
    }
}

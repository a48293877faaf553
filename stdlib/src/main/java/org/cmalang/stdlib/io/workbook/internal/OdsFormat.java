package org.cmalang.stdlib.io.workbook.internal;

import com.github.miachm.sods.OfficeCurrency;
import com.github.miachm.sods.OfficePercentage;
import com.github.miachm.sods.Range;
import com.github.miachm.sods.Sheet;
import com.github.miachm.sods.SpreadSheet;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;

/** An OpenDocument spreadsheet, through SODS. */
final class OdsFormat implements WorkbookFormat {
    private final SpreadSheet book;

    OdsFormat(Path file) throws IOException {
        book = new SpreadSheet(file.toFile());
    }

    @Override
    public List<String> sheetNames() {
        return book.getSheets().stream().map(Sheet::getName).toList();
    }

    @Override
    public boolean isHidden(int sheet) {
        return book.getSheet(sheet).isHidden();
    }

    @Override
    public String describe(String sheet) {
        return "Sheet " + sheet + " of an ods workbook.";
    }

    @Override
    public void read(int index, Worksheet rows) {
        Sheet sheet = book.getSheet(index);

        int height = sheet.getMaxRows();
        int width = Math.min(sheet.getMaxColumns(), Worksheet.MAX_COLUMNS);
        IntStream.range(0, width).filter(sheet::columnIsHidden).forEach(rows.sheet()::hide);
        for (int row = 0; row < height && !rows.isFull(); row++) {
            for (int column = 0; column < width; column++) {
                Range cell = sheet.getRange(row, column);
                // The library gives the value of merged cells in each of them.
                Range whole = cell.isPartOfMerge() ? cell.getMergedCells()[0] : cell;
                if (whole.getRow() == row && whole.getColumn() == column) {
                    rows.merge(row + 1, whole.getLastRow() + 1, column);
                    put(cell, column, rows);
                }
            }
            rows.endRow(row + 1, sheet.rowIsHidden(row));
        }
    }

    private static void put(Range cell, int column, Worksheet rows) {
        Object value = cell.getValue();
        if (value instanceof Number number) {
            rows.number(column, number.doubleValue());
        } else if (value instanceof OfficePercentage percentage) {
            rows.number(column, percentage.getValue());
        } else if (value instanceof OfficeCurrency money) {
            rows.number(column, money.getValue());
        } else if (value instanceof Boolean truth) {
            rows.truth(column, truth);
        } else if (value instanceof LocalDateTime moment) {
            rows.text(column, DateCells.text(moment));
        } else if (value != null) {
            rows.text(column, value.toString());
        } else if (cell.getFormula() != null) {
            rows.formulaWithoutValue(column, cell.getFormula());
        }
    }
}

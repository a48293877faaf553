package org.cmalang.stdlib.io.workbook.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.util.CellRangeAddress;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.logging.internal.LibraryLogs;

/** A workbook of Excel 97 to 2003, through Apache POI. */
record XlsFormat(HSSFWorkbook book) implements WorkbookFormat {
    static WorkbookFormat open(String name, byte[] bytes) throws IOException {
        LibraryLogs.silence();
        try (POIFSFileSystem container = new POIFSFileSystem(new ByteArrayInputStream(bytes))) {
            if (container.getRoot().hasEntry("EncryptedPackage")) {
                throw hasPassword(name);
            }
            return new XlsFormat(new HSSFWorkbook(container, false));
        } catch (EncryptedDocumentException encrypted) {
            throw hasPassword(name);
        }
    }

    private static AnalysisException hasPassword(String name) {
        return new AnalysisException(name + " has a password", "Save it without one, or as .csv.");
    }

    @Override
    public List<String> sheetNames() {
        return IntStream.range(0, book.getNumberOfSheets())
                .mapToObj(book::getSheetName)
                .toList();
    }

    @Override
    public boolean isHidden(int sheet) {
        return book.isSheetHidden(sheet) || book.isSheetVeryHidden(sheet);
    }

    @Override
    public String describe(String sheet) {
        return "Sheet " + sheet + " of an xls workbook.";
    }

    @Override
    public void read(int index, Worksheet rows) {
        HSSFSheet sheet = book.getSheetAt(index);
        for (CellRangeAddress range : sheet.getMergedRegions()) {
            rows.merge(range.getFirstRow() + 1, range.getLastRow() + 1, range.getFirstColumn());
        }
        if (isUncalculated(sheet)) {
            rows.markUncalculated();
        }
        for (Row row : sheet) {
            if (rows.isFull()) {
                break;
            }
            for (Cell cell : row) {
                put(cell, rows);
            }
            rows.endRow(row.getRowNum() + 1, row.getZeroHeight());
        }
        IntStream.range(0, rows.sheet().columns()).filter(sheet::isColumnHidden).forEach(rows.sheet()::hide);
    }

    /** Programs that cannot calculate save 0 or empty text for every formula. One such value alone may be a true result. */
    private static boolean isUncalculated(HSSFSheet sheet) {
        int formulas = 0;
        for (Row row : sheet) {
            for (Cell cell : row) {
                if (cell.getCellType() == CellType.FORMULA) {
                    CellType result = cell.getCachedFormulaResultType();
                    boolean zero = result == CellType.NUMERIC && cell.getNumericCellValue() == 0;
                    if (!zero
                            && !(result == CellType.STRING
                                    && cell.getStringCellValue().isEmpty())) {
                        return false;
                    }
                    formulas++;
                }
            }
        }
        return formulas > 1;
    }

    private void put(Cell cell, Worksheet rows) {
        int column = cell.getColumnIndex();
        if (cell.getCellType() == CellType.FORMULA && rows.isUncalculated()) {
            rows.formulaWithoutValue(column, cell.getCellFormula());
            return;
        }
        switch (cell.getCellType() == CellType.FORMULA ? cell.getCachedFormulaResultType() : cell.getCellType()) {
            case NUMERIC -> {
                CellStyle style = cell.getCellStyle();
                boolean date = DateCells.isDate(style.getDataFormat(), style.getDataFormatString());
                DateCells.put(
                        rows,
                        column,
                        cell.getNumericCellValue(),
                        date,
                        book.getInternalWorkbook().isUsing1904DateWindowing());
            }
            case STRING -> rows.text(column, cell.getStringCellValue());
            case BOOLEAN -> rows.truth(column, cell.getBooleanCellValue());
            case ERROR ->
                rows.text(column, FormulaError.forInt(cell.getErrorCellValue()).getString());
            default -> {}
        }
    }
}

package org.cmalang.interpreter.document;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.logging.internal.LibraryLogs;
import org.cmalang.stdlib.text.internal.TerminalText;

/**
 * Writes each table on a sheet of its own. Numbers keep their full precision and are shown with the table's digits; text
 * is never a formula. Apache POI is loaded only when this class is used.
 */
final class ExcelWriter {
    static {
        LibraryLogs.silence();
    }

    /** Excel measures a column in 256ths of a character. */
    private static final int CHARACTER = 256;

    private static final int WIDEST_COLUMN = 60;
    private static final int LONGEST_TEXT = 32_767;

    private final XSSFWorkbook workbook;
    private final Map<String, CellStyle> formats = new HashMap<>();

    private ExcelWriter(XSSFWorkbook workbook) {
        this.workbook = workbook;
    }

    static void write(Document document, OutputStream out) throws IOException {
        try (XSSFWorkbook workbook = new XSSFWorkbook()) {
            OfficeProperties.set(workbook, document.title());
            ExcelWriter writer = new ExcelWriter(workbook);
            List<String> notes = new ArrayList<>();
            for (Block block : document.blocks()) {
                if (block instanceof Block.Tabulation tabulation) {
                    writer.table(tabulation);
                } else if (block instanceof Block.Prose prose) {
                    notes.add(prose.spans().stream().map(StyledText::text).collect(Collectors.joining()));
                } else if (block instanceof Block.Code code) {
                    notes.addAll(code.text().lines().toList());
                }
            }
            if (!notes.isEmpty() || workbook.getNumberOfSheets() == 0) {
                Sheet sheet = workbook.createSheet("Notes");
                notes.forEach(note -> addText(sheet.createRow(sheet.getLastRowNum() + 1), note));
            }
            workbook.write(out);
        }
    }

    /** The headings are the first row, so that other programs can read the sheet. The caption and note stand below. */
    private void table(Block.Tabulation tabulation) {
        Table table = tabulation.table();
        Sheet sheet = workbook.createSheet(tabulation.label());
        List<Boolean> hasLimits = IntStream.range(0, table.headings().size())
                .mapToObj(column -> table.rows().stream().anyMatch(row -> row.get(column) instanceof Cell.Interval))
                .toList();
        Row headings = sheet.createRow(0);
        for (int column = 0; column < hasLimits.size(); column++) {
            for (String end : hasLimits.get(column) ? List.of(" lower", " upper") : List.of("")) {
                addText(headings, table.headings().get(column) + end);
                widen(headings, table.headings().get(column) + end);
                style(headings, headingStyle(table.isNumeric(column)));
            }
        }
        for (List<Cell> cells : table.rows()) {
            Execution.checkpoint();
            Row row = sheet.createRow(sheet.getLastRowNum() + 1);
            for (int column = 0; column < cells.size(); column++) {
                Cell cell = cells.get(column);
                add(row, cell instanceof Cell.Interval interval ? interval.lower() : cell);
                if (hasLimits.get(column)) {
                    add(row, cell instanceof Cell.Interval interval ? interval.upper() : Cell.BLANK);
                }
            }
        }
        sheet.createFreezePane(1, 1);
        addText(sheet.createRow(sheet.getLastRowNum() + 2), table.caption());
        addText(sheet.createRow(sheet.getLastRowNum() + 1), tabulation.note());
    }

    private void add(Row row, Cell cell) {
        if (cell instanceof Cell.Count count) {
            addNumber(row, (double) count.value(), "#,##0");
        } else if (cell instanceof Cell.Decimal decimal && Double.isFinite(decimal.value())) {
            addNumber(row, decimal.value(), format(decimal));
        } else {
            addText(row, cell.text().strip());
        }
        widen(row, cell.text());
    }

    private static String format(Cell.Decimal decimal) {
        String decimals = decimal.digits() == 0 ? "" : "." + "0".repeat(decimal.digits());
        return switch (decimal.style()) {
            case CORRELATION -> "#" + decimals;
            case FIXED -> "0" + decimals;
            case PERCENT -> "0" + decimals + "%";
            case P_VALUE -> "[<0.001]\"<.001\";#" + decimals;
            case SIGNIFICANT, SHORTEST -> "General";
        };
    }

    private void addNumber(Row row, double value, String format) {
        row.createCell(row.getPhysicalNumberOfCells()).setCellValue(value);
        style(row, formats.computeIfAbsent(format, code -> {
            CellStyle style = workbook.createCellStyle();
            style.setDataFormat(workbook.createDataFormat().getFormat(code));
            return style;
        }));
    }

    /** Excel reads _x0041_ as the letter A, unless its first mark is written in that way too. */
    private static void addText(Row row, String given) {
        String text = PlainText.line(given).replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_");
        var cell = row.createCell(row.getPhysicalNumberOfCells());
        if (!text.isEmpty()) {
            cell.setCellValue(text.substring(0, Math.min(LONGEST_TEXT, text.length())));
        }
    }

    private CellStyle headingStyle(boolean isNumeric) {
        return formats.computeIfAbsent(isNumeric ? "heading of numbers" : "heading of text", key -> {
            XSSFFont bold = workbook.createFont();
            bold.setBold(true);
            CellStyle style = workbook.createCellStyle();
            style.setFont(bold);
            style.setBorderBottom(BorderStyle.THIN);
            style.setAlignment(isNumeric ? HorizontalAlignment.RIGHT : HorizontalAlignment.LEFT);
            return style;
        });
    }

    /** Styles the row's last cell. */
    private static void style(Row row, CellStyle style) {
        row.getCell(row.getLastCellNum() - 1).setCellStyle(style);
    }

    /** Makes room for this text in the column of the row's last cell. */
    private static void widen(Row row, String text) {
        int column = row.getLastCellNum() - 1;
        int width = CHARACTER * Math.min(WIDEST_COLUMN, TerminalText.width(text) + 2);
        if (width > row.getSheet().getColumnWidth(column)) {
            row.getSheet().setColumnWidth(column, width);
        }
    }
}

package org.cmalang.interpreter.document;

import java.math.BigInteger;
import java.util.List;
import org.apache.poi.xwpf.usermodel.ParagraphAlignment;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFTable;
import org.apache.poi.xwpf.usermodel.XWPFTableCell;
import org.apache.poi.xwpf.usermodel.XWPFTableRow;
import org.cmalang.stdlib.Execution;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTBorder;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTblGrid;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STBorder;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STTblLayoutType;

/** A table in a Word file, with the three horizontal rules of APA style. Its headings are repeated on each page. */
final class WordTable {
    private static final int TWIPS_PER_POINT = 20;

    /** The widths of the rules, in eighths of a point. */
    private static final int OUTER_RULE = 8;

    private static final int INNER_RULE = 4;
    private static final String BLACK = "000000";

    private final PrintedTable table;

    private WordTable(PrintedTable table) {
        this.table = table;
    }

    static void add(XWPFDocument word, PrintedTable table) {
        int headings = table.hasHeadings() ? 1 : 0;
        XWPFTable added = word.createTable(
                Math.max(1, headings + table.rows().size()), table.columns().size());
        WordTable writer = new WordTable(table);
        writer.frame(added);
        if (table.hasHeadings()) {
            writer.headings(added.getRow(0));
        }
        for (int row = 0; row < table.rows().size(); row++) {
            Execution.checkpoint();
            writer.row(added.getRow(headings + row), table.rows().get(row));
        }
    }

    private void frame(XWPFTable added) {
        added.removeBorders();
        added.setTopBorder(XWPFTable.XWPFBorderType.SINGLE, OUTER_RULE, 0, BLACK);
        added.setBottomBorder(XWPFTable.XWPFBorderType.SINGLE, OUTER_RULE, 0, BLACK);
        added.setCellMargins(0, twips(PrintedTable.PADDING), 0, twips(PrintedTable.PADDING));
        added.getCTTbl().getTblPr().addNewTblLayout().setType(STTblLayoutType.FIXED);
        added.setWidth(table.columns().stream()
                .mapToInt(column -> twips(column.paddedWidth()))
                .sum());
        CTTblGrid grid = added.getCTTbl().addNewTblGrid();
        table.columns().forEach(column -> grid.addNewGridCol().setW(twips(column.paddedWidth())));
    }

    private void headings(XWPFTableRow row) {
        row.setRepeatHeader(true);
        for (int i = 0; i < table.columns().size(); i++) {
            XWPFTableCell cell = row.getCell(i);
            PrintedTable.Column column = table.columns().get(i);
            cell.setWidth(Integer.toString(twips(column.paddedWidth())));
            CTBorder rule = cell.getCTTc().getTcPr().addNewTcBorders().addNewBottom();
            rule.setVal(STBorder.SINGLE);
            rule.setSz(BigInteger.valueOf(INNER_RULE));
            cell.setVerticalAlignment(XWPFTableCell.XWPFVertAlign.BOTTOM);
            XWPFParagraph paragraph = paragraph(cell, column);
            paragraph.setKeepNext(true);
            WordWriter.addRuns(paragraph, Apa.heading(column.heading()));
        }
    }

    private void row(XWPFTableRow row, List<String> texts) {
        row.setCantSplitRow(true);
        for (int i = 0; i < texts.size(); i++) {
            XWPFParagraph paragraph = paragraph(row.getCell(i), table.columns().get(i));
            if (table.isShort() && i == 0) {
                paragraph.setKeepNext(true);
            }
            for (String line : texts.get(i).lines().toList()) {
                if (!paragraph.getRuns().isEmpty()) {
                    paragraph.getRuns().get(0).addBreak();
                }
                paragraph.createRun().setText(line);
            }
        }
    }

    private XWPFParagraph paragraph(XWPFTableCell cell, PrintedTable.Column column) {
        XWPFParagraph paragraph = cell.getParagraphs().get(0);
        paragraph.setStyle("TableText" + table.fontSize());
        if (column.isNumeric()) {
            paragraph.setAlignment(ParagraphAlignment.RIGHT);
        }
        return paragraph;
    }

    private int twips(double ems) {
        return (int) (ems * table.fontSize() * TWIPS_PER_POINT);
    }
}

package org.cmalang.interpreter.document;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.poi.common.usermodel.PictureType;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.util.Units;
import org.apache.poi.wp.usermodel.HeaderFooterType;
import org.apache.poi.xwpf.usermodel.ParagraphAlignment;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFRun;
import org.apache.xmlbeans.XmlException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.figure.internal.Figure;
import org.cmalang.stdlib.logging.internal.LibraryLogs;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTPageMar;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTPageSz;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTSectPr;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.StylesDocument;

/** Writes blocks as a Word file with the named styles of styles.xml. Apache POI is loaded only when this class is used. */
final class WordWriter {
    static {
        LibraryLogs.silence();
    }

    /** Word measures a page in twentieths of a point. This is A4, with margins of an inch. */
    private static final int PAPER_WIDTH = 11_906;

    private static final int PAPER_HEIGHT = 16_838;
    private static final int MARGIN = 1440;

    /** The highest figure, in points, which leaves room for its caption. */
    private static final double HIGHEST_FIGURE = 600;

    private static final double POINTS_PER_PIXEL = 0.75;
    private static final int PRINTED_DPI = 300;

    private final XWPFDocument word;
    private final Set<String> warnings;

    private WordWriter(XWPFDocument word, Set<String> warnings) {
        this.word = word;
        this.warnings = warnings;
    }

    static void write(Document document, OutputStream out, Set<String> warnings) throws IOException {
        try (XWPFDocument word = new XWPFDocument();
                InputStream styles = Objects.requireNonNull(WordWriter.class.getResourceAsStream("styles.xml"))) {
            OfficeProperties.set(word, document.title());
            word.createStyles().setStyles(StylesDocument.Factory.parse(styles).getStyles());
            WordWriter writer = new WordWriter(word, warnings);
            if (document.showsTitle()) {
                writer.paragraph("Title", List.of(new StyledText(document.title(), false)));
            }
            for (Block block : document.blocks()) {
                writer.write(block);
            }
            writer.setUpPages();
            word.write(out);
        } catch (XmlException | InvalidFormatException ownFault) {
            throw new IllegalStateException(ownFault);
        }
    }

    private void setUpPages() {
        XWPFParagraph footer = word.createFooter(HeaderFooterType.DEFAULT).createParagraph();
        footer.setAlignment(ParagraphAlignment.CENTER);
        footer.getCTP().addNewFldSimple().setInstr("PAGE");
        CTSectPr section = word.getDocument().getBody().getSectPr();
        CTPageSz paper = section.addNewPgSz();
        paper.setW(PAPER_WIDTH);
        paper.setH(PAPER_HEIGHT);
        CTPageMar margins = section.addNewPgMar();
        margins.setLeft(MARGIN);
        margins.setRight(MARGIN);
        margins.setTop(MARGIN);
        margins.setBottom(MARGIN);
        margins.setHeader(MARGIN / 2);
        margins.setFooter(MARGIN / 2);
        margins.setGutter(0);
    }

    private void write(Block block) throws IOException, InvalidFormatException {
        Execution.checkpoint();
        if (block instanceof Block.Heading heading) {
            paragraph("Heading" + heading.level(), List.of(new StyledText(heading.text(), false)));
        } else if (block instanceof Block.Prose prose) {
            paragraph(styleOf(prose.role()), prose.spans());
        } else if (block instanceof Block.Code code) {
            code.text()
                    .lines()
                    .forEach(line ->
                            paragraph("SourceCode", List.of(new StyledText(line.replace("\t", "    "), false))));
        } else if (block instanceof Block.Tabulation tabulation) {
            String caption = tabulation.table().caption();
            for (PrintedTable part : PrintedTable.of(tabulation.table())) {
                caption("TableCaption", tabulation.label(), caption);
                WordTable.add(word, part);
                caption = Block.CONTINUED;
            }
            paragraph("Note", tabulation.noteSpans());
        } else if (block instanceof Block.Illustration illustration) {
            String caption = illustration.figure().caption();
            for (Figure.Page page : illustration.figure().pages()) {
                picture(page, caption);
                caption("Caption", illustration.label(), caption);
                caption = Block.CONTINUED;
            }
        }
    }

    private static String styleOf(Block.Role role) {
        return switch (role) {
            case BODY -> "BodyText";
            case NOTE -> "Note";
            case WARNING -> "Warning";
            case REFERENCE -> "Bibliography";
        };
    }

    private XWPFParagraph paragraph(String style, List<StyledText> spans) {
        XWPFParagraph paragraph = word.createParagraph();
        paragraph.setStyle(style);
        addRuns(paragraph, spans);
        return paragraph;
    }

    private void caption(String style, String label, String text) {
        XWPFParagraph paragraph = paragraph(style, List.of(new StyledText(label + ".", false)));
        paragraph.getRuns().get(0).setBold(true);
        addRuns(paragraph, Apa.sentence(" " + text));
    }

    static void addRuns(XWPFParagraph paragraph, List<StyledText> spans) {
        for (StyledText span : spans) {
            XWPFRun run = paragraph.createRun();
            run.setText(PlainText.line(span.text()));
            if (span.isItalic()) {
                run.setItalic(true);
            }
        }
    }

    private void picture(Figure.Page page, String description) throws IOException, InvalidFormatException {
        double scale = Math.min(
                POINTS_PER_PIXEL, Math.min(PrintedTable.PAGE_WIDTH / page.width(), HIGHEST_FIGURE / page.height()));
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        warnings.addAll(page.writePng((int) Math.ceil(PRINTED_DPI * scale / POINTS_PER_PIXEL), png));
        XWPFRun run = paragraph("Figure", List.of()).createRun();
        run.addPicture(
                new ByteArrayInputStream(png.toByteArray()),
                PictureType.PNG,
                "figure.png",
                Units.toEMU(scale * page.width()),
                Units.toEMU(scale * page.height()));
        run.getCTR().getDrawingArray(0).getInlineArray(0).getDocPr().setDescr(PlainText.line(description));
    }
}

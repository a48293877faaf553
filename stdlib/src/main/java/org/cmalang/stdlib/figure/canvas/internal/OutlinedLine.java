package org.cmalang.stdlib.figure.canvas.internal;

import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType3Font;

/**
 * A line of a PDF in a script such as Chinese, Arabic or Hindi, which PDFBox cannot set. Java joins and orders the letters,
 * and their outlines are drawn. The same letters lie over them in a font of empty glyphs, so that the line can be
 * searched and copied.
 */
final class OutlinedLine {
    /** The size at which the line is laid out, which is also the em of the empty font. */
    private static final int EM = 1000;

    /** A code of the empty font is one byte. */
    private static final int MOST_LETTERS = 255;

    /** How far the straight pieces of an outline may lie from its curves, as a share of the font size. */
    private static final double FLATNESS = 0.001;

    private record Letter(String text, Rectangle2D box) {}

    private final String line;
    private final TextLayout layout;

    OutlinedLine(String line, boolean isBold) {
        this.line = line;
        layout = new TextLayout(line, SystemFont.of(isBold, EM), SystemFont.UNHINTED);
    }

    /** The width as a multiple of the font size. */
    double width() {
        return layout.getAdvance() / EM;
    }

    /** Draws it from the origin, at a font size of 1. */
    @SuppressWarnings("deprecation") // PDFBox has no other way to show text in a Type 3 font.
    void draw(PDDocument document, PDPageContentStream out) throws IOException {
        PathIterator outline = layout.getOutline(AffineTransform.getScaleInstance(1.0 / EM, -1.0 / EM))
                .getPathIterator(null, FLATNESS);
        boolean isEmpty = outline.isDone();
        for (float[] point = new float[6]; !outline.isDone(); outline.next()) {
            switch (outline.currentSegment(point)) {
                case PathIterator.SEG_MOVETO -> out.moveTo(point[0], point[1]);
                case PathIterator.SEG_LINETO -> out.lineTo(point[0], point[1]);
                default -> out.closePath();
            }
        }
        if (!isEmpty) {
            out.fill();
        }
        List<Letter> letters = lettersFromLeftToRight();
        out.beginText();
        out.setFont(emptyFont(document, letters), 1);
        out.appendRawCommands(IntStream.range(0, letters.size())
                .mapToObj(OutlinedLine::hex)
                .collect(Collectors.joining("", "<", "> Tj\n")));
        out.endText();
    }

    private List<Letter> lettersFromLeftToRight() {
        List<Letter> letters = new ArrayList<>();
        for (int at = 0, end; at < line.length() && letters.size() < MOST_LETTERS; at = end) {
            end = line.offsetByCodePoints(at, 1);
            letters.add(new Letter(
                    line.substring(at, end),
                    layout.getLogicalHighlightShape(at, end).getBounds2D()));
        }
        letters.sort(Comparator.comparingDouble(letter -> letter.box().getCenterX()));
        return letters;
    }

    /** A Type 3 font (section 9.6.5 of ISO 32000) whose code i stands for letter i, and draws nothing. */
    private static PDType3Font emptyFont(PDDocument document, List<Letter> letters) throws IOException {
        COSDictionary glyphs = new COSDictionary();
        COSArray names = new COSArray();
        names.add(COSInteger.ZERO);
        float[] widths = new float[letters.size()];
        StringBuilder meanings = new StringBuilder("""
                /CIDInit /ProcSet findresource begin 12 dict begin begincmap
                /CMapName /Adobe-Identity-UCS def /CMapType 2 def
                1 begincodespacerange <00> <ff> endcodespacerange
                """);
        for (int code = 0; code < widths.length; code++) {
            widths[code] = Math.round(letters.get(code).box().getWidth());
            COSName name = COSName.getPDFName("letter" + code);
            names.add(name);
            glyphs.setItem(name, stream(document, (int) widths[code] + " 0 d0"));
            String utf16 = HexFormat.of().formatHex(letters.get(code).text().getBytes(StandardCharsets.UTF_16BE));
            meanings.append("1 beginbfchar <" + hex(code) + "> <" + utf16 + "> endbfchar\n");
        }
        meanings.append("endcmap CMapName currentdict /CMap defineresource pop end end\n");
        COSDictionary encoding = new COSDictionary();
        encoding.setItem(COSName.DIFFERENCES, names);
        COSDictionary font = new COSDictionary();
        font.setItem(COSName.TYPE, COSName.FONT);
        font.setItem(COSName.SUBTYPE, COSName.TYPE3);
        font.setItem(COSName.FONT_BBOX, Pdf.numbers(0, 0, EM, EM));
        font.setItem(COSName.FONT_MATRIX, Pdf.numbers(1f / EM, 0, 0, 1f / EM, 0, 0));
        font.setItem(COSName.CHAR_PROCS, glyphs);
        font.setItem(COSName.ENCODING, encoding);
        font.setInt(COSName.FIRST_CHAR, 0);
        font.setInt(COSName.LAST_CHAR, widths.length - 1);
        font.setItem(COSName.WIDTHS, Pdf.numbers(widths));
        font.setItem(COSName.TO_UNICODE, stream(document, meanings.toString()));
        return new PDType3Font(font);
    }

    private static String hex(int code) {
        return HexFormat.of().toHexDigits((byte) code);
    }

    private static COSStream stream(PDDocument document, String content) throws IOException {
        COSStream stream = document.getDocument().createCOSStream();
        try (OutputStream out = stream.createOutputStream()) {
            out.write(content.getBytes(StandardCharsets.US_ASCII));
        }
        return stream;
    }
}

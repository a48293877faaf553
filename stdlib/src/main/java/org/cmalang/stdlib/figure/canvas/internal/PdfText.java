package org.cmalang.stdlib.figure.canvas.internal;

import java.io.IOException;
import java.io.InputStream;
import java.text.Bidi;
import java.text.Normalizer;
import java.util.List;
import java.util.Objects;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;

/**
 * The labels of a PDF. Latin, Greek and Cyrillic are set in Liberation Sans, which comes with PDFBox, has the widths of
 * Helvetica, and is embedded. A line in any other script is an {@link OutlinedLine}.
 */
final class PdfText {
    private static final String FONT_FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

    /** The font has no bold form, so bold letters get an outline and more space, each this share of their size. */
    private static final float BOLD_OUTLINE = 0.04f;

    private static final float UNITS_PER_EM = 1000;

    private final PDDocument document;
    private final PDPageContentStream out;
    private final CmapLookup glyphs;
    private final PDFont font;
    private final StringBuilder outlined = new StringBuilder();

    PdfText(PDDocument document, PDPageContentStream out) throws IOException {
        this.document = document;
        this.out = out;
        try (InputStream file = Objects.requireNonNull(PDDocument.class.getResourceAsStream(FONT_FILE))) {
            TrueTypeFont letters = new TTFParser().parse(new RandomAccessReadBuffer(file));
            // Ligatures would make "fi" one letter to a reader who searches the text.
            letters.setEnableGsub(false);
            glyphs = letters.getUnicodeCmapLookup();
            font = PDType0Font.load(document, letters, true);
        }
    }

    void draw(Point place, Label label) throws IOException {
        out.setNonStrokingColor(Pdf.colour(label.colour()));
        out.setStrokingColor(Pdf.colour(label.colour()));
        for (int i = 0; i < label.lines().size(); i++) {
            String line = Normalizer.normalize(label.lines().get(i), Normalizer.Form.NFC);
            if (line.isBlank()) {
                continue;
            }
            out.saveGraphicsState();
            if (isInFont(line)) {
                float spacing = label.isBold() ? BOLD_OUTLINE : 0;
                moveToStart(place, label, i, font.getStringWidth(line) / UNITS_PER_EM + spacing * line.length());
                show(line, label.isBold());
            } else {
                outlined.append(line);
                OutlinedLine shaped = new OutlinedLine(line, label.isBold());
                moveToStart(place, label, i, shaped.width());
                shaped.draw(document, out);
            }
            out.restoreGraphicsState();
        }
    }

    List<String> warnings() {
        return outlined.isEmpty() ? List.of() : SystemFont.check(outlined.toString());
    }

    private boolean isInFont(String line) {
        return !Bidi.requiresBidi(line.toCharArray(), 0, line.length())
                && line.codePoints().allMatch(letter -> glyphs.getGlyphId(letter) != 0);
    }

    /** Puts the origin at the start of a line's baseline, with y upwards and the font size as the unit. */
    private void moveToStart(Point place, Label label, int line, double width) throws IOException {
        float size = (float) label.size();
        double shareBefore = switch (label.align()) {
            case START -> 0;
            case MIDDLE -> 0.5;
            case END -> 1;
        };
        out.transform(
                Matrix.getRotateInstance(label.isTurned() ? -Math.PI / 2 : 0, (float) place.x(), (float) place.y()));
        out.transform(
                new Matrix(size, 0, 0, -size, (float) (-shareBefore * width * size), (float) label.baseline(line)));
    }

    private void show(String line, boolean isBold) throws IOException {
        if (isBold) {
            out.setLineWidth(BOLD_OUTLINE);
            out.setCharacterSpacing(BOLD_OUTLINE);
            out.setRenderingMode(RenderingMode.FILL_STROKE);
        }
        out.beginText();
        out.setFont(font, 1);
        out.showText(line);
        out.endText();
    }
}

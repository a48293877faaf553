package org.cmalang.stdlib.figure.canvas.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.shading.PDShading;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.logging.internal.LibraryLogs;

/** Writes a canvas as one page of vector graphics. PDFBox is loaded only when this class is used. */
public final class Pdf {
    static {
        LibraryLogs.silence();
    }

    private static final double POINTS_PER_PIXEL = 0.75;

    /** PDF readers refuse a longer page, in points. */
    private static final double LONGEST_SIDE = 14_400;

    /** The distance of a Bézier curve's control points from its ends, for a quarter of the unit circle. */
    private static final double QUARTER_CIRCLE = 0.5523;

    private static final int ROUND_JOIN = 1;
    private static final int GRADIENT_SAMPLES = 96;

    private final PDDocument document;
    private final PDPageContentStream out;
    private final PdfText text;
    private final Map<Double, PDExtendedGraphicsState> opacities = new HashMap<>();

    private Pdf(PDDocument document, PDPageContentStream out) throws IOException {
        this.document = document;
        this.out = out;
        text = new PdfText(document, out);
    }

    /** Returns what the reader should be warned of. */
    public static List<String> write(Canvas canvas, String description, OutputStream file) throws IOException {
        Box box = canvas.page();
        float scale = (float) Math.min(POINTS_PER_PIXEL, LONGEST_SIDE / Math.max(box.width(), box.height()));
        try (PDDocument document = new PDDocument()) {
            PDPage page = new PDPage(new PDRectangle(scale * (float) box.width(), scale * (float) box.height()));
            document.addPage(page);
            document.getDocumentInformation().setSubject(LabelText.clean(description));
            // Otherwise the time goes into the file, and the same script would give different files.
            document.setDocumentId((long) description.hashCode());
            List<String> warnings;
            try (PDPageContentStream out = new PDPageContentStream(document, page)) {
                out.transform(
                        new Matrix(scale, 0, 0, -scale, -scale * (float) box.left(), scale * (float) box.bottom()));
                out.setLineJoinStyle(ROUND_JOIN);
                Pdf pdf = new Pdf(document, out);
                pdf.draw(canvas.elements());
                warnings = pdf.text.warnings();
            }
            document.save(file, CompressParameters.NO_COMPRESSION);
            return warnings;
        }
    }

    private void draw(List<Element> elements) throws IOException {
        Execution.checkpoint();
        for (Element element : elements) {
            out.saveGraphicsState();
            draw(element);
            out.restoreGraphicsState();
        }
    }

    private void draw(Element element) throws IOException {
        if (element instanceof Element.Lines lines) {
            lines(lines);
        } else if (element instanceof Element.Circle circle) {
            circle(circle);
        } else if (element instanceof Element.Gradient gradient) {
            clip(gradient.box());
            out.shadingFill(shading(gradient));
        } else if (element instanceof Element.Text label) {
            text.draw(label.place(), label.label());
        } else if (element instanceof Element.Moved moved) {
            out.transform(Matrix.getTranslateInstance(
                    (float) moved.offset().x(), (float) moved.offset().y()));
            draw(moved.parts());
        } else if (element instanceof Element.Clipped clipped) {
            clip(clipped.box());
            draw(clipped.parts());
        }
    }

    private void clip(Box box) throws IOException {
        out.addRect((float) box.left(), (float) box.top(), (float) box.width(), (float) box.height());
        out.clip();
    }

    private void lines(Element.Lines lines) throws IOException {
        List<List<Point>> runs =
                lines.runs().stream().filter(run -> !run.isEmpty()).toList();
        if (runs.isEmpty()) {
            return;
        }
        select(lines.style());
        for (List<Point> run : runs) {
            out.moveTo((float) run.get(0).x(), (float) run.get(0).y());
            for (Point point : run.subList(1, run.size())) {
                out.lineTo((float) point.x(), (float) point.y());
            }
            if (lines.isClosed()) {
                out.closePath();
            }
        }
        paint(lines.style());
    }

    private void circle(Element.Circle circle) throws IOException {
        select(circle.style());
        Point centre = circle.centre();
        Point from = new Point(circle.radius(), 0);
        out.moveTo((float) (centre.x() + from.x()), (float) centre.y());
        for (int quarter = 0; quarter < 4; quarter++) {
            Point to = new Point(-from.y(), from.x());
            Point first = centre.plus(1, from).plus(QUARTER_CIRCLE, to);
            Point second = centre.plus(1, to).plus(QUARTER_CIRCLE, from);
            Point end = centre.plus(1, to);
            out.curveTo(
                    (float) first.x(),
                    (float) first.y(),
                    (float) second.x(),
                    (float) second.y(),
                    (float) end.x(),
                    (float) end.y());
            from = to;
        }
        out.closePath();
        paint(circle.style());
    }

    private void select(Style style) throws IOException {
        if (style.isFilled()) {
            out.setNonStrokingColor(colour(style.fill()));
        }
        if (style.isStroked()) {
            out.setStrokingColor(colour(style.stroke()));
            out.setLineWidth((float) style.width());
        }
        if (style.isDashed()) {
            out.setLineDashPattern(new float[] {Style.DASH, Style.DASH_GAP}, 0);
        }
        if (style.opacity() < 1) {
            out.setGraphicsStateParameters(opacities.computeIfAbsent(style.opacity(), opacity -> {
                PDExtendedGraphicsState state = new PDExtendedGraphicsState();
                state.setNonStrokingAlphaConstant(opacity.floatValue());
                return state;
            }));
        }
    }

    private void paint(Style style) throws IOException {
        if (style.isFilled() && style.isStroked()) {
            out.fillAndStroke();
        } else if (style.isFilled()) {
            out.fill();
        } else {
            out.stroke();
        }
    }

    /** An axial shading (section 8.7.4.5.3 of ISO 32000), with the colours as a table of evenly spaced samples. */
    private PDShading shading(Element.Gradient gradient) throws IOException {
        COSStream colours = document.getDocument().createCOSStream();
        colours.setInt(COSName.FUNCTION_TYPE, 0);
        colours.setInt(COSName.BITS_PER_SAMPLE, Byte.SIZE);
        colours.setItem(COSName.SIZE, COSArray.ofCOSIntegers(List.of(GRADIENT_SAMPLES)));
        colours.setItem(COSName.DOMAIN, numbers(0, 1));
        colours.setItem(COSName.RANGE, numbers(0, 1, 0, 1, 0, 1));
        try (OutputStream samples = colours.createOutputStream()) {
            for (int i = 0; i < GRADIENT_SAMPLES; i++) {
                int rgb = Integer.decode(colourAt(i / (GRADIENT_SAMPLES - 1.0), gradient.stops()));
                samples.write(new byte[] {(byte) (rgb >> 16), (byte) (rgb >> 8), (byte) rgb});
            }
        }
        COSDictionary shading = new COSDictionary();
        shading.setInt(COSName.SHADING_TYPE, PDShading.SHADING_TYPE2);
        shading.setItem(COSName.COLORSPACE, COSName.DEVICERGB);
        shading.setItem(
                COSName.COORDS,
                numbers((float) gradient.box().left(), 0, (float) gradient.box().right(), 0));
        shading.setItem(COSName.FUNCTION, colours);
        return PDShading.create(shading);
    }

    private static String colourAt(double share, List<Canvas.Stop> stops) {
        int next = 1;
        while (next < stops.size() - 1 && stops.get(next).share() < share) {
            next++;
        }
        Canvas.Stop from = stops.get(next - 1);
        Canvas.Stop to = stops.get(next);
        return Palette.blend(from.colour(), to.colour(), (share - from.share()) / (to.share() - from.share()));
    }

    static COSArray numbers(float... values) {
        COSArray array = new COSArray();
        array.setFloatArray(values);
        return array;
    }

    static PDColor colour(String css) {
        int rgb = Integer.decode(css);
        float[] parts = {(rgb >> 16) / 255f, ((rgb >> 8) & 0xff) / 255f, (rgb & 0xff) / 255f};
        return new PDColor(parts, PDDeviceRGB.INSTANCE);
    }
}

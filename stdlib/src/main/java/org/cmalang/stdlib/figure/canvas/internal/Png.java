package org.cmalang.stdlib.figure.canvas.internal;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.DocumentLimits;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import com.github.weisj.jsvg.view.FloatSize;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.imageio.IIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.cmalang.stdlib.Execution;

/** Turns SVG into pixels. Java's graphics are loaded only when this class is used. */
public final class Png {
    /** SVG's pixels to the inch. */
    private static final double SCREEN_DPI = 96;

    private static final double MAX_PIXELS = 4e7;
    private static final String PNG_METADATA = "javax_imageio_png_1.0";

    private Png() {}

    /** Returns what the reader should be warned of. */
    public static List<String> write(String figure, int dpi, OutputStream out) throws IOException {
        // Some common fonts lack the space of a digit's width, and would show a box. Two plain ones are as wide.
        String svg = figure.replace(String.valueOf(LabelText.DIGIT_SPACE), "\u00a0\u00a0");
        List<String> warnings = new ArrayList<>(
                SystemFont.check(svg.substring(svg.indexOf("</title>")).replace('\n', ' ')));
        LoaderContext context = LoaderContext.builder()
                .documentLimits(new DocumentLimits(
                        DocumentLimits.DEFAULT_MAX_NESTING_DEPTH,
                        DocumentLimits.DEFAULT_MAX_USE_NESTING_DEPTH,
                        Integer.MAX_VALUE))
                .build();
        SVGDocument document = Objects.requireNonNull(
                new SVGLoader().load(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)), null, context));
        FloatSize size = document.size();
        int used = (int) Math.min(dpi, SCREEN_DPI * Math.sqrt(MAX_PIXELS / size.width / size.height));
        if (used < dpi) {
            warnings.add("the picture is so large that the PNG has " + used + " dots per inch, not " + dpi
                    + "; an SVG file has no such limit");
        }
        double zoom = used / SCREEN_DPI;
        BufferedImage image =
                new BufferedImage((int) (size.width * zoom), (int) (size.height * zoom), BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.scale(zoom, zoom);
        document.render(null, graphics);
        graphics.dispose();
        Execution.checkpoint();
        encode(image, used, out);
        return warnings;
    }

    /** The file records its resolution, which journals check. */
    private static void encode(BufferedImage image, int dpi, OutputStream out) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        IIOMetadataNode resolution = new IIOMetadataNode("pHYs");
        String perMetre = Long.toString(Math.round(dpi / 0.0254));
        resolution.setAttribute("pixelsPerUnitXAxis", perMetre);
        resolution.setAttribute("pixelsPerUnitYAxis", perMetre);
        resolution.setAttribute("unitSpecifier", "meter");
        IIOMetadataNode root = new IIOMetadataNode(PNG_METADATA);
        root.appendChild(resolution);
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
        metadata.mergeTree(PNG_METADATA, root);
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            writer.setOutput(stream);
            writer.write(new IIOImage(image, null, metadata));
        } catch (IIOException wrapper) {
            // Its cause says what went wrong, such as a full disk.
            throw wrapper.getCause() instanceof IOException cause ? cause : wrapper;
        } finally {
            writer.dispose();
        }
    }
}

package org.cmalang.stdlib.figure.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;

/** A text of an SVG document, with the box that a real font gives it: a check on the figures' own table of widths. */
record DrawnText(String text, Rectangle2D box) {
    static Element parse(String svg) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(svg)))
                .getDocumentElement();
    }

    static List<DrawnText> in(Element root) {
        List<DrawnText> texts = new ArrayList<>();
        collect(root, new AffineTransform(), texts);
        return texts;
    }

    /** No text collides with another or leaves the picture. */
    static void assertLegible(String name, String document) throws Exception {
        Element svg = parse(document);
        Rectangle2D page = new Rectangle2D.Double(
                0, 0, Double.parseDouble(svg.getAttribute("width")), Double.parseDouble(svg.getAttribute("height")));
        List<DrawnText> texts = in(svg);
        assertThat(texts).as(name).hasSizeGreaterThan(4).allMatch(text -> page.contains(text.box()));
        for (int i = 0; i < texts.size(); i++) {
            DrawnText text = texts.get(i);
            assertThat(texts.subList(0, i))
                    .as("%s: %s", name, text)
                    .noneMatch(other -> other.box().intersects(text.box()));
        }
    }

    private static void collect(Element element, AffineTransform outer, List<DrawnText> texts) {
        AffineTransform transform = new AffineTransform(outer);
        String[] words = element.getAttribute("transform").split("[(,)]", -1);
        if (words[0].equals("translate")) {
            transform.translate(Double.parseDouble(words[1]), Double.parseDouble(words[2]));
        } else if (words[0].equals("rotate")) {
            transform.rotate(Math.toRadians(Double.parseDouble(words[1])));
        }
        if (element.getTagName().equals("text") && !element.getTextContent().isBlank()) {
            texts.add(new DrawnText(
                    element.getTextContent(),
                    transform.createTransformedShape(measure(element)).getBounds2D()));
        }
        for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element inner) {
                collect(inner, transform, texts);
            }
        }
    }

    private static Rectangle2D measure(Element text) {
        float size = Float.parseFloat(text.getAttribute("font-size"));
        Font font = new Font(Font.SANS_SERIF, text.hasAttribute("font-weight") ? Font.BOLD : Font.PLAIN, 1)
                .deriveFont(size);
        double width = font.getStringBounds(text.getTextContent(), new FontRenderContext(null, true, true))
                .getWidth();
        double left = Double.parseDouble(text.getAttribute("x"))
                - width * List.of("start", "middle", "end").indexOf(text.getAttribute("text-anchor")) / 2;
        return new Rectangle2D.Double(left, Double.parseDouble(text.getAttribute("y")) - 0.8 * size, width, size);
    }
}

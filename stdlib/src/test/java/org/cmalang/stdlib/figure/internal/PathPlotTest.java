package org.cmalang.stdlib.figure.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cmalang.stdlib.figure.diagram.internal.PathDiagram;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Reads the lines and shapes back from the SVG, and measures its texts with a real font. */
class PathPlotTest {
    @Test
    void theUsualModelsHaveNoOverlaps() throws Exception {
        for (Map.Entry<String, String> model : Diagrams.USUAL.entrySet()) {
            assertNoOverlaps(model.getKey(), Diagrams.of(model.getValue()));
        }
    }

    @Test
    void randomModelsHaveNoOverlapsHoweverDense() throws Exception {
        for (int seed = 0; seed < 12; seed++) {
            assertNoOverlaps("seed " + seed, Diagrams.random(seed, 4 + seed / 2, seed % 2 == 0 ? .35 : .9));
        }
    }

    private static void assertNoOverlaps(String name, PathDiagram diagram) throws Exception {
        Figure figure = Figure.of("A model.", diagram);
        DrawnText.assertLegible(name, figure.svg());
        Element svg = DrawnText.parse(figure.svg());
        // Without the shift of the whole picture, texts and paths have the same coordinates.
        ((Element) svg.getElementsByTagName("g").item(0)).removeAttribute("transform");
        List<List<Point2D>> lines = paths(svg, false);
        long residuals = diagram.nodes().stream()
                .filter(node -> !node.residual().isEmpty())
                .count();
        assertThat(lines).as(name).hasSize(diagram.arrows().size() + (int) residuals);
        for (DrawnText text : DrawnText.in(svg)) {
            assertThat(lines.stream().filter(line -> passes(line, text.box())))
                    .as("%s: the lines through %s, besides which it has only its own", name, text)
                    .hasSizeLessThanOrEqualTo(text.text().contains(".") ? 1 : 0);
        }
        List<List<Point2D>> shapes = paths(svg, true);
        assertThat(shapes).hasSameSizeAs(diagram.nodes());
        for (List<Point2D> corners : shapes) {
            Path2D shape = new Path2D.Double();
            shape.moveTo(corners.get(0).getX(), corners.get(0).getY());
            corners.forEach(corner -> shape.lineTo(corner.getX(), corner.getY()));
            assertThat(lines)
                    .as("%s: a line through the node at %s", name, shape.getBounds())
                    .noneMatch(line -> enters(line, shape));
        }
    }

    private static boolean passes(List<Point2D> line, Rectangle2D box) {
        return IntStream.range(1, line.size())
                .anyMatch(i -> box.intersectsLine(new Line2D.Double(line.get(i - 1), line.get(i))));
    }

    private static boolean enters(List<Point2D> line, Path2D shape) {
        return IntStream.range(100, 100 * line.size()).anyMatch(step -> {
            Point2D from = line.get(step / 100 - 1);
            Point2D to = line.get(step / 100);
            double share = step % 100 / 100.0;
            return shape.contains(
                    from.getX() + share * (to.getX() - from.getX()) - 1,
                    from.getY() + share * (to.getY() - from.getY()) - 1,
                    2,
                    2);
        });
    }

    /** The outlines of the nodes, or the lines of the arrows. */
    private static List<List<Point2D>> paths(Element svg, boolean filled) {
        NodeList paths = svg.getElementsByTagName("path");
        return IntStream.range(0, paths.getLength())
                .mapToObj(i -> (Element) paths.item(i))
                .filter(path ->
                        path.hasAttribute("stroke") && path.getAttribute("fill").equals("none") != filled)
                .map(path -> Arrays.stream(
                                path.getAttribute("d").replaceAll("[MZ]", "").split(" "))
                        .map(point -> point.split(","))
                        .<Point2D>map(xy -> new Point2D.Double(Double.parseDouble(xy[0]), Double.parseDouble(xy[1])))
                        .toList())
                .toList();
    }
}

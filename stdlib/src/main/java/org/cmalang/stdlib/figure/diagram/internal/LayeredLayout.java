package org.cmalang.stdlib.figure.diagram.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cmalang.stdlib.figure.canvas.internal.Box;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.FixedAlignment;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.OrderingStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.options.Alignment;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkShape;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** Sugiyama's layout in layers from left to right. The Eclipse Layout Kernel is loaded only when this class is used. */
final class LayeredLayout {
    static {
        LayoutMetaDataService.getInstance().registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
    }

    private static final double NODE_SPACING = 18;

    /** In a model without factors few variables share a layer, and the arrows between them need more room. */
    private static final double PATH_MODEL_NODE_SPACING = 85;

    private static final double LAYER_SPACING = 60;

    /** Each further arrow of the busiest node widens the layers by this much, so that no line is too steep. */
    private static final double SPACING_PER_ARROW = 8;

    private final PathDiagram diagram;
    private final ElkNode graph = ElkGraphUtil.createGraph();
    private final Map<String, ElkNode> nodes = new HashMap<>();

    private LayeredLayout(PathDiagram diagram) {
        this.diagram = diagram;
        graph.setProperty(LayeredOptions.DIRECTION, Direction.RIGHT)
                .setProperty(LayeredOptions.PADDING, new ElkPadding(0))
                .setProperty(LayeredOptions.SEPARATE_CONNECTED_COMPONENTS, false)
                .setProperty(LayeredOptions.CONSIDER_MODEL_ORDER_STRATEGY, OrderingStrategy.NODES_AND_EDGES)
                .setProperty(LayeredOptions.NODE_PLACEMENT_BK_FIXED_ALIGNMENT, FixedAlignment.BALANCED);
        diagram.nodes()
                .forEach(node ->
                        nodes.put(node.name(), addNode(PlacedNode.atOrigin(node).box())));
    }

    /** Places the nodes by the one-headed arrows, with the usual spaces multiplied by this factor. */
    static List<PlacedNode> placeNodes(PathDiagram diagram, double spacing) {
        LayeredLayout layout = new LayeredLayout(diagram);
        Set<String> turned = factorsAfterTheirIndicators(diagram);
        for (PathDiagram.Arrow arrow : diagram.arrows()) {
            if (arrow.kind() == PathDiagram.Kind.LOADING && turned.contains(arrow.from())) {
                ElkGraphUtil.createSimpleEdge(layout.node(arrow.to()), layout.node(arrow.from()));
            } else if (arrow.kind() != PathDiagram.Kind.COVARIANCE) {
                ElkGraphUtil.createSimpleEdge(layout.node(arrow.from()), layout.node(arrow.to()));
            }
        }
        int busiest = layout.nodes.values().stream()
                .mapToInt(node -> Math.max(
                        node.getIncomingEdges().size(), node.getOutgoingEdges().size()))
                .max()
                .orElse(0);
        double longestLabel = diagram.arrows().stream()
                .mapToDouble(arrow -> sizeOf(arrow.label()).width())
                .max()
                .orElse(0);
        boolean hasFactors = diagram.nodes().stream().anyMatch(PathDiagram.Node::isLatent);
        layout.graph
                .setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.POLYLINE)
                .setProperty(
                        LayeredOptions.SPACING_NODE_NODE,
                        spacing * (hasFactors ? NODE_SPACING : PATH_MODEL_NODE_SPACING))
                .setProperty(LayeredOptions.SPACING_EDGE_NODE, spacing * PATH_MODEL_NODE_SPACING)
                .setProperty(
                        LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS,
                        Math.sqrt(spacing) * (LAYER_SPACING + longestLabel + SPACING_PER_ARROW * busiest));
        return layout.run();
    }

    /** Lets the library route the arrows too, at right angles. This is harder to read, but nothing can overlap. */
    static Arrangement placeAll(PathDiagram diagram) {
        LayeredLayout layout = new LayeredLayout(diagram);
        List<ElkEdge> edges =
                diagram.arrows().stream().map(layout::addLabelledEdge).toList();
        Map<PathDiagram.Node, ElkEdge> residuals = new LinkedHashMap<>();
        for (PathDiagram.Node node : diagram.nodes()) {
            if (!node.residual().isEmpty()) {
                residuals.put(
                        node,
                        ElkGraphUtil.createSimpleEdge(
                                layout.addNode(sizeOf(node.residual())), layout.node(node.name())));
            }
        }
        layout.graph
                .setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.ORTHOGONAL)
                .setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 14.0);
        Arrangement arrangement = new Arrangement(layout.run(), new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < edges.size(); i++) {
            PathDiagram.Arrow arrow = diagram.arrows().get(i);
            arrangement.lines().add(Arrangement.Line.of(arrow, route(edges.get(i))));
            arrangement
                    .texts()
                    .add(new Arrangement.Text(
                            arrow.label(), box(edges.get(i).getLabels().get(0)).centre()));
        }
        residuals.forEach((node, edge) -> {
            arrangement.lines().add(Arrangement.Line.ofResidual(route(edge)));
            arrangement
                    .texts()
                    .add(new Arrangement.Text(
                            node.residual(),
                            box((ElkNode) edge.getSources().get(0)).centre()));
        });
        return arrangement;
    }

    /**
     * The factors that stand to the right of their indicators, as is usual: those that predict other variables and are
     * not predicted, and the specific factors of a bifactor model.
     */
    private static Set<String> factorsAfterTheirIndicators(PathDiagram diagram) {
        Map<String, Set<String>> indicators = new HashMap<>();
        Set<String> predictors = new HashSet<>();
        Set<String> outcomes = new HashSet<>();
        for (PathDiagram.Arrow arrow : diagram.arrows()) {
            if (arrow.kind() == PathDiagram.Kind.LOADING) {
                indicators
                        .computeIfAbsent(arrow.from(), factor -> new HashSet<>())
                        .add(arrow.to());
            } else if (arrow.kind() == PathDiagram.Kind.PATH) {
                predictors.add(arrow.from());
            }
            if (arrow.kind() != PathDiagram.Kind.COVARIANCE) {
                outcomes.add(arrow.to());
            }
        }
        Set<String> factors = new HashSet<>();
        indicators.forEach((factor, own) -> {
            boolean isSpecific =
                    indicators.values().stream().anyMatch(all -> all.size() > own.size() && all.containsAll(own));
            if (isSpecific || (predictors.contains(factor) && !outcomes.contains(factor))) {
                factors.add(factor);
            }
        });
        return factors;
    }

    private ElkNode addNode(Box size) {
        ElkNode node = ElkGraphUtil.createNode(graph);
        node.setDimensions(size.width(), size.height());
        node.setProperty(LayeredOptions.ALIGNMENT, Alignment.CENTER);
        return node;
    }

    private ElkEdge addLabelledEdge(PathDiagram.Arrow arrow) {
        ElkEdge edge = ElkGraphUtil.createSimpleEdge(node(arrow.from()), node(arrow.to()));
        ElkLabel label = ElkGraphUtil.createLabel(arrow.label(), edge);
        label.setDimensions(sizeOf(arrow.label()).width(), sizeOf(arrow.label()).height());
        label.setProperty(LayeredOptions.EDGE_LABELS_INLINE, true);
        return edge;
    }

    private ElkNode node(String name) {
        return Objects.requireNonNull(nodes.get(name), name);
    }

    private List<PlacedNode> run() {
        new LayeredLayoutProvider().layout(graph, new NullElkProgressMonitor());
        return diagram.nodes().stream()
                .map(node -> new PlacedNode(node, box(node(node.name()))))
                .toList();
    }

    private static Box sizeOf(String text) {
        return new Arrangement.Text(text, new Point(0, 0)).box();
    }

    private static Box box(ElkShape shape) {
        return new Box(shape.getX(), shape.getY(), shape.getX() + shape.getWidth(), shape.getY() + shape.getHeight());
    }

    private static Route route(ElkEdge edge) {
        ElkEdgeSection section = edge.getSections().get(0);
        List<Point> points = new ArrayList<>(List.of(new Point(section.getStartX(), section.getStartY())));
        section.getBendPoints().forEach(bend -> points.add(new Point(bend.getX(), bend.getY())));
        points.add(new Point(section.getEndX(), section.getEndY()));
        return new Route(points);
    }
}

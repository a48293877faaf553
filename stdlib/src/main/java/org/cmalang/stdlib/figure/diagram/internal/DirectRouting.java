package org.cmalang.stdlib.figure.diagram.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.figure.canvas.internal.Box;
import org.cmalang.stdlib.figure.canvas.internal.Point;

/** Joins placed nodes by straight lines and simple arcs, and finds a free place for each label. */
final class DirectRouting {
    /** The least distances of a line from a node that it passes, and of a label from anything. */
    private static final double NODE_GAP = 6;

    private static final double LABEL_GAP = 1.5;

    /** A label keeps this far from a node, to leave room for an arrow's head. */
    private static final double HEAD_ROOM = 9;

    /** Two arrows between the same nodes have their middles at least this far apart. */
    private static final double PARALLEL_GAP = 16;

    private static final double RESIDUAL_LENGTH = 15;

    /** No other line comes this near to the arrow of a residual variance. */
    private static final double RESIDUAL_ROOM = 10;

    private static final List<Double> BULGES = List.of(1.0, 1.6, 2.4, 3.4);

    /** Where on the side of a node an arc may end: 0 is the middle, and 1 the corner nearest to its other node. */
    private static final List<Double> LEANS = List.of(.6, 0.0, -.6);

    /** Shares of the way along an arrow at which its label may stand, the best first. */
    private static final List<Double> LABEL_PLACES = List.of(.5, .6, .4, .7, .3, .78, .22, .65, .35, .85, .15);

    /** The loadings of a factor are furthest apart near its indicators. */
    private static final double LOADING_LABEL_PLACE = .7;

    private static final List<Point> RESIDUAL_DIRECTIONS = List.of(
            new Point(1, 0),
            new Point(-1, 0),
            new Point(0, -1),
            new Point(0, 1),
            new Point(.6, -.8),
            new Point(.6, .8),
            new Point(-.6, -.8),
            new Point(-.6, .8));

    private final Map<String, PlacedNode> nodes = new LinkedHashMap<>();
    private final Map<PathDiagram.Arrow, Route> routes = new LinkedHashMap<>();
    private final List<Arrangement.Line> lines = new ArrayList<>();
    private final List<Arrangement.Text> texts = new ArrayList<>();

    private DirectRouting(List<PlacedNode> placed) {
        placed.forEach(node -> nodes.put(node.node().name(), node));
    }

    /** Empty if some arrow or label finds no free place. */
    static Optional<Arrangement> of(List<PlacedNode> nodes, List<PathDiagram.Arrow> arrows) {
        DirectRouting routing = new DirectRouting(nodes);
        List<PathDiagram.Arrow> ordered = arrows.stream()
                .sorted(Comparator.comparing(PathDiagram.Arrow::kind).thenComparingDouble(routing::length))
                .toList();
        boolean fits = ordered.stream().allMatch(routing::addRoute)
                && nodes.stream().allMatch(routing::addResidual)
                && ordered.stream().allMatch(routing::addLabel);
        return fits ? Optional.of(new Arrangement(nodes, routing.lines, routing.texts)) : Optional.empty();
    }

    /** Takes a straight line if one is free, and otherwise the free route that meets the fewest lines. */
    private boolean addRoute(PathDiagram.Arrow arrow) {
        Execution.checkpoint();
        PlacedNode from = node(arrow.from());
        PlacedNode to = node(arrow.to());
        Optional<Route> route = straightLines(arrow.kind(), from, to)
                .filter(line -> isFree(arrow, line))
                .findFirst()
                .or(() -> Stream.concat(arcs(from, to), Stream.of(betweenCentres(from, to)))
                        .filter(line -> isFree(arrow, line))
                        .min(Comparator.comparingLong(line ->
                                routes.values().stream().filter(line::meets).count())));
        route.ifPresent(found -> {
            routes.put(arrow, found);
            lines.add(Arrangement.Line.of(arrow, found));
        });
        return route.isPresent();
    }

    private PlacedNode node(String name) {
        return Objects.requireNonNull(nodes.get(name));
    }

    private double length(PathDiagram.Arrow arrow) {
        return node(arrow.to()).centre().minus(node(arrow.from()).centre()).length();
    }

    private static Route betweenCentres(PlacedNode from, PlacedNode to) {
        return Route.straight(from.boundaryTowards(to.centre()), to.boundaryTowards(from.centre()));
    }

    /** A line may aim at the centre of its target, or at the middle of its near side, where it misses the neighbours. */
    private static Stream<Route> straightLines(PathDiagram.Kind kind, PlacedNode from, PlacedNode to) {
        Route toCentre = betweenCentres(from, to);
        Point side = to.boundary(new Point(from.centre().x() < to.centre().x() ? -1 : 1, 0));
        Route toSide = Route.straight(from.boundaryTowards(side), side);
        Route betweenSides =
                Route.straight(from.boundary(new Point(side.x() < from.centre().x() ? -1 : 1, 0)), side);
        return switch (kind) {
            case LOADING -> to.node().isLatent() ? Stream.of(toCentre, toSide) : Stream.of(toSide, betweenSides);
            case PATH -> Stream.of(toCentre, toSide, betweenSides);
            case COVARIANCE -> Stream.empty();
        };
    }

    /** Arcs on both sides, from flat to deep. A longer arc is deeper, so that it passes around the shorter ones. */
    private static Stream<Route> arcs(PlacedNode from, PlacedNode to) {
        Point along = to.centre().minus(from.centre());
        double length = along.length();
        Point forwards = new Point(along.x() / length, along.y() / length);
        List<Route> arcs = new ArrayList<>();
        for (double bulge : BULGES) {
            for (double lean : LEANS) {
                for (int side = 1; side >= -1; side -= 2) {
                    Point normal = new Point(-side * forwards.y(), side * forwards.x());
                    arcs.add(Route.arc(
                            from.boundaryAt(normal.plus(lean, forwards)),
                            to.boundaryAt(normal.plus(-lean, forwards)),
                            new Point(0, 0).plus(bulge * (24 + 0.2 * length), normal)));
                }
            }
        }
        return arcs.stream();
    }

    private boolean isFree(PathDiagram.Arrow arrow, Route route) {
        return nodes.values().stream()
                        .filter(node -> !ends(arrow).contains(node.node().name()))
                        .noneMatch(node -> route.comesWithin(NODE_GAP, node.box()))
                && routes.entrySet().stream()
                        .filter(other -> ends(other.getKey()).equals(ends(arrow)))
                        .allMatch(other ->
                                other.getValue().at(.5).minus(route.at(.5)).length() > PARALLEL_GAP);
    }

    private static Set<String> ends(PathDiagram.Arrow arrow) {
        return Set.of(arrow.from(), arrow.to());
    }

    private boolean addResidual(PlacedNode node) {
        String residual = node.node().residual();
        if (residual.isEmpty()) {
            return true;
        }
        for (Point direction : RESIDUAL_DIRECTIONS) {
            Point head = node.boundary(direction);
            Point tail = head.plus(RESIDUAL_LENGTH, direction);
            Box size = new Arrangement.Text(residual, tail).box();
            Arrangement.Text text = new Arrangement.Text(
                    residual, tail.plus(.5, new Point(direction.x() * size.width(), direction.y() * size.height())));
            Route route = Route.straight(tail, head);
            Box shaft = Box.around(route.at(.75), RESIDUAL_ROOM, RESIDUAL_ROOM);
            if (isFree(text, route)
                    && lines.stream().noneMatch(line -> line.route().comesWithin(0, shaft))
                    && texts.stream().noneMatch(other -> route.comesWithin(LABEL_GAP, other.box()))) {
                lines.add(Arrangement.Line.ofResidual(route));
                texts.add(text);
                return true;
            }
        }
        return false;
    }

    private boolean addLabel(PathDiagram.Arrow arrow) {
        Route route = Objects.requireNonNull(routes.get(arrow));
        Optional<Arrangement.Text> text = Stream.concat(
                        arrow.kind() == PathDiagram.Kind.LOADING ? Stream.of(LOADING_LABEL_PLACE) : Stream.empty(),
                        LABEL_PLACES.stream())
                .map(share -> new Arrangement.Text(arrow.label(), route.at(share)))
                .filter(label -> isFree(label, route))
                .findFirst();
        text.ifPresent(texts::add);
        return text.isPresent();
    }

    private boolean isFree(Arrangement.Text text, Route own) {
        Box box = text.box();
        return nodes.values().stream().noneMatch(node -> box.isWithin(HEAD_ROOM, node.box()))
                && texts.stream().noneMatch(other -> box.isWithin(LABEL_GAP, other.box()))
                && lines.stream()
                        .map(Arrangement.Line::route)
                        .noneMatch(route -> !route.equals(own) && route.comesWithin(LABEL_GAP, box));
    }
}

package org.cmalang.stdlib.figure.shape.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A closed surface as a grid of latitudes and longitudes. Its facets are anticlockwise from outside. */
public final class SurfaceMesh {
    /** The point at a latitude from 0 at the top to π, and a longitude from 0 to 2π. */
    @FunctionalInterface
    public interface Parametrisation {
        double[] at(double latitude, double longitude);
    }

    private final int rows;
    private final int columns;
    private final List<double[]> vertices = new ArrayList<>();

    public SurfaceMesh(int rows, Parametrisation surface) {
        this.rows = rows;
        columns = 2 * rows;
        for (int row = 0; row <= rows; row++) {
            for (int column = 0; column < columns; column++) {
                vertices.add(surface.at(Math.PI * row / rows, Math.PI * column / rows));
            }
        }
    }

    public List<double[]> vertices() {
        return vertices;
    }

    public List<List<double[]>> facets() {
        return IntStream.range(0, rows * columns).mapToObj(this::facet).toList();
    }

    private List<double[]> facet(int index) {
        return Arrays.stream(corners(index)).mapToObj(vertices::get).toList();
    }

    private int[] corners(int facet) {
        int east = facet - facet % columns + (facet + 1) % columns;
        return new int[] {facet, facet + columns, east + columns, east};
    }

    /** The closed loops around the facets that pass a test. For those that face a viewer, this is the silhouette. */
    public List<List<double[]>> border(Predicate<List<double[]>> isIn) {
        Set<List<Integer>> edges = new LinkedHashSet<>();
        for (int facet = 0; facet < rows * columns; facet++) {
            int[] corners = isIn.test(facet(facet)) ? corners(facet) : new int[0];
            for (int i = 0; i < corners.length; i++) {
                int from = merged(corners[i]);
                int to = merged(corners[(i + 1) % corners.length]);
                if (from != to && !edges.remove(List.of(to, from))) {
                    edges.add(List.of(from, to));
                }
            }
        }
        Map<Integer, Deque<Integer>> onwards = new TreeMap<>();
        edges.forEach(edge ->
                onwards.computeIfAbsent(edge.get(0), from -> new ArrayDeque<>()).add(edge.get(1)));
        List<List<double[]>> loops = new ArrayList<>();
        for (Deque<Integer> start : onwards.values()) {
            List<double[]> loop = new ArrayList<>();
            for (Deque<Integer> ways = start; ways != null && !ways.isEmpty(); ) {
                int next = ways.remove();
                loop.add(vertices.get(next));
                ways = onwards.get(next);
            }
            if (!loop.isEmpty()) {
                loops.add(loop);
            }
        }
        return loops;
    }

    /** All the vertices at a pole count as one. */
    private int merged(int vertex) {
        return vertex < columns ? 0 : Math.min(vertex, rows * columns);
    }

    /** The stretches of every {@code step}-th parallel and meridian that run along facets that pass a test. */
    public List<List<double[]>> wires(int step, Predicate<List<double[]>> isIn) {
        List<List<double[]>> wires = new ArrayList<>();
        for (int row = step; row < rows; row += step) {
            addWires(wires, IntStream.range(row * columns, (row + 1) * columns).toArray(), 3, isIn);
        }
        for (int column = 0; column < columns; column += step) {
            addWires(
                    wires,
                    IntStream.iterate(column, facet -> facet + columns)
                            .limit(rows)
                            .toArray(),
                    1,
                    isIn);
        }
        return wires;
    }

    private void addWires(List<List<double[]>> wires, int[] facets, int nextCorner, Predicate<List<double[]>> isIn) {
        boolean running = false;
        for (int index : facets) {
            List<double[]> facet = facet(index);
            boolean shown = isIn.test(facet);
            if (shown && !running) {
                wires.add(new ArrayList<>(List.of(facet.get(0))));
            }
            if (shown) {
                wires.get(wires.size() - 1).add(facet.get(nextCorner));
            }
            running = shown;
        }
    }
}

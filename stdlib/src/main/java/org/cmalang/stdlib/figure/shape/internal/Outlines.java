package org.cmalang.stdlib.figure.shape.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.linear.internal.Dense;

/** Joins the ends of the rays of a {@link RaySearch} into rings and surfaces, with cubics between the rays that were cast. */
public final class Outlines {
    private static final int RING_POINTS = 192;
    private static final int MESH_ROWS = 48;
    private static final int MOST_HALVINGS = 10;
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private Outlines() {}

    /** For each cutoff an anticlockwise ring, from this many rays. */
    public static List<List<Point>> rings(RaySearch rays, int count) {
        double[][] distances = rays.distances(circle(count));
        List<double[]> directions = circle(RING_POINTS);
        List<List<Point>> rings = new ArrayList<>();
        for (double[] level : Dense.transpose(distances)) {
            List<Point> ring = new ArrayList<>();
            for (int i = 0; i < RING_POINTS; i++) {
                double distance = cubic(ray -> level[Math.floorMod(ray, count)], (double) i * count / RING_POINTS);
                ring.add(flat(rays.point(directions.get(i), distance)));
            }
            rings.add(ring);
        }
        return rings;
    }

    /** As {@link #rings}, for rings that the edge may cut: more rays are cast wherever neighbours differ in length. */
    public static List<List<Point>> ringsWithCorners(RaySearch rays) {
        TreeMap<Double, double[]> cast = new TreeMap<>();
        List<Double> turns = IntStream.rangeClosed(0, RING_POINTS)
                .mapToObj(i -> (double) i / RING_POINTS)
                .toList();
        for (int halving = 0; halving < MOST_HALVINGS && !turns.isEmpty(); halving++) {
            double[][] distances =
                    rays.distances(turns.stream().map(Outlines::onCircle).toList());
            for (int i = 0; i < distances.length; i++) {
                cast.put(turns.get(i), distances[i]);
            }
            double notable =
                    cast.values().stream().mapToDouble(Dense::maxAbs).max().orElseThrow() / 100;
            turns = cast.headMap(1.0).entrySet().stream()
                    .filter(ray -> Dense.maxAbs(Dense.step(
                                    ray.getValue(),
                                    -1,
                                    cast.higherEntry(ray.getKey()).getValue()))
                            > notable)
                    .map(ray -> (ray.getKey() + cast.higherKey(ray.getKey())) / 2)
                    .toList();
        }
        return IntStream.range(0, cast.firstEntry().getValue().length)
                .mapToObj(level -> cast.entrySet().stream()
                        .map(ray -> flat(rays.point(onCircle(ray.getKey()), ray.getValue()[level])))
                        .toList())
                .toList();
    }

    private static Point flat(double[] rho) {
        return new Point(rho[0], rho[1]);
    }

    /** For each cutoff a closed surface, from rays at this many latitudes and twice as many longitudes. */
    static List<SurfaceMesh> meshes(RaySearch rays, int rows) {
        List<double[]> directions = new ArrayList<>();
        for (int ray = 0; ray < 2 * rows * rows; ray++) {
            int row = ray / (2 * rows);
            directions.add(onSphere(Math.PI * (row + 0.5) / rows, Math.PI * (ray % (2 * rows)) / rows));
        }
        List<SurfaceMesh> meshes = new ArrayList<>();
        for (double[] level : Dense.transpose(rays.distances(directions))) {
            meshes.add(new SurfaceMesh(MESH_ROWS, (latitude, longitude) -> {
                double distance = cubic(
                        row -> cubic(column -> level[index(row, column, rows)], longitude / Math.PI * rows),
                        latitude / Math.PI * rows - 0.5);
                return rays.point(onSphere(latitude, longitude), distance);
            }));
        }
        return meshes;
    }

    /** A row beyond a pole continues on the opposite side of the sphere. */
    private static int index(int row, int column, int rows) {
        boolean pastPole = row < 0 || row >= rows;
        int reflected = row < 0 ? -1 - row : pastPole ? 2 * rows - 1 - row : row;
        return reflected * 2 * rows + Math.floorMod(pastPole ? column + rows : column, 2 * rows);
    }

    /** The Catmull-Rom spline through values at whole numbers. */
    private static double cubic(IntToDoubleFunction values, double at) {
        int i = (int) Math.floor(at);
        double t = at - i;
        double a = values.applyAsDouble(i - 1);
        double b = values.applyAsDouble(i);
        double c = values.applyAsDouble(i + 1);
        double d = values.applyAsDouble(i + 2);
        return b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2;
    }

    static List<double[]> circle(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> onCircle((double) i / count))
                .toList();
    }

    private static double[] onCircle(double turn) {
        return new double[] {Math.cos(2 * Math.PI * turn), Math.sin(2 * Math.PI * turn)};
    }

    /** Evenly spread directions in space, on Fibonacci's spiral. */
    public static List<double[]> spiral(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> onSphere(Math.acos(1 - (2 * i + 1.0) / count), GOLDEN_ANGLE * i))
                .toList();
    }

    private static double[] onSphere(double latitude, double longitude) {
        return new double[] {
            Math.sin(latitude) * Math.cos(longitude), Math.sin(latitude) * Math.sin(longitude), Math.cos(latitude)
        };
    }
}

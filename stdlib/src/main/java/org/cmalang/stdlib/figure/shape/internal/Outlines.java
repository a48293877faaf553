package org.cmalang.stdlib.figure.shape.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.linear.internal.Dense;

/** Joins the ends of {@link Rays} into rings and surfaces, with cubics between the rays that were cast. */
public final class Outlines {
    private static final int RING_POINTS = 192;
    private static final int MESH_ROWS = 48;
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private Outlines() {}

    /** For each cutoff an anticlockwise ring, from this many rays. */
    public static List<List<Point>> rings(Rays rays, int count) {
        double[][] distances = rays.distances(circle(count));
        List<double[]> directions = circle(RING_POINTS);
        List<List<Point>> rings = new ArrayList<>();
        for (double[] level : Dense.transpose(distances)) {
            List<Point> ring = new ArrayList<>();
            for (int i = 0; i < RING_POINTS; i++) {
                double distance = cubic(ray -> level[Math.floorMod(ray, count)], (double) i * count / RING_POINTS);
                double[] rho = rays.point(directions.get(i), distance);
                ring.add(new Point(rho[0], rho[1]));
            }
            rings.add(ring);
        }
        return rings;
    }

    /** For each cutoff a closed surface, from rays at this many latitudes and twice as many longitudes. */
    public static List<Mesh> meshes(Rays rays, int rows) {
        List<double[]> directions = new ArrayList<>();
        for (int ray = 0; ray < 2 * rows * rows; ray++) {
            int row = ray / (2 * rows);
            directions.add(onSphere(Math.PI * (row + 0.5) / rows, Math.PI * (ray % (2 * rows)) / rows));
        }
        List<Mesh> meshes = new ArrayList<>();
        for (double[] level : Dense.transpose(rays.distances(directions))) {
            meshes.add(new Mesh(MESH_ROWS, (latitude, longitude) -> {
                double distance = cubic(
                        row -> cubic(column -> level[index(row, column, rows)], longitude / Math.PI * rows),
                        latitude / Math.PI * rows - 0.5);
                return rays.point(onSphere(latitude, longitude), distance);
            }));
        }
        return meshes;
    }

    /** A row past a pole is a row on the far side. */
    private static int index(int row, int column, int rows) {
        boolean pastPole = row < 0 || row >= rows;
        int reflected = row < 0 ? -1 - row : pastPole ? 2 * rows - 1 - row : row;
        return reflected * 2 * rows + Math.floorMod(pastPole ? column + rows : column, 2 * rows);
    }

    /** Catmull and Rom's, through values at whole numbers. */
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
                .mapToObj(i -> new double[] {Math.cos(2 * Math.PI * i / count), Math.sin(2 * Math.PI * i / count)})
                .toList();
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

package org.cmalang.stdlib.figure.chart.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cmalang.stdlib.figure.canvas.internal.Box;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.Label;
import org.cmalang.stdlib.figure.canvas.internal.LabelText;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;
import org.cmalang.stdlib.linear.internal.Dense;

/** A chart with three axes, of which the third is vertical. It has no perspective, so lengths can be compared. */
public final class Chart3d {
    private static final double TITLE_ROOM = 150;

    /** An axis that is foreshortened to less than this many pixels gets no labels. */
    private static final double SHORTEST_AXIS = 36;

    /** The direction of the light source: left of the viewer, above and in front. */
    private static final double[] LIGHT = {-0.42, 0.62, 0.66};

    private final Canvas canvas = new Canvas();
    private final List<ChartAxis> axes;
    private final double size;

    /** The directions to the right, up and towards the viewer, in the cube from -1 to 1. */
    private final double[][] view;

    /** Angles are in degrees. The box and its labels fill about a square of this size, from the canvas's origin. */
    public Chart3d(List<ChartAxis> axes, double azimuth, double elevation, double size) {
        this.axes = axes;
        this.size = size;
        double a = Math.toRadians(azimuth);
        double e = Math.toRadians(elevation);
        view = new double[][] {
            {Math.cos(a), Math.sin(a), 0},
            {-Math.sin(a) * Math.sin(e), Math.cos(a) * Math.sin(e), Math.cos(e)},
            {Math.sin(a) * Math.cos(e), -Math.cos(a) * Math.cos(e), Math.sin(e)}
        };
        for (int axis = 0; axis < 3; axis++) {
            drawWall(axis);
        }
        double leftmostX = view[0][0] >= 0 ? -1 : 1;
        double leftmostY = view[0][1] >= 0 ? -1 : 1;
        label(2, new double[] {leftmostX, leftmostY, 0});
        label(0, new double[] {0, -back(1), -1});
        label(1, new double[] {-back(0), 0, -1});
    }

    public Canvas canvas() {
        return canvas;
    }

    /** Where a point in the axes' units is drawn. */
    public Point project(double... point) {
        return onCanvas(inCube(point));
    }

    public List<List<Point>> project(List<List<double[]>> runs) {
        return runs.stream()
                .map(run -> run.stream().map(this::project).toList())
                .toList();
    }

    /** Draws a series of the first two axes flat, at a height on the third. */
    public void lay(Series series, double height) {
        series.draw(
                canvas,
                series.points().stream()
                        .map(point -> project(point.x(), point.y(), height))
                        .toList());
    }

    /** Writes a title above all that has been drawn. */
    public void entitle(String title) {
        Label heading = Label.heading(title, size);
        canvas.text(new Point(size / 2, canvas.bounds().top() - 4 - heading.thickness() / 2), heading);
    }

    /** The value of an axis at the back face of the box. */
    public double wall(int axis) {
        return axes.get(axis).value((back(axis) + 1) / 2);
    }

    /** The cosine between the line of sight and a facet, which is positive if its corners are seen anticlockwise. */
    public double facing(List<double[]> facet) {
        return normal(facet)[2];
    }

    /** Draws a facet, shaded by its angle to the light. A facet that faces away from the viewer is left out. */
    public void shade(List<double[]> facet, String colour) {
        double[] normal = normal(facet);
        if (normal[2] > 0) {
            String lit = Palette.blend(colour, Palette.BLACK, 0.33 * (1 - Dense.dot(normal, LIGHT)));
            canvas.polygon(
                    facet.stream().map(this::project).toList(),
                    Style.fill(lit).outlined(Palette.blend(lit, Palette.BLACK, 0.14), 0.5));
        }
    }

    /** The unit normal of a quadrilateral, in the viewer's directions. */
    private double[] normal(List<double[]> facet) {
        double[] u = Dense.multiply(view, Dense.step(inCube(facet.get(2)), -1, inCube(facet.get(0))));
        double[] v = Dense.multiply(view, Dense.step(inCube(facet.get(3)), -1, inCube(facet.get(1))));
        double[] normal = {u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]};
        Dense.scale(1 / Math.max(Double.MIN_NORMAL, Math.sqrt(Dense.dot(normal, normal))), normal, 0, 3);
        return normal;
    }

    private double[] inCube(double[] point) {
        double[] cube = new double[3];
        Arrays.setAll(cube, axis -> 2 * axes.get(axis).share(point[axis]) - 1);
        return cube;
    }

    private Point onCanvas(double[] cube) {
        return new Point(
                size * (0.5 + 0.33 * Dense.dot(view[0], cube)), size * (0.46 - 0.33 * Dense.dot(view[1], cube)));
    }

    private double back(int axis) {
        return axis == 2 || view[2][axis] >= 0 ? -1 : 1;
    }

    private void drawWall(int axis) {
        List<Point> corners = new ArrayList<>();
        for (Point corner : new Box(-1, -1, 1, 1).corners()) {
            corners.add(onWall(axis, (axis + 1) % 3, corner.x(), corner.y()));
        }
        canvas.polygon(corners, Style.fill(Palette.BACKGROUND).outlined(Palette.LIGHT_GREY, 0.7));
        for (int along : new int[] {(axis + 1) % 3, (axis + 2) % 3}) {
            for (ChartAxis.Tick tick : ticks(along)) {
                canvas.line(
                        Style.stroke(Palette.GRID, 0.7),
                        onWall(axis, along, 2 * tick.share() - 1, -1),
                        onWall(axis, along, 2 * tick.share() - 1, 1));
            }
        }
    }

    private Point onWall(int wall, int along, double place, double other) {
        double[] cube = {other, other, other};
        cube[wall] = back(wall);
        cube[along] = place;
        return onCanvas(cube);
    }

    /** Two labels do not overlap if they are apart horizontally or vertically. */
    private List<ChartAxis.Tick> ticks(int axis) {
        double across = Math.abs(view[0][axis]);
        double up = Math.abs(view[1][axis]);
        return axes.get(axis)
                .ticks(
                        0.66 * size,
                        text -> Math.min((LabelText.width(text, Label.SMALL) + 6) / across, Math.max(28, 17 / up)));
    }

    /** Labels one edge of the box, given by its axis and its midpoint. */
    private void label(int axis, double[] middle) {
        double[] start = middle.clone();
        start[axis] = -1;
        Point from = onCanvas(start);
        Point run = new Point(0, 0).plus(2, onCanvas(middle).minus(from));
        double length = Math.hypot(run.x(), run.y());
        if (length < SHORTEST_AXIS) {
            return;
        }
        Point offCentre = onCanvas(middle).minus(onCanvas(new double[3]));
        double side = Math.copySign(1 / length, run.y() * offCentre.x() - run.x() * offCentre.y());
        Point outwards = new Point(side * run.y(), -side * run.x());
        canvas.line(Style.stroke(Palette.BLACK, 0.8), from, from.plus(1, run));
        double depth = 0;
        for (ChartAxis.Tick tick : ticks(axis)) {
            Point base = from.plus(tick.share(), run);
            Label label = Label.of(tick.text(), Label.SMALL, Label.Align.MIDDLE);
            Point place = base.plus(6 + reach(label, outwards), outwards);
            canvas.line(Style.stroke(Palette.BLACK, 0.8), base, base.plus(4, outwards));
            if (canvas.hasRoom(place, label)) {
                canvas.text(place, label);
            }
            depth = Math.max(depth, 2 * reach(label, outwards));
        }
        Label title = axis == 2
                ? Label.title(axes.get(axis).title(), 0.6 * size).turned()
                : Label.title(axes.get(axis).title(), TITLE_ROOM);
        Point place = from.plus(0.5, run).plus(depth + (axis == 2 ? 12 : 10) + reach(title, outwards), outwards);
        while (!canvas.hasRoom(place, title)) {
            place = place.plus(2, outwards);
        }
        canvas.text(place, title);
    }

    /** How far a centred label extends in a direction. */
    private static double reach(Label label, Point direction) {
        Box box = label.boxAt(new Point(0, 0));
        return Math.abs(direction.x()) * box.right() + Math.abs(direction.y()) * box.bottom();
    }
}

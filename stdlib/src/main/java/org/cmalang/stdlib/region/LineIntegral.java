package org.cmalang.stdlib.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The integral of the likelihood along one line through the centre, in polar coordinates. The likelihood is evaluated at
 * a few nodes, as far as it has mass and the matrix is positive definite. Cubics interpolate between the nodes, and
 * Simpson's rule integrates over short cells. A drop is the distance of the log-likelihood below its maximum.
 */
final class LineIntegral {
    private static final int MAX_NODES = 200;
    private static final int NODES_BEFORE_EDGE = 12;

    private record Node(double distance, double drop, double logJacobian) {}

    private final int m;
    private final double centreDrop;
    private final double[] drops;
    private final double[] masses;
    private final double[] volumes;
    private final double[] widths;

    /**
     * Evaluates the likelihood along a line.
     *
     * @param depth how far the log of the mass must fall below its highest before the rest is ignored
     * @param leastDrop the nodes continue at least to this drop, on both sides
     */
    LineIntegral(StandardisedLikelihood space, StandardisedLikelihood.Line line, double depth, double leastDrop) {
        m = space.dimension;
        centreDrop = space.centreDrop;
        // A cubic misses the quartic term, about 1/N, by 0.05 spacing^4 / N.
        double spacing = m == 1 ? 0.1 : Math.max(0.5, Math.min(2, Math.pow(space.subjects / 60, 0.25)));
        List<Node> nodes = nodesOutwards(line, -spacing, depth, leastDrop);
        Collections.reverse(nodes);
        nodes.remove(nodes.size() - 1);
        nodes.addAll(nodesOutwards(line, spacing, depth, leastDrop));
        int parts = 2 * Math.max(m == 1 ? 2 : 5, (int) Math.ceil(1.5 * spacing * Math.sqrt(m)));
        drops = new double[(nodes.size() - 1) * parts + 1];
        masses = new double[drops.length];
        volumes = new double[drops.length];
        widths = new double[drops.length / 2];
        for (int k = 0; k < nodes.size() - 1; k++) {
            refine(nodes, k, parts);
        }
    }

    private List<Node> nodesOutwards(StandardisedLikelihood.Line line, double spacing, double depth, double leastDrop) {
        List<Node> nodes = new ArrayList<>();
        double highest = Double.NEGATIVE_INFINITY;
        for (double distance = 0; nodes.size() < MAX_NODES; ) {
            Node node = new Node(distance, line.drop(distance), line.logJacobian(distance));
            if (!Double.isFinite(node.drop())) {
                return nodesToEdge(line, distance);
            }
            nodes.add(node);
            double logMass = logVolume(distance, node.logJacobian()) - node.drop();
            highest = Math.max(highest, logMass);
            if (logMass < highest - depth && (node.drop() > leastDrop || node.logJacobian() < -30)) {
                break;
            }
            distance += spacing * Math.max(1, (Math.abs(distance) - Math.sqrt(m)) / 3);
        }
        return nodes;
    }

    private static List<Node> nodesToEdge(StandardisedLikelihood.Line line, double beyond) {
        double inside = 0;
        double outside = beyond;
        for (int halving = 0; halving < 14; halving++) {
            double middle = (inside + outside) / 2;
            boolean isInside = line.isInside(middle);
            inside = isInside ? middle : inside;
            outside = isInside ? outside : middle;
        }
        List<Node> nodes = new ArrayList<>();
        int count = Math.max(NODES_BEFORE_EDGE, (int) (2 * Math.abs(inside)));
        for (int k = 0; k <= count; k++) {
            double distance = 0.9995 * inside * k / count;
            double drop = line.drop(distance);
            if (!Double.isFinite(drop) || (k > 0 && distance == 0)) {
                break;
            }
            nodes.add(new Node(distance, drop, line.logJacobian(distance)));
        }
        return nodes;
    }

    /** Cuts the interval from node k to the next into parts, two to a cell, and finds the densities of mass and volume. */
    private void refine(List<Node> nodes, int k, int parts) {
        int first = Math.max(0, Math.min(k - 1, nodes.size() - 4));
        int count = Math.min(4, nodes.size());
        double[] at = new double[count];
        double[] drop = new double[count];
        double[] logJacobian = new double[count];
        for (int i = 0; i < count; i++) {
            at[i] = nodes.get(first + i).distance();
            drop[i] = nodes.get(first + i).drop();
            logJacobian[i] = nodes.get(first + i).logJacobian();
        }
        divideDifferences(at, drop);
        divideDifferences(at, logJacobian);
        double start = nodes.get(k).distance();
        double width = (nodes.get(k + 1).distance() - start) / parts;
        // Where the drop rises steeply, a cubic can fall far below both of its nodes.
        double floor = Math.min(nodes.get(k).drop(), nodes.get(k + 1).drop()) - 0.5;
        Arrays.fill(widths, k * parts / 2, (k + 1) * parts / 2, 2 * width);
        for (int part = 0; part <= parts; part++) {
            double distance = start + part * width;
            double logVolume = logVolume(distance, newton(at, logJacobian, distance));
            int index = k * parts + part;
            drops[index] = Math.max(floor, newton(at, drop, distance));
            volumes[index] = Math.exp(logVolume);
            masses[index] = Math.exp(logVolume - drops[index] + centreDrop + m / 2.0);
        }
    }

    /** In units of √m, where the mass lies, so that the power stays within a double. */
    private double logVolume(double distance, double logJacobian) {
        return m == 1 ? logJacobian : logJacobian + (m - 1) / 2.0 * Math.log(distance * distance / m);
    }

    private static void divideDifferences(double[] at, double[] values) {
        for (int order = 1; order < at.length; order++) {
            for (int i = at.length - 1; i >= order; i--) {
                values[i] = (values[i] - values[i - 1]) / (at[i] - at[i - order]);
            }
        }
    }

    private static double newton(double[] at, double[] differences, double x) {
        double sum = 0;
        for (int i = at.length - 1; i >= 0; i--) {
            sum = sum * (x - at[i]) + differences[i];
        }
        return sum;
    }

    /** The likelihood's integral over the points with a drop below the cutoff, up to a common factor. */
    double mass(double cutoff) {
        return below(masses, cutoff);
    }

    /** Their volume, up to the factors of polar coordinates. */
    double volume(double cutoff) {
        return below(volumes, cutoff);
    }

    private double below(double[] density, double cutoff) {
        double sum = 0;
        for (int cell = 0; cell < widths.length; cell++) {
            int i = 2 * cell;
            boolean startsInside = drops[i] <= cutoff;
            boolean endsInside = drops[i + 2] <= cutoff;
            double from = startsInside || !endsInside ? 0 : crossing(i, cutoff);
            double to = endsInside ? 1 : startsInside ? crossing(i, cutoff) : 0;
            sum += widths[cell] * (integral(density, i, to) - integral(density, i, from));
        }
        return sum;
    }

    /** How far into the cell that starts at i the parabola through its drops meets the cutoff. */
    private double crossing(int i, double cutoff) {
        double rise = drops[i + 2] - drops[i];
        double bend = 2 * (drops[i] - 2 * drops[i + 1] + drops[i + 2]);
        double slope = rise - bend;
        double gap = cutoff - drops[i];
        double root = Math.copySign(Math.sqrt(Math.max(0, slope * slope + 4 * bend * gap)), rise);
        double t = slope * root > 0 ? 2 * gap / (slope + root) : (root - slope) / (2 * bend);
        return Math.max(0, Math.min(1, t));
    }

    /** The integral of the parabola through a cell's three values, over this share of it. */
    private static double integral(double[] values, int i, double share) {
        double bend = 2 * (values[i] - 2 * values[i + 1] + values[i + 2]);
        double slope = values[i + 2] - values[i] - bend;
        return share * (values[i] + share * (slope / 2 + share * bend / 3));
    }
}

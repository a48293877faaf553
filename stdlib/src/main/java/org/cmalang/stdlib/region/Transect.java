package org.cmalang.stdlib.region;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The likelihood along one line through the centre, in polar form. It is evaluated at a few points, out to where its
 * mass ends or the edge comes, and cubics through them give it on a fine grid.
 */
final class Transect {
    private static final int MAX_NODES = 200;
    private static final int NODES_BEFORE_EDGE = 12;

    private record Node(double distance, double drop, double logJacobian) {}

    private final int m;
    private final double centreDrop;
    private final double[] drops;
    private final double[] masses;
    private final double[] volumes;

    /**
     * Surveys a line.
     *
     * @param depth how far the log of the mass must fall below its highest before the rest is ignored
     * @param leastDrop a drop that the survey must pass on both sides
     */
    Transect(Whitened space, Whitened.Line line, double depth, double leastDrop) {
        m = space.dimension;
        centreDrop = space.centreDrop;
        // A cubic misses the quartic term, about 1/N, by 0.05 spacing^4 / N.
        double spacing = m == 1 ? 0.1 : Math.max(0.5, Math.min(2, Math.pow(space.subjects / 60, 0.25)));
        List<Node> nodes = march(line, -spacing, depth, leastDrop);
        Collections.reverse(nodes);
        nodes.remove(nodes.size() - 1);
        nodes.addAll(march(line, spacing, depth, leastDrop));
        int parts = Math.max(m == 1 ? 20 : 12, (int) Math.ceil(3 * spacing * Math.sqrt(m)));
        drops = new double[(nodes.size() - 1) * parts + 1];
        masses = new double[drops.length - 1];
        volumes = new double[masses.length];
        for (int k = 0; k < nodes.size() - 1; k++) {
            refine(nodes, k, parts);
        }
    }

    private List<Node> march(Whitened.Line line, double spacing, double depth, double leastDrop) {
        List<Node> nodes = new ArrayList<>();
        double highest = Double.NEGATIVE_INFINITY;
        for (double distance = 0; nodes.size() < MAX_NODES; ) {
            Node node = new Node(distance, line.drop(distance), line.logJacobian(distance));
            if (!Double.isFinite(node.drop())) {
                return marchToEdge(line, distance);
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

    private static List<Node> marchToEdge(Whitened.Line line, double beyond) {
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

    /** Cuts the stretch from node k to the next into parts, each with the mass and volume at its middle. */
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
        // Beside a steep wall a cubic can dip where the likelihood does not.
        double floor = Math.min(nodes.get(k).drop(), nodes.get(k + 1).drop()) - 0.5;
        for (int part = 0; part < parts; part++) {
            double middle = start + (part + 0.5) * width;
            double logVolume = logVolume(middle, newton(at, logJacobian, middle));
            int index = k * parts + part;
            volumes[index] = width * Math.exp(logVolume);
            masses[index] =
                    width * Math.exp(logVolume - Math.max(floor, newton(at, drop, middle)) + centreDrop + m / 2.0);
            drops[index] = Math.max(floor, newton(at, drop, start + part * width));
        }
        drops[(k + 1) * parts] = nodes.get(k + 1).drop();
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

    private double below(double[] weights, double cutoff) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            double from = drops[i];
            double to = drops[i + 1];
            if (from <= cutoff && to <= cutoff) {
                sum += weights[i];
            } else if (from <= cutoff || to <= cutoff) {
                sum += weights[i] * (cutoff - Math.min(from, to)) / Math.abs(to - from);
            }
        }
        return sum;
    }
}

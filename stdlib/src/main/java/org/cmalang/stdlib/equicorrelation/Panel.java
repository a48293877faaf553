package org.cmalang.stdlib.equicorrelation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** A log density on one piece of a {@link Mesh}, held as its values at the Gauss-Legendre nodes. */
final class Panel {
    private static final int ORDER = 10;
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(ORDER, 0, 1);

    /** For the barycentric formula; on Legendre nodes they follow from the quadrature weights. */
    private static final double[] BARYCENTRIC = IntStream.range(0, ORDER)
            .mapToDouble(i ->
                    (i % 2 == 0 ? 1 : -1) * Math.sqrt(RULE.getPoint(i) * (1 - RULE.getPoint(i)) * RULE.getWeight(i)))
            .toArray();

    final double from;
    final double to;
    private final double[] logs = new double[ORDER];

    private Panel(double from, double to, DoubleUnaryOperator logDensity) {
        this.from = from;
        this.to = to;
        Arrays.setAll(logs, i -> logDensity.applyAsDouble(node(i)));
    }

    /** The pieces of a mesh, with its top scaled to a density of 1. */
    static List<Panel> cover(Mesh mesh, DoubleUnaryOperator logDensity) {
        List<Panel> panels = new ArrayList<>();
        for (double[] piece : mesh.pieces()) {
            panels.add(new Panel(
                    piece[0],
                    piece[1],
                    x -> logDensity.applyAsDouble(x) - mesh.top().log()));
        }
        return panels;
    }

    double[] nodes() {
        return IntStream.range(0, ORDER).mapToDouble(this::node).toArray();
    }

    /** ∫ f(x) density(x) dx. */
    double integral(DoubleUnaryOperator f) {
        double sum = 0;
        for (int i = 0; i < ORDER; i++) {
            sum += RULE.getWeight(i) * f.applyAsDouble(node(i)) * Math.exp(logs[i]);
        }
        return sum * (to - from);
    }

    double mass() {
        return integral(x -> 1);
    }

    /** The same density between other ends. */
    Panel part(double start, double end) {
        return new Panel(start, end, this::log);
    }

    double log(double x) {
        double t = (x - from) / (to - from);
        double sum = 0;
        double total = 0;
        for (int i = 0; i < ORDER; i++) {
            if (t == RULE.getPoint(i)) {
                return logs[i];
            }
            double weight = BARYCENTRIC[i] / (t - RULE.getPoint(i));
            sum += weight * logs[i];
            total += weight;
        }
        return sum / total;
    }

    private double node(int i) {
        return from + (to - from) * RULE.getPoint(i);
    }
}

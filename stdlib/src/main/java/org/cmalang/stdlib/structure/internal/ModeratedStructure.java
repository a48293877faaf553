package org.cmalang.stdlib.structure.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.optimise.internal.SmoothFunction;
import org.cmalang.stdlib.uncertainty.internal.Contrast;

/**
 * A structure some of whose parameters are linear in the predictors of a design. Each of those has a coefficient for every
 * column, one parameter after another. With a design of an intercept alone, it is the structure itself.
 */
public final class ModeratedStructure {
    private final Structure structure;
    private final Design design;

    /** For each of the structure's parameters, the place of its first coefficient; and last the number of all. */
    private final int[] first;

    public ModeratedStructure(Structure structure, Design design, IntPredicate isModerated) {
        this.structure = structure;
        this.design = design;
        first = new int[structure.dimension() + 1];
        for (int i = 0; i < structure.dimension(); i++) {
            first[i + 1] = first[i] + (isModerated.test(i) ? design.columns() : 1);
        }
    }

    public static ModeratedStructure plain(Structure structure, int studies) {
        return new ModeratedStructure(structure, new Design(studies), parameter -> false);
    }

    public Structure structure() {
        return structure;
    }

    public Design design() {
        return design;
    }

    /** The number of coefficients. */
    public int dimension() {
        return first[first.length - 1];
    }

    /** The place of a parameter's value at the moderators' means. Its slopes follow. */
    public int intercept(int parameter) {
        return first[parameter];
    }

    /** The coefficients that give these parameters in every study. */
    public double[] constant(double[] parameters) {
        double[] coefficients = new double[dimension()];
        for (int i = 0; i < parameters.length; i++) {
            coefficients[first[i]] = parameters[i];
        }
        return coefficients;
    }

    /** The structure's parameters at one row of the design, as combinations of the coefficients. */
    public List<Contrast> at(double[] row) {
        return IntStream.range(0, structure.dimension())
                .mapToObj(i -> Contrast.from(first[i], Arrays.copyOf(row, first[i + 1] - first[i])))
                .toList();
    }

    /** The row at the moderators' means. */
    public double[] centre() {
        return design.rowAt(Map.of());
    }

    /** A function of the structure's parameters at one row, as a function of the coefficients. */
    public SmoothFunction compose(SmoothFunction function, double[] row) {
        List<Contrast> parameters = at(row);
        return SmoothFunction.of(x -> function.value(values(parameters, x)), x -> {
            double[] gradient = new double[x.length];
            Contrast.sum(function.gradient(values(parameters, x)), parameters).addTo(1, gradient);
            return gradient;
        });
    }

    /** One correlation at the moderators' means. */
    public SmoothFunction correlation(int pair) {
        return compose(
                SmoothFunction.of(x -> structure.correlations(x)[pair], x -> {
                    double[] gradient = new double[x.length];
                    structure.jacobian(x).get(pair).addTo(1, gradient);
                    return gradient;
                }),
                centre());
    }

    /** The structure's parameters at one row. */
    public double[] parameters(double[] coefficients, double[] row) {
        return values(at(row), coefficients);
    }

    /** The gradient of each correlation in the coefficients, at one row. */
    public List<Contrast> jacobian(double[] coefficients, double[] row) {
        List<Contrast> parameters = at(row);
        return structure.jacobian(values(parameters, coefficients)).stream()
                .map(inner -> inner.through(parameters))
                .toList();
    }

    static double[] values(List<Contrast> parameters, double[] coefficients) {
        double[] values = new double[parameters.size()];
        Arrays.setAll(values, i -> parameters.get(i).dot(coefficients));
        return values;
    }
}

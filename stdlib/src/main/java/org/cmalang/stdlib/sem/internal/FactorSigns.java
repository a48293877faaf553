package org.cmalang.stdlib.sem.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.cmalang.stdlib.linear.internal.Dense;

/** Chooses among the solutions that differ only in the directions of their factors. */
final class FactorSigns {
    private FactorSigns() {}

    /** The same solution with each factor's first loading positive, where reversing the factor changes no correlation. */
    static double[] positive(PathStructure structure, double[] parameters) {
        List<Parameter> rows = structure.table().rows();
        Map<Integer, Parameter> firstLoadings = new LinkedHashMap<>();
        rows.stream()
                .filter(row -> row.kind() == Parameter.Kind.LOADING)
                .forEach(row -> firstLoadings.putIfAbsent(row.from(), row));
        double[] implied = structure.correlations(parameters);
        double[] current = parameters;
        // A factor's first indicator may be a factor that is itself reversed later.
        for (int pass = 0; pass < firstLoadings.size(); pass++) {
            for (Parameter first : firstLoadings.values()) {
                if (first.free() >= 0 && current[first.free()] < 0) {
                    double[] reversed = reversed(rows, current, first.from());
                    current = Dense.maxAbs(Dense.step(structure.correlations(reversed), -1, implied)) < 1e-10
                            ? reversed
                            : current;
                }
            }
        }
        return current;
    }

    /** Factors that share a loading turn together. */
    private static double[] reversed(List<Parameter> rows, double[] parameters, int factor) {
        List<Parameter> loadings = rows.stream()
                .filter(row -> row.kind() == Parameter.Kind.LOADING && row.free() >= 0)
                .toList();
        Set<Integer> own = loadings.stream()
                .filter(row -> row.from() == factor)
                .map(Parameter::free)
                .collect(Collectors.toSet());
        Set<Integer> turned = loadings.stream()
                .filter(row -> own.contains(row.free()))
                .map(Parameter::from)
                .collect(Collectors.toSet());
        double[] reversed = parameters.clone();
        for (Parameter row : rows) {
            if (row.free() >= 0 && turned.contains(row.from()) != turned.contains(row.to())) {
                reversed[row.free()] = -parameters[row.free()];
            }
        }
        return reversed;
    }
}

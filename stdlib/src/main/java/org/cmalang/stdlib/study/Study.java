package org.cmalang.stdlib.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;

/**
 * The correlations of one sample. Making one checks that they are possible together.
 *
 * @param variables the names in the order of {@code r}, or none if the study does not name them
 * @param r NaN where a correlation was not reported
 * @param sd standard deviations with divisor N - 1, if reported
 */
public record Study(
        String name,
        List<String> variables,
        CorrelationMatrix r,
        int n,
        Optional<Vector> sd,
        Map<String, Attribute> attributes)
        implements Sample {
    /** The most variables in a study or a set of studies. */
    public static final int MAX_VARIABLES = 200;

    /** The largest sample size. */
    public static final int MAX_N = 1_000_000_000;

    public Study {
        variables = List.copyOf(variables);
        attributes = attributes.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(attributes));
        new StudyCheck(name, variables, r).require(n, sd);
    }

    /** A study with unnamed variables, from its correlations in pair order. */
    public static Study of(String name, int n, double... r) {
        return of(name, n, List.of(), r);
    }

    public static Study of(String name, int n, List<String> variables, double... r) {
        return new Study(name, variables, CorrelationMatrix.of(r), n, Optional.empty(), Map.of());
    }

    @Override
    public int size() {
        return r.size();
    }

    /** The same study with other correlations, as in a simulation. */
    public Study withCorrelations(CorrelationMatrix correlations) {
        return new Study(name, variables, correlations, n, sd, attributes);
    }
}

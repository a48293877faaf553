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
 * @param label see {@link Sample#label}
 * @param artefacts in the order of the variables
 */
public record Study(
        String name,
        List<String> variables,
        CorrelationMatrix r,
        int n,
        Optional<Vector> sd,
        Map<String, Attribute> attributes,
        String label,
        Artefacts artefacts)
        implements Sample {
    /** The most variables in a study or a set of studies. */
    public static final int MAX_VARIABLES = 200;

    /** The largest sample size. */
    public static final int MAX_N = 1_000_000_000;

    public Study {
        variables = List.copyOf(variables);
        attributes = attributes.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(attributes));
        new StudyCheck(name, variables, r).require(n, sd, artefacts);
    }

    /** A study whose label is its name, without artefacts. */
    public Study(
            String name,
            List<String> variables,
            CorrelationMatrix r,
            int n,
            Optional<Vector> sd,
            Map<String, Attribute> attributes) {
        this(name, variables, r, n, sd, attributes, name, Artefacts.unknown(r.size()));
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
        Artefacts kept = artefacts.isEmpty() ? Artefacts.unknown(correlations.size()) : artefacts;
        return new Study(name, variables, correlations, n, sd, attributes, label, kept);
    }

    /** The same study with these names for its variables. */
    public Study withVariables(List<String> names) {
        return new Study(name, names, r, n, sd, attributes, label, artefacts);
    }

    public Study withLabel(String source) {
        return new Study(name, variables, r, n, sd, attributes, source, artefacts);
    }

    public Study withArtefacts(Artefacts known) {
        return new Study(name, variables, r, n, sd, attributes, label, known);
    }
}

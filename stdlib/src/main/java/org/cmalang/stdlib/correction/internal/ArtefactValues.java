package org.cmalang.stdlib.correction.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Artefacts;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** One artefact of each variable in each study. Where a study does not give it, the mean of those that do serves. */
final class ArtefactValues {
    private final StudySet studies;
    private final String name;
    private final List<Vector> given;

    /** For each variable of the set; NaN if no study gives a value. */
    private final double[] means;

    private final double[] variances;

    /** {@code name} is what messages call the artefact. */
    ArtefactValues(StudySet studies, String name, Function<Artefacts, Vector> values) {
        this.studies = studies;
        this.name = name;
        given = studies.studies().stream()
                .map(study -> values.apply(study.artefacts()))
                .toList();
        means = new double[studies.variableCount()];
        variances = new double[means.length];
        int[] counts = new int[means.length];
        for (int k = 0; k < studies.size(); k++) {
            int[] at = studies.positions(k);
            for (int i = 0; i < at.length; i++) {
                double value = given.get(k).get(i);
                if (!Double.isNaN(value)) {
                    means[at[i]] += value;
                    variances[at[i]] += value * value;
                    counts[at[i]]++;
                }
            }
        }
        Arrays.setAll(means, v -> means[v] / counts[v]);
        Arrays.setAll(variances, v -> Math.max(0, variances[v] / counts[v] - means[v] * means[v]));
    }

    boolean isEmpty() {
        return DoubleStream.of(means).allMatch(Double::isNaN);
    }

    /** For each of a study's variables; 1 where no study gives a value. */
    double[] of(int k) {
        int[] at = studies.positions(k);
        double[] values = given.get(k).toArray();
        Arrays.setAll(
                values, i -> !Double.isNaN(values[i]) ? values[i] : Double.isNaN(means[at[i]]) ? 1 : means[at[i]]);
        return values;
    }

    /** For each of a study's variables, the squared coefficient of variation of a value that it does not give, or 0. */
    double[] relativeVariances(int k) {
        int[] at = studies.positions(k);
        double[] relative = new double[at.length];
        Arrays.setAll(relative, i -> isImputed(k, i, at[i]) ? variances[at[i]] / (means[at[i]] * means[at[i]]) : 0);
        return relative;
    }

    private boolean isImputed(int k, int own, int variable) {
        return Double.isNaN(given.get(k).get(own)) && !Double.isNaN(means[variable]);
    }

    /** Names the studies that take a value from the others. */
    List<String> imputationWarnings() {
        List<String> lacking = new ArrayList<>();
        for (int k = 0; k < studies.size(); k++) {
            int study = k;
            int[] at = studies.positions(k);
            if (IntStream.range(0, at.length).anyMatch(i -> isImputed(study, i, at[i]))) {
                lacking.add(studies.study(k).name());
            }
        }
        return lacking.isEmpty()
                ? List.of()
                : List.of("a " + name + " is missing in " + Words.count(lacking.size(), "study", "studies") + " ("
                        + Words.list(lacking)
                        + "), so the distribution of those that the other studies give stands for it");
    }

    /** The variables for which no study gives a value. */
    List<String> neverGiven() {
        return IntStream.range(0, means.length)
                .filter(variable -> Double.isNaN(means[variable]))
                .mapToObj(studies.variables()::get)
                .toList();
    }
}

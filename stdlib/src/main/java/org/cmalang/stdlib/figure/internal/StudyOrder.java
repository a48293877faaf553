package org.cmalang.stdlib.figure.internal;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cmalang.stdlib.design.internal.Attributes;
import org.cmalang.stdlib.design.internal.Groups;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.StudySet;

/** The order of the studies in a forest plot. The studies of a cluster stand together, where the first of them would. */
final class StudyOrder {
    private final StudySet studies;
    private final ForestOptions options;
    private final int[] clusters;

    StudyOrder(StudySet studies, ForestOptions options, Optional<String> clusterAttribute) {
        this.studies = studies;
        this.options = options;
        clusters = Groups.clusters(studies, clusterAttribute);
    }

    /** Those of some studies that report a correlation, cluster by cluster. Weights are by the studies' indices. */
    List<List<Integer>> clustersOf(List<Integer> members, int pair, Vector weights) {
        Vector r = Vector.generate(studies.size(), k -> studies.correlations(k)[pair]);
        Comparator<Integer> order = options.sort()
                .map(key -> by(key, r, weights))
                .orElseGet(() -> directed(Comparator.<Integer>naturalOrder()));
        return List.copyOf(members.stream()
                .filter(k -> !Double.isNaN(r.get(k)))
                .sorted(order)
                .collect(Collectors.groupingBy(k -> clusters[k], LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /** A study that lacks the attribute comes last. */
    private Comparator<Integer> by(String key, Vector r, Vector weights) {
        boolean isAttribute =
                studies.studies().stream().anyMatch(study -> study.attributes().containsKey(key));
        if (!isAttribute && ForestOptions.SORT_KEYS.contains(key)) {
            return directed(
                    switch (key) {
                        case "r" -> Comparator.<Integer>comparingDouble(r::get);
                        case "weight" -> Comparator.<Integer>comparingDouble(weights::get);
                        default ->
                            Comparator.<Integer, String>comparing(
                                    k -> studies.study(k).name(), String.CASE_INSENSITIVE_ORDER);
                    });
        }
        List<Optional<Attribute>> values = Attributes.known(studies.studies(), key);
        List<Attribute> levels =
                Attributes.levels(values.stream().flatMap(Optional::stream).toList());
        int[] ranks = values.stream()
                .mapToInt(value -> value.map(levels::indexOf).orElse(-1))
                .toArray();
        return Comparator.<Integer, Boolean>comparing(k -> ranks[k] < 0)
                .thenComparing(directed(Comparator.<Integer>comparingInt(k -> ranks[k])));
    }

    private Comparator<Integer> directed(Comparator<Integer> rising) {
        return options.isDescending() ? rising.reversed() : rising;
    }
}

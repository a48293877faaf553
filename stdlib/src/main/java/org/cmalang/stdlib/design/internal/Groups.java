package org.cmalang.stdlib.design.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.StudySet;

/** The studies split by the values of an attribute, in the order of {@link Attributes#levels}. */
public record Groups(String attribute, List<Group> all) {
    /** Groups are fitted and shown one by one. */
    private static final int MAX_TO_COMPARE = 200;

    /** The studies with one value, by their indices in rising order. */
    public record Group(String label, List<Integer> members) {
        public int[] indices() {
            return members.stream().mapToInt(Integer::intValue).toArray();
        }

        public StudySet of(StudySet studies) {
            return studies.keepStudies(k -> Collections.binarySearch(members, k) >= 0);
        }
    }

    public static Groups of(StudySet studies, String attribute) {
        List<Attribute> values = Attributes.of(studies.studies(), attribute);
        Map<String, List<Integer>> members = new LinkedHashMap<>();
        Attributes.levels(values).forEach(level -> members.put(Attributes.label(level), new ArrayList<>()));
        for (int k = 0; k < values.size(); k++) {
            Objects.requireNonNull(members.get(Attributes.label(values.get(k)))).add(k);
        }
        List<Group> groups = new ArrayList<>();
        members.forEach((label, indices) -> groups.add(new Group(label, List.copyOf(indices))));
        return new Groups(attribute, List.copyOf(groups));
    }

    /** At least two groups, and few enough to show. */
    public static Groups toCompare(StudySet studies, String attribute) {
        Groups groups = of(studies, attribute);
        if (groups.all().size() == 1) {
            throw new AnalysisException(
                    attribute + " is " + groups.all().get(0).label()
                            + " in every study, so there are no groups to compare",
                    "Group by another attribute, or choose more studies with " + Setting.STUDY_SELECTION + ".");
        }
        if (groups.all().size() > MAX_TO_COMPARE) {
            throw new AnalysisException(
                    attribute + " has " + groups.all().size() + " values, and the limit is " + MAX_TO_COMPARE
                            + " groups",
                    "For a number, use " + Setting.POOL.with("fisher") + " " + Setting.MODERATORS.with(attribute)
                            + ".");
        }
        return groups;
    }

    /** The fewest subjects that the studies can have, if those of a group share theirs: the sum of each group's largest N. */
    public long leastSubjects(StudySet studies) {
        return all.stream()
                .mapToLong(group -> group.members().stream()
                        .mapToInt(k -> studies.study(k).n())
                        .max()
                        .orElse(0))
                .sum();
    }

    /** For each study, the number of its cluster. It refuses an attribute that puts all the studies in one. */
    public static int[] clusters(StudySet studies, Optional<String> attribute) {
        int[] cluster = numbers(studies, attribute);
        if (attribute.isPresent() && IntStream.of(cluster).allMatch(number -> number == 0)) {
            throw new AnalysisException(
                    "all the studies are in one cluster, since " + attribute.get() + " is "
                            + of(studies, attribute.get()).all().get(0).label() + " in each",
                    "Choose an attribute that tells the sources apart.");
        }
        return cluster;
    }

    /** For each study, the number of its group. Without an attribute, every study is a group of its own. */
    public static int[] numbers(StudySet studies, Optional<String> attribute) {
        int[] cluster = IntStream.range(0, studies.size()).toArray();
        List<Group> groups = attribute.map(name -> of(studies, name).all()).orElse(List.of());
        for (int g = 0; g < groups.size(); g++) {
            for (int k : groups.get(g).members()) {
                cluster[k] = g;
            }
        }
        return cluster;
    }
}

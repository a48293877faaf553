package org.cmalang.stdlib.heterogeneity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.design.internal.Groups;
import org.cmalang.stdlib.design.internal.Replication;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Homogeneity;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooled;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.pooling.QPartition;
import org.cmalang.stdlib.pooling.QTest;
import org.cmalang.stdlib.study.StudySet;

/**
 * A test of homogeneity split by an attribute: does one matrix serve within each group of studies, and is it the same
 * matrix between the groups?
 *
 * @param error the estimated numerical error of the statistic between groups
 */
public record Subgroups(List<Subgroup> groups, QTest between, double error, List<String> warnings) {

    /**
     * The studies that share one value of the attribute.
     *
     * @param within without degrees of freedom if no correlation is reported twice in the group
     */
    public record Subgroup(String label, StudySet studies, Estimate estimate, QTest within) {}

    public Subgroups {
        groups = List.copyOf(groups);
        warnings = List.copyOf(warnings);
    }

    /** By likelihood ratios, with each group's maximum likelihood estimate. */
    public static Subgroups byLikelihood(Likelihood likelihood, String attribute) {
        StudySet studies = likelihood.studies();
        Map<String, int[]> members = members(studies, attribute);
        List<Subgroup> groups = new ArrayList<>();
        Fit pooled = Mle.fit(likelihood);
        List<String> warnings = new ArrayList<>(pooled.warnings());
        double gain = -pooled.loglik();
        double error = pooled.value().error();
        for (Map.Entry<String, int[]> group : members.entrySet()) {
            Execution.report("groups", groups.size(), members.size());
            StudySet own = keep(studies, group.getValue());

            Fit fit;
            QTest within = new QTest(0, 0);
            if (Replication.exists(own)) {
                Homogeneity test = Homogeneity.test(likelihood.of(own));
                fit = test.pooled();
                within = new QTest(test.statistic(), Math.toIntExact(test.df()));
            } else {
                fit = Mle.fit(likelihood.of(own));
            }
            gain += fit.loglik();
            error += fit.value().error();
            groups.add(new Subgroup(group.getKey(), own, Estimate.of(fit), within));
            addWarnings(warnings, group.getKey(), fit.warnings());
            addWarnings(warnings, group.getKey(), fit.seWarnings());
        }
        return new Subgroups(
                groups, new QTest(Math.max(0, 2 * gain), betweenDf(studies, members)), 2 * error, warnings);
    }

    /** By Becker's Q, with each group's joint asymptotic weighted average. */
    public static Subgroups byBecker(StudySet studies, String attribute) {
        return byQ(studies, attribute, Estimator.JAWA, QPartition::becker);
    }

    /** By Q on Fisher's z, with each group's mean z. */
    public static Subgroups byFisher(StudySet studies, String attribute) {
        return byQ(studies, attribute, Estimator.FISHER, QPartition::fisher);
    }

    /** The sum of the groups' own tests. */
    public QTest within() {
        return new QTest(
                groups.stream().mapToDouble(group -> group.within().statistic()).sum(),
                groups.stream().mapToInt(group -> group.within().df()).sum());
    }

    private static Subgroups byQ(
            StudySet studies,
            String attribute,
            Estimator estimator,
            BiFunction<StudySet, List<int[]>, QPartition> split) {
        Map<String, int[]> members = members(studies, attribute);
        QPartition partition = split.apply(studies, List.copyOf(members.values()));
        List<Subgroup> groups = new ArrayList<>();
        List<String> warnings = new ArrayList<>(studies.coverage().warnings());
        members.forEach((label, indices) -> {
            Pooled pooled = Pooling.by(estimator).pool(keep(studies, indices));
            groups.add(new Subgroup(
                    label,
                    pooled.studies(),
                    Estimate.of(pooled),
                    partition.within().get(groups.size())));
            addWarnings(warnings, label, pooled.warnings());
        });
        return new Subgroups(groups, partition.between(), 0, warnings);
    }

    /** What holds for all the studies is not said again for a group. */
    private static void addWarnings(List<String> warnings, String group, List<String> own) {
        for (String warning : own) {
            if (!warnings.contains(warning)) {
                warnings.add("in group " + group + ", " + warning);
            }
        }
    }

    /** The indices of each group's studies, by its label. */
    private static Map<String, int[]> members(StudySet studies, String attribute) {
        Map<String, int[]> members = new LinkedHashMap<>();
        Groups.toCompare(studies, attribute).all().forEach(group -> members.put(group.label(), group.indices()));
        if (betweenDf(studies, members) == 0) {
            throw new AnalysisException(
                    "no correlation is reported in more than one group of " + attribute
                            + ", so they cannot be compared",
                    "Group by another attribute, or add studies.");
        }
        return members;
    }

    private static int betweenDf(StudySet studies, Map<String, int[]> members) {
        int df = -studies.coverage().reportedPairs().length;
        for (int[] group : members.values()) {
            df += keep(studies, group).coverage().reportedPairs().length;
        }
        return df;
    }

    private static StudySet keep(StudySet studies, int[] indices) {
        return studies.keepStudies(k -> Arrays.binarySearch(indices, k) >= 0);
    }
}

package org.cmalang.stdlib.heterogeneity.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.design.internal.Attributes;
import org.cmalang.stdlib.design.internal.Replication;
import org.cmalang.stdlib.heterogeneity.Estimate;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/**
 * A fit repeated as the studies are added one at a time.
 *
 * @param attribute what orders the studies
 * @param steps one for each study, in that order
 */
public record Cumulative(FittedModel fit, String attribute, List<Step> steps, double level, List<String> warnings) {
    /** The cost grows with the square of the number of studies. */
    private static final int MAX_STUDIES = 5000;

    /** The fit of this study and those before it. It is all NaN where that cannot be made. */
    public record Step(Study added, Attribute value, long subjects, Estimate estimate, Intervals limits) {}

    /** Studies that tie keep their order. */
    public static Cumulative of(FittedModel fit, String attribute, boolean descending, double level) {
        StudySet studies = fit.studies();
        if (studies.size() > MAX_STUDIES) {
            throw new AnalysisException(
                    "a cumulative analysis takes up to " + MAX_STUDIES + " studies, not " + studies.size(),
                    "Choose fewer with " + Setting.STUDY_SELECTION + ".");
        }
        List<Attribute> values = Attributes.of(studies.studies(), attribute);
        Map<Attribute, Integer> ranks = new HashMap<>();
        Attributes.levels(values).forEach(value -> ranks.put(value, ranks.size()));
        List<Integer> order = IntStream.range(0, studies.size())
                .boxed()
                .sorted(Comparator.comparingInt(k -> (descending ? -1 : 1) * ranks.getOrDefault(values.get(k), 0)))
                .toList();
        Step[] steps = new Step[order.size()];
        boolean[] unsure = new boolean[steps.length];
        String[] problems = new String[steps.length];
        Vector unknown = Vector.generate(studies.pairCount(), pair -> Double.NaN);
        Execution.forEach("cumulative", steps.length, last -> {
            StudySet some = studies.keepStudies(Set.copyOf(order.subList(0, last + 1))::contains);
            int added = order.get(last);
            try {
                FittedModel own =
                        (Replication.exists(some) ? fit.model() : fit.model().withCommonEffect()).fit(some);
                unsure[last] = last > 0
                        && own.implied().isRobust()
                        && !own.implied().fallbackWarnings().isEmpty();
                Intervals limits = Intervals.of(
                        own.parameters().equals(own.implied())
                                ? own.intervals(level)
                                : own.implied().intervals(level));
                steps[last] =
                        new Step(studies.study(added), values.get(added), some.totalN(), Estimate.of(own), limits);
            } catch (AnalysisException tooFew) {
                problems[last] = tooFew.problem();
                steps[last] = new Step(
                        studies.study(added),
                        values.get(added),
                        some.totalN(),
                        new Estimate(unknown, unknown, unknown),
                        new Intervals(unknown, unknown));
            }
        });
        List<String> failures = Stream.of(problems).filter(Objects::nonNull).toList();
        List<String> warnings = new ArrayList<>();
        if (!failures.isEmpty()) {
            warnings.add(Words.count(failures.size(), "step is", "steps are") + " NA; at the last of them, "
                    + failures.get(failures.size() - 1));
        }
        long fallbacks =
                IntStream.range(0, steps.length).filter(step -> unsure[step]).count();
        if (fallbacks > 0) {
            warnings.add(
                    Words.count(fallbacks, "step has", "steps have")
                            + " too few studies or clusters for robust errors, so the model's own errors serve there, which may be too small");
        }
        return new Cumulative(fit, attribute, List.of(steps), level, warnings);
    }
}

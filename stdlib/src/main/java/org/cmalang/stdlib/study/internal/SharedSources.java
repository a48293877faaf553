package org.cmalang.stdlib.study.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/**
 * Studies that come from one source, and so may not be independent. They share a label, or an attribute that
 * identifies a paper or a sample.
 *
 * @param attribute {@value Attribute#LABEL}, or the name of that attribute
 * @param studies the number of all the studies
 * @param sources the number of different sources that they come from
 * @param subjects the total sample size if each source counts once, with its largest N
 * @param shared the sources that have several studies
 */
public record SharedSources(String attribute, int studies, int sources, long subjects, List<String> shared) {
    private static final String NUMBER = "(id|no|nr|num|number|code|key|name|label)";
    private static final Pattern PAPER =
            Pattern.compile("(id|unique)?(study|paper|article|report|publication|pub|manuscript"
                    + "|citation|cite|reference|ref|cluster)" + NUMBER
                    + "?|doi|pmid|title|authors?year|(source|author)id");
    private static final Pattern AUTHOR = Pattern.compile("(first)?authors?");
    private static final Pattern SAMPLE =
            Pattern.compile("(id|unique|independent)?(sample|samp|cohort|dataset)" + NUMBER + "?|id");

    /** Sizes of one sample differ by less than this share, through missing data. */
    private static final double ATTRITION = 0.2;

    /** Present if two studies from one source report the same correlation. Of several attributes, the one with the fewest sources. */
    public static Optional<SharedSources> find(StudySet set) {
        return search(set.studies(), group -> reportOnePairTwice(set, group));
    }

    /** Present if two samples come from one source, whatever they report. */
    public static Optional<SharedSources> among(List<? extends Sample> samples) {
        return search(samples, group -> true);
    }

    /** A clause such as "the 8 studies come from 4 sources, so they may not be independent: ...". */
    public String describe() {
        return "the " + Words.grouped(studies) + " studies come from " + Words.count(sources, "source", "sources")
                + ", so they may not be independent: some have the same " + attribute + " (" + Words.list(shared) + ")";
    }

    private static Optional<SharedSources> search(List<? extends Sample> samples, Predicate<List<Integer>> matters) {
        Set<String> names = new LinkedHashSet<>(List.of(Attribute.LABEL));
        for (Sample sample : samples) {
            names.addAll(sample.attributes().keySet());
        }
        SharedSources best = null;
        for (String name : names) {
            Map<String, List<Integer>> groups = repeatedSources(name, samples);
            if (groups.values().stream().anyMatch(matters)) {
                SharedSources found = count(name, samples, groups);
                best = best == null || found.sources < best.sources ? found : best;
            }
        }
        return Optional.ofNullable(best);
    }

    /** The places of the samples of each source that has several. Empty if the attribute is no identifier. */
    private static Map<String, List<Integer>> repeatedSources(String name, List<? extends Sample> samples) {
        String word = name.toLowerCase(Locale.ROOT).replace("_", "");
        if (name.equals(Attribute.LABEL)) {
            boolean hidden =
                    samples.stream().anyMatch(sample -> sample.attributes().containsKey(name));
            // Names are unique, so labels can repeat only where they differ from them.
            boolean unique = samples.stream()
                    .allMatch(sample ->
                            sample instanceof Study study && study.label().equals(study.name()));
            return hidden || unique ? Map.of() : repeated(samples, Sample::label);
        }
        if (AUTHOR.matcher(word).matches()) {
            return repeated(
                    samples,
                    sample -> text(sample, name).isEmpty() ? "" : (text(sample, name) + " " + year(sample)).strip());
        }
        boolean ofSamples = SAMPLE.matcher(word).matches();
        if (!ofSamples && !PAPER.matcher(word).matches()) {
            return Map.of();
        }
        Map<String, List<Integer>> groups = repeated(samples, sample -> text(sample, name));
        boolean identifies =
                !countsWithinPapers(groups, samples.size()) && (!ofSamples || haveLikeSizes(groups, samples));
        return identifies ? groups : Map.of();
    }

    private static Map<String, List<Integer>> repeated(
            List<? extends Sample> samples, Function<Sample, String> source) {
        Map<String, Integer> first = new HashMap<>();
        Map<String, List<Integer>> groups = new LinkedHashMap<>();
        for (int k = 0; k < samples.size(); k++) {
            String value = source.apply(samples.get(k));
            Integer earlier = value.isEmpty() ? null : first.putIfAbsent(value, k);
            if (earlier != null) {
                groups.computeIfAbsent(value, key -> new ArrayList<>(List.of(earlier)))
                        .add(k);
            }
        }
        return groups;
    }

    /** Numbers that start again in each paper, as in 1, 1, 2, 1, do not identify anything. */
    private static boolean countsWithinPapers(Map<String, List<Integer>> groups, int count) {
        List<Integer> ones = groups.getOrDefault("1", groups.getOrDefault("Study 1", List.of()));
        if (3 * ones.size() <= count) {
            return false;
        }
        boolean adjacent = ones.get(ones.size() - 1) - ones.get(0) < ones.size();
        return !adjacent || ones.size() == count;
    }

    /** Tells an identifier of samples from a kind of sample, such as "students". */
    private static boolean haveLikeSizes(Map<String, List<Integer>> groups, List<? extends Sample> samples) {
        int alike = 0;
        int all = 0;
        for (List<Integer> group : groups.values()) {
            int n = samples.get(group.get(0)).n();
            for (int k : group.subList(1, group.size())) {
                alike += Math.abs(samples.get(k).n() - n) <= ATTRITION * n ? 1 : 0;
                all++;
            }
        }
        return 3 * alike > 2 * all;
    }

    private static boolean reportOnePairTwice(StudySet set, List<Integer> group) {
        BitSet reported = new BitSet();
        for (int k : group) {
            double[] r = set.correlations(k);
            for (int pair = 0; pair < r.length; pair++) {
                if (!Double.isNaN(r[pair])) {
                    if (reported.get(pair)) {
                        return true;
                    }
                    reported.set(pair);
                }
            }
        }
        return false;
    }

    private static SharedSources count(String name, List<? extends Sample> samples, Map<String, List<Integer>> groups) {
        int sources = samples.size();
        long subjects = samples.stream().mapToLong(Sample::n).sum();
        for (List<Integer> group : groups.values()) {
            IntSummaryStatistics sizes =
                    group.stream().mapToInt(k -> samples.get(k).n()).summaryStatistics();
            sources -= group.size() - 1;
            subjects -= sizes.getSum() - sizes.getMax();
        }
        return new SharedSources(name, samples.size(), sources, subjects, List.copyOf(groups.keySet()));
    }

    private static String year(Sample sample) {
        return sample.attributes().keySet().stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).endsWith("year"))
                .findFirst()
                .map(name -> text(sample, name))
                .orElse("");
    }

    private static String text(Sample sample, String name) {
        Attribute value = sample.attributes().get(name);
        if (value instanceof Attribute.Numeric number) {
            return number.value() == (long) number.value()
                    ? Long.toString((long) number.value())
                    : Words.significant(number.value(), 15);
        }
        return value instanceof Attribute.Text text ? text.value() : "";
    }
}

package org.cmalang.stdlib.io.heading.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmalang.stdlib.io.heading.internal.PairColumns.Column;
import org.cmalang.stdlib.io.heading.internal.PairName.Split;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.study.internal.Metric;

/**
 * Finds the columns of the wide layout. Attributes such as {@code pct_female} or {@code alpha_Math} also have two-part
 * names and values between -1 and 1, so a column counts only if its variables are expected or fit together.
 */
final class PairSearch {
    private final Header header;
    final Set<String> expected;
    final List<Column> found = new ArrayList<>();
    final Set<Integer> doubtful = new TreeSet<>();
    final Set<String> variables = new HashSet<>();
    final List<PairName> names;
    final PairNames resolver;
    final BitSet plausible = new BitSet();
    private final DescribingColumns describing;

    /** Only a column for which {@code holdsValues} holds can bring in a variable. */
    PairSearch(Header header, Settings settings, IntPredicate holdsValues) {
        this.header = header;
        this.expected = PairNames.keys(settings.known());
        this.names = PairName.ofHeadings(
                header.headings(), expected, settings.fixedMetric().orElse(Metric.R));
        header.where(column -> (settings.converts() || !CorrelationHeading.isTransformed(header.heading(column)))
                        && !CorrelationHeading.qualifiesOneCorrelation(header.heading(column))
                        && holdsValues.test(column))
                .forEach(plausible::set);
        describing = new DescribingColumns(names, plausible, expected);
        List<Integer> candidates = new ArrayList<>();
        List<PairName> candidateNames = new ArrayList<>();
        for (int index = 0; index < header.size(); index++) {
            PairName name = names.get(index);
            if (!name.splits().isEmpty() && !describing.contains(index) && plausible.get(index)) {
                candidates.add(index);
                candidateNames.add(name);
            }
        }
        resolver = new PairNames(candidateNames, expected);
        List<Column> columns = new ArrayList<>();
        for (int index : candidates) {
            columns.add(new Column(
                    index, names.get(index), resolver.best(names.get(index)).get(0)));
        }
        choose(withoutStatistics(columns));
        addPairsOfKnownVariables();
        addUnreadable();
        found.sort(Comparator.comparingInt(Column::index));
        plausible.stream().filter(describing::isDoubtful).forEach(doubtful::add);
        found.forEach(column -> doubtful.remove(column.index()));
    }

    /** A word that stands first in one heading and second in another is a variable, whatever else it may mean. */
    private List<Column> withoutStatistics(List<Column> columns) {
        Set<String> onBothSides = new HashSet<>();
        Set<String> seconds = new HashSet<>();
        for (Column column : columns) {
            onBothSides.add(column.split().first());
            seconds.add(column.split().second());
        }
        onBothSides.retainAll(seconds);
        List<Column> kept = new ArrayList<>();
        for (Column column : columns) {
            List<String> statistics = resolver.best(column.name()).stream()
                    .flatMap(split -> Stream.of(split.first(), split.second()))
                    .filter(side -> StatisticWords.names(side)
                            && !onBothSides.contains(side)
                            && !expected.contains(PairNames.key(side)))
                    .toList();
            if (column.name().marked() ? !isQualified(column.split()) : statistics.isEmpty()) {
                kept.add(column);
            } else if (!column.name().marked() && statistics.stream().allMatch(StatisticWords::isAbbreviation)) {
                doubtful.add(column.index());
            }
        }
        return kept;
    }

    /** As r_ci_lower is. */
    private boolean isQualified(Split split) {
        return Stream.of(split.first(), split.second())
                .anyMatch(side -> StatisticWords.qualifies(side)
                        && !expected.contains(PairNames.key(side))
                        && !isRecurrentAmongMarked(side));
    }

    /** "se" is a variable in r_se_mood beside r_sleep_se. */
    private boolean isRecurrentAmongMarked(String side) {
        List<Split> marked = names.stream()
                .filter(PairName::marked)
                .flatMap(name -> name.splits().stream())
                .toList();
        PairGraph graph = new PairGraph(marked);
        return marked.stream()
                .anyMatch(split ->
                        (split.first().equals(side) || split.second().equals(side)) && graph.isInTriangle(split));
    }

    private void choose(List<Column> columns) {
        boolean anyMarked = columns.stream().anyMatch(column -> column.name().marked());
        List<List<Column>> groups = connected(anyMarked ? List.of() : columns);
        groups.removeIf(group -> !touchesExpected(group) && areAttributes(group));
        int largest = 0;
        boolean anyExpected = false;
        for (List<Column> group : groups) {
            largest = Math.max(largest, group.size());
            anyExpected |= touchesExpected(group);
        }
        for (List<Column> group : groups) {
            boolean words = group.size() == 1 && group.get(0).split().strength() == PairName.SPACE;
            boolean chosen = touchesExpected(group)
                    || (!anyExpected && (group.size() == largest || group.size() >= 3) && !words);
            for (Column column : group) {
                if (chosen) {
                    accept(column);
                } else {
                    doubtful.add(column.index());
                }
            }
        }
        columns.stream().filter(column -> column.name().marked()).forEach(this::accept);
        columns.stream()
                .filter(column ->
                        anyMarked && !Collections.disjoint(column.split().keys(), variables))
                .map(Column::index)
                .forEach(doubtful::add);
    }

    /** A column for two known variables is theirs even if it is empty, or full of faults that must be reported. */
    private void addPairsOfKnownVariables() {
        Set<String> known = new HashSet<>(variables);
        known.addAll(expected);
        Set<Integer> taken = new HashSet<>();
        boolean anyMarked = false;
        for (Column column : found) {
            taken.add(column.index());
            anyMarked |= column.name().marked();
        }
        for (int index = 0; index < header.size(); index++) {
            PairName name = names.get(index);
            for (Split split : name.splits()) {
                boolean pair = split.isAmong(known)
                        || (name.marked()
                                && name.splits().size() == 1
                                && (anyMarked || split.isNumbered())
                                && !isQualified(split)
                                && !CorrelationHeading.qualifiesOneCorrelation(name.text())
                                && !describing.contains(index));
                if (pair && taken.add(index)) {
                    accept(new Column(index, name, split));
                }
            }
        }
    }

    /**
     * A variable must not vanish because none of its values can be read. Its columns count if they fit together with
     * the others and their cells look like correlations, so that the faults are listed. With less evidence they are doubtful.
     */
    private void addUnreadable() {
        Set<Integer> taken = found.stream().map(Column::index).collect(Collectors.toSet());
        int first = taken.stream().min(Integer::compare).orElse(0);
        int last = taken.stream().max(Integer::compare).orElse(0);
        Map<String, List<Column>> byNewVariable = new LinkedHashMap<>();
        for (int index :
                header.where(index -> !taken.contains(index) && !plausible.get(index) && !describing.contains(index))) {
            for (Split split : names.get(index).splits()) {
                boolean firstKnown = variables.contains(PairNames.key(split.first()));
                String other = firstKnown ? split.second() : split.first();
                if ((firstKnown || variables.contains(PairNames.key(split.second())))
                        && !StatisticWords.mayName(other.toLowerCase(Locale.ROOT))) {
                    if (header.holdsGarbledCorrelations(index)) {
                        byNewVariable
                                .computeIfAbsent(PairNames.key(other), key -> new ArrayList<>())
                                .add(new Column(index, names.get(index), split));
                        doubtful.add(index);
                    } else if (index > first
                            && index < last
                            && !header.sample(index).isEmpty()) {
                        doubtful.add(index);
                    }
                    break;
                }
            }
        }
        byNewVariable.values().stream()
                .filter(columns -> columns.size() > 1)
                .forEach(columns -> columns.forEach(this::accept));
    }

    private void accept(Column column) {
        found.add(column);
        variables.addAll(column.split().keys());
    }

    /** Whether the columns, if they stand apart from the others, are more likely statistics or a code of zeros. */
    private boolean areAttributes(List<Column> group) {
        int index = group.get(0).index();
        boolean zeros = group.size() == 1
                && header.sample(index).stream().noneMatch(row -> header.cells().isFraction(row, index));
        return zeros
                || group.stream()
                        .allMatch(column -> StatisticWords.namesIfAlone(
                                        column.split().first())
                                || StatisticWords.namesIfAlone(column.split().second()));
    }

    private boolean touchesExpected(List<Column> group) {
        return group.stream()
                .anyMatch(column -> !Collections.disjoint(column.split().keys(), expected));
    }

    /** The columns in groups that share no variable with one another. */
    private static List<List<Column>> connected(List<Column> columns) {
        Map<String, String> components =
                new PairGraph(columns.stream().map(Column::split).toList()).components();
        Map<String, List<Column>> groups = new LinkedHashMap<>();
        for (Column column : columns) {
            String variable = column.split().keys().get(0);
            groups.computeIfAbsent(components.getOrDefault(variable, variable), key -> new ArrayList<>())
                    .add(column);
        }
        return new ArrayList<>(groups.values());
    }
}

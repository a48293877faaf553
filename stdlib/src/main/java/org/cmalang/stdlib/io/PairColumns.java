package org.cmalang.stdlib.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.cmalang.stdlib.io.PairName.Split;
import org.cmalang.stdlib.io.sheet.internal.CellText;

/**
 * Finds the columns of the wide layout. Attributes such as {@code pct_female} or {@code alpha_Math} also have two-part
 * names and values between -1 and 1, so a column counts only if its variables are expected or hang together.
 */
final class PairColumns {
    record Column(int index, PairName name, Split split) {}

    private final Header header;
    private final Set<String> expected;
    private final List<Column> found = new ArrayList<>();
    private final List<Integer> doubtful = new ArrayList<>();
    private final Set<String> variables = new HashSet<>();
    private final List<PairName> names = new ArrayList<>();
    private final PairNames resolver;

    /** Only the plausible columns can bring in a variable. */
    PairColumns(Header header, List<String> expectedVariables, IntPredicate plausible) {
        this.header = header;
        this.expected = PairNames.keys(expectedVariables);
        Set<String> stems = new HashSet<>();
        for (String heading : header.headings()) {
            PairName name = PairName.of(heading, expected);
            names.add(name);
            stems.add(name.splits().isEmpty() ? "" : CellText.squash(name.stem()));
        }
        List<Integer> candidates = new ArrayList<>();
        List<PairName> candidateNames = new ArrayList<>();
        for (int index = 0; index < header.size(); index++) {
            PairName name = names.get(index);
            if (!name.splits().isEmpty() && !describesAnother(name, stems) && plausible.test(index)) {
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
    }

    /** In the order of the file. */
    List<Column> columns() {
        return found;
    }

    /** Columns that look like correlations, but may as well be attributes. */
    List<Integer> doubtful() {
        return doubtful;
    }

    /** Whether the columns could hardly be anything but correlations. */
    boolean areCertain() {
        boolean named = !found.isEmpty();
        for (Column column : found) {
            named &= column.name.marked() || isOf(column.split, expected);
        }
        return named || (found.size() >= 3 && found.size() >= variables.size());
    }

    /** Refuses headings that can be divided in two ways, or that leave a variable which is itself a pair. */
    void requireUnambiguous() {
        String file = header.sheet().name();
        for (Column column : found) {
            if (isOf(column.split, expected) && resolver.best(column.name).size() == 1) {
                continue;
            }
            if (header.holdsCorrelations(column.index)) {
                resolver.only(column.name, file);
            }
            for (String side : List.of(column.split.first(), column.split.second())) {
                for (Split inner : PairName.of(side, Set.of()).splits()) {
                    if (isOf(inner, variables) && !isRecurrent(side)) {
                        throw PairNames.ambiguous(column.name, column.name.splits(), file);
                    }
                }
            }
        }
    }

    private boolean isRecurrent(String variable) {
        return found.stream()
                        .filter(column -> sides(column).contains(PairNames.key(variable)))
                        .count()
                > 1;
    }

    /** As {@code se_Math_Verbal} does beside {@code Math_Verbal}. */
    private static boolean describesAnother(PairName name, Set<String> stems) {
        for (Split split : name.marked() ? List.<Split>of() : name.splits()) {
            if ((StatisticWords.mayName(split.first()) && stems.contains(CellText.squash(split.second())))
                    || (StatisticWords.mayName(split.second()) && stems.contains(CellText.squash(split.first())))) {
                return true;
            }
        }
        return false;
    }

    /** A word that stands first in one heading and second in another is a variable, whatever else it may mean. */
    private List<Column> withoutStatistics(List<Column> columns) {
        Set<String> onBothSides = new HashSet<>();
        Set<String> seconds = new HashSet<>();
        for (Column column : columns) {
            onBothSides.add(column.split.first());
            seconds.add(column.split.second());
        }
        onBothSides.retainAll(seconds);
        List<Column> kept = new ArrayList<>();
        for (Column column : columns) {
            List<String> statistics = resolver.best(column.name).stream()
                    .flatMap(split -> Stream.of(split.first(), split.second()))
                    .filter(side -> StatisticWords.names(side)
                            && !onBothSides.contains(side)
                            && !expected.contains(PairNames.key(side)))
                    .toList();
            if (statistics.isEmpty() || column.name.marked()) {
                kept.add(column);
            } else if (statistics.stream().allMatch(StatisticWords::isAbbreviation)) {
                doubtful.add(column.index);
            }
        }
        return kept;
    }

    private void choose(List<Column> columns) {
        boolean anyMarked = columns.stream().anyMatch(column -> column.name.marked());
        List<List<Column>> groups = connected(anyMarked ? List.of() : columns);
        groups.removeIf(group -> !touchesExpected(group) && areAttributes(group));
        int largest = 0;
        boolean anyExpected = false;
        for (List<Column> group : groups) {
            largest = Math.max(largest, group.size());
            anyExpected |= touchesExpected(group);
        }
        for (List<Column> group : groups) {
            boolean words = group.size() == 1 && group.get(0).split.strength() == PairName.SPACE;
            boolean chosen = touchesExpected(group)
                    || (!anyExpected && (group.size() == largest || group.size() >= 3) && !words);
            for (Column column : group) {
                if (chosen) {
                    accept(column);
                } else {
                    doubtful.add(column.index);
                }
            }
        }
        columns.stream().filter(column -> column.name.marked()).forEach(this::accept);
    }

    /** A column for two known variables is theirs even if it is empty, or full of mistakes that must be told. */
    private void addPairsOfKnownVariables() {
        Set<String> known = new HashSet<>(variables);
        known.addAll(expected);
        Set<Integer> taken = new HashSet<>();
        boolean anyMarked = false;
        for (Column column : found) {
            taken.add(column.index);
            anyMarked |= column.name.marked();
        }
        for (int index = 0; index < header.size(); index++) {
            PairName name = names.get(index);
            for (Split split : name.splits()) {
                boolean pair = isOf(split, known)
                        || (name.marked() && name.splits().size() == 1 && (anyMarked || split.isNumbered()));
                if (pair && taken.add(index)) {
                    accept(new Column(index, name, split));
                }
            }
        }
        found.sort(Comparator.comparingInt(Column::index));
    }

    private void accept(Column column) {
        found.add(column);
        variables.addAll(sides(column));
    }

    /** Whether the columns, if they stand apart from the others, are more likely statistics or a code of zeros. */
    private boolean areAttributes(List<Column> group) {
        int index = group.get(0).index;
        boolean zeros = group.size() == 1
                && header.sample(index).stream().noneMatch(row -> header.cells().isFraction(row, index));
        return zeros
                || group.stream()
                        .allMatch(column -> StatisticWords.namesIfAlone(column.split.first())
                                || StatisticWords.namesIfAlone(column.split.second()));
    }

    private boolean touchesExpected(List<Column> group) {
        return group.stream().anyMatch(column -> !Collections.disjoint(sides(column), expected));
    }

    /** The columns in groups that share no variable with one another. */
    private static List<List<Column>> connected(List<Column> columns) {
        Map<String, String> parent = new HashMap<>();
        for (Column column : columns) {
            String first = root(sides(column).get(0), parent);
            String second = root(sides(column).get(1), parent);
            if (!first.equals(second)) {
                parent.put(second, first);
            }
        }
        Map<String, List<Column>> groups = new LinkedHashMap<>();
        for (Column column : columns) {
            groups.computeIfAbsent(root(sides(column).get(0), parent), root -> new ArrayList<>())
                    .add(column);
        }
        return new ArrayList<>(groups.values());
    }

    private static String root(String variable, Map<String, String> parent) {
        String root = variable;
        for (String above = parent.get(root); above != null; above = parent.get(root)) {
            root = above;
        }
        return root;
    }

    private static List<String> sides(Column column) {
        return List.of(PairNames.key(column.split.first()), PairNames.key(column.split.second()));
    }

    private static boolean isOf(Split split, Set<String> variables) {
        return variables.contains(PairNames.key(split.first())) && variables.contains(PairNames.key(split.second()));
    }
}

package org.cmalang.stdlib.io.heading.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.heading.internal.PairName.Split;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;

/** The columns of the wide layout, and how sure they are. */
public final class PairColumns {
    public record Column(int index, PairName name, Split split) {}

    private final Header header;
    private final Settings settings;
    private final PairSearch search;

    /** Only a column for which {@code holdsValues} holds can bring in a variable. */
    public PairColumns(Header header, Settings settings, IntPredicate holdsValues) {
        this.header = header;
        this.settings = settings;
        this.search = new PairSearch(header, settings, holdsValues);
    }

    /** In the order of the file. */
    public List<Column> columns() {
        return search.found;
    }

    /** Columns that are not read, although they may hold correlations. */
    public List<Integer> doubtful() {
        return List.copyOf(search.doubtful);
    }

    /** Columns that are read, although they may hold other statistics. */
    public List<Integer> unconfirmed() {
        boolean nothingElse = columns().size() < 2
                && search.plausible.stream()
                        .noneMatch(index -> search.names.get(index).splits().isEmpty());
        PairGraph graph = new PairGraph(columns().stream().map(Column::split).toList());
        return columns().stream()
                .filter(column -> !column.split.isAmong(search.expected))
                .filter(column -> hasAnnotation(column.split)
                        || !(nothingElse
                                || column.name.marked()
                                || graph.isInTriangle(column.split)
                                || hasNegativeValue(column.index)))
                .map(Column::index)
                .toList();
    }

    /** Whether the columns could hardly be anything but correlations. */
    public boolean areCertain() {
        int count = columns().size();
        boolean named = count > 0
                && columns().stream().allMatch(column -> column.name.marked() || column.split.isAmong(search.expected));
        return named || (count >= 3 && count >= search.variables.size());
    }

    /** Refuses headings that can be divided in two ways, or that leave a variable which is itself a pair. */
    public void requireUnambiguous() {
        String file = header.sheet().name();
        Map<String, PairGraph> pairsBeside = new HashMap<>();
        for (Column column : columns()) {
            if (column.split.isAmong(search.expected)
                    && search.resolver.best(column.name).size() == 1) {
                continue;
            }
            if (header.holdsCorrelations(column.index)) {
                search.resolver.only(column.name, file, settings);
            }
            for (Split split : column.split.inBothOrders()) {
                for (Split inner : PairName.of(split.first(), Set.of()).splits()) {
                    if (inner.isAmong(search.variables) && !isRecurrent(split.first())) {
                        throw PairNames.ambiguous(column.name, column.name.splits(), file, settings);
                    }
                    if (pairsBeside
                            .computeIfAbsent(split.second(), this::pairsBeside)
                            .isInTriangle(inner)) {
                        throw new AnalysisException(
                                file + ": " + column.name.text() + " is ambiguous, since " + split.first()
                                        + " may be a variable or a pair of variables",
                                "If it is a pair, head its column " + split.first()
                                        + " alone. If it is a variable, declare it with "
                                        + Setting.EXPECTED_VARIABLES + ".");
                    }
                }
            }
        }
    }

    /** The pairs that stand beside a word in the headings. Beside T1 in A_B_T1, A_C_T1 and B_C_T1, they fit together. */
    private PairGraph pairsBeside(String word) {
        return new PairGraph(search.plausible.stream()
                .mapToObj(search.names::get)
                .filter(name -> name.stem().startsWith(word) || name.stem().endsWith(word))
                .flatMap(name -> name.splits().stream())
                .flatMap(split -> split.inBothOrders().stream())
                .filter(split -> split.second().equals(word))
                .flatMap(split -> PairName.of(split.first(), Set.of()).splits().stream())
                .toList());
    }

    private boolean isRecurrent(String variable) {
        return columns().stream()
                        .filter(column -> column.split.keys().contains(PairNames.key(variable)))
                        .count()
                > 1;
    }

    /** As the second variable of B_C_corrected would have. */
    private static boolean hasAnnotation(Split split) {
        return Stream.of(split.first(), split.second())
                .map(side -> List.of(CellText.identifier(side).split("_")))
                .anyMatch(words -> words.size() > 1 && words.stream().anyMatch(StatisticWords::qualifies));
    }

    /** Variances, reliabilities and proportions have none. An empty column counts too, since it changes nothing. */
    private boolean hasNegativeValue(int column) {
        return !header.holdsNumbers(column)
                || header.sample(column).stream().anyMatch(row -> header.cells().statistic(row, column) < 0);
    }
}

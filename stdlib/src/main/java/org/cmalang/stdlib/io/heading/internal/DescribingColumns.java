package org.cmalang.stdlib.io.heading.internal;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cmalang.stdlib.io.heading.internal.PairName.Split;
import org.cmalang.stdlib.io.sheet.internal.CellText;

/**
 * Finds the columns whose headings contain that of another column of correlations, and so describe it: se_A_B and
 * A.B.corrected beside A_B, or V_AA and C_AA_BB beside AA and BB. They name no pair of their own.
 */
final class DescribingColumns {
    private final List<PairName> names;
    private final BitSet plausible;
    private final Set<String> expected;
    private final Map<String, Integer> columnByStem = new HashMap<>();
    private final BitSet certain = new BitSet();

    /** Columns that would describe another if this word of theirs were no variable. */
    private final Map<Integer, String> wordByColumn = new TreeMap<>();

    /** {@code plausible} are the columns whose values could be correlations. */
    DescribingColumns(List<PairName> names, BitSet plausible, Set<String> expected) {
        this.names = names;
        this.plausible = plausible;
        this.expected = expected;
        for (int column = 0; column < names.size(); column++) {
            columnByStem.putIfAbsent(CellText.squash(names.get(column).stem()), column);
        }
        for (int column = 0; column < names.size(); column++) {
            for (Split split : names.get(column).splits()) {
                examine(column, split.first(), split.second());
                examine(column, split.second(), split.first());
            }
            String stem = names.get(column).stem();
            String remark = CellText.bracketed(stem);
            int open = Math.max(stem.lastIndexOf('('), stem.lastIndexOf('['));
            if (!remark.isEmpty() && open > 0 && !names.get(column).splits().isEmpty()) {
                examine(column, remark, stem.substring(0, open));
            }
        }
        Set<String> variables = new HashSet<>();
        plausible.stream().filter(column -> !contains(column)).forEach(column -> {
            for (Split split : names.get(column).splits()) {
                variables.addAll(split.keys());
            }
        });
        wordByColumn.values().removeIf(word -> variables.contains(PairNames.key(word)));
    }

    boolean contains(int column) {
        return certain.get(column) || wordByColumn.containsKey(column);
    }

    /** Whether the word beside the other heading is not a known statistic, so that it may be a variable after all. */
    boolean isDoubtful(int column) {
        return !certain.get(column) && wordByColumn.containsKey(column);
    }

    private void examine(int column, String word, String subject) {
        int other = columnByStem.getOrDefault(CellText.squash(subject), column);
        boolean ofPair = other != column && !names.get(other).splits().isEmpty();
        if (ofPair && StatisticWords.mayName(word) && !names.get(column).marked()) {
            certain.set(column);
        } else if (expected.contains(PairNames.key(word)) || expected.contains(PairNames.key(subject))) {
            return;
        } else if (ofPair && plausible.get(other)) {
            wordByColumn.put(column, word);
            certain.set(column, certain.get(column) || StatisticWords.qualifies(word));
        } else if (!columnByStem.containsKey(CellText.squash(word))) {
            boolean statistic =
                    other != column && plausible.get(other) && StatisticWords.mayName(word.toLowerCase(Locale.ROOT));
            if (statistic || isCovariance(word, subject)) {
                certain.set(column);
            }
        }
    }

    private boolean isCovariance(String word, String subject) {
        return (word.equalsIgnoreCase("c") || word.equalsIgnoreCase("cov"))
                && PairName.of(subject, Set.of()).splits().stream()
                        .anyMatch(split -> holdsValues(split.first()) && holdsValues(split.second()));
    }

    private boolean holdsValues(String heading) {
        Integer column = columnByStem.get(CellText.squash(heading));
        return column != null && plausible.get(column);
    }
}

package org.cmalang.stdlib.io.column.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.heading.internal.PairName;
import org.cmalang.stdlib.io.heading.internal.PairName.Split;
import org.cmalang.stdlib.io.heading.internal.PairNames;
import org.cmalang.stdlib.study.Study;

/** The two variables of each row in the long layout, by their indices in the file. */
final class RowPairs {
    /** The index where a row names no variable. */
    static final int BLANK = -1;

    /** Letter case allows a variable several spellings, but not this many on average. */
    private static final int MOST_SPELLINGS = 10;

    private final SheetLoad load;
    private final List<Integer> columns;
    private final Map<String, Split> splits;
    private final int[][] indices;

    /** {@code columns} are the two that name the variables, or one that names both or the one that differs. */
    RowPairs(SheetLoad load, List<Integer> columns, int[] rows) {
        this.load = load;
        this.columns = columns;
        this.splits = columns.size() == 1 ? splits(rows) : Map.of();
        Set<String> names = new LinkedHashSet<>();
        for (int row : rows) {
            names.add(name(row, 0));
            names.add(name(row, 1));
            requireLimit(names.size() / MOST_SPELLINGS);
        }
        names.remove("");
        ToIntFunction<String> index = load.variables.register(names);
        indices = new int[2][load.sheet.rows()];
        for (int row : rows) {
            Execution.checkpoint();
            for (int side = 0; side < 2; side++) {
                String name = name(row, side);
                indices[side][row] = name.isEmpty() ? BLANK : index.applyAsInt(name);
            }
        }
    }

    int first(int row) {
        return indices[0][row];
    }

    int second(int row) {
        return indices[1][row];
    }

    /** "NA" is a name here: it is the usual one for negative affect. */
    private String name(int row, int side) {
        if (columns.size() == 2) {
            return load.cells.name(row, columns.get(side));
        }
        Split split = splits.get(load.sheet.text(row, columns.get(0)));
        return split == null ? "" : side == 0 ? split.first() : split.second();
    }

    private Map<String, Split> splits(int[] rows) {
        Set<String> expected = PairNames.keys(load.settings.known());
        Map<String, PairName> names = new LinkedHashMap<>();
        for (int row : rows) {
            names.computeIfAbsent(load.sheet.text(row, columns.get(0)), text -> PairName.of(text, expected));
            load.variables.requireLimit(names.size() / Study.MAX_VARIABLES);
        }
        names.keySet().removeIf(text -> text.isEmpty() || (load.cells.isGap(text) && !text.equals("NA")));
        if (areSingleNames(names.values())) {
            return withCommonVariable(names.keySet());
        }
        PairNames resolver = new PairNames(List.copyOf(names.values()), expected);
        Map<String, Split> found = new HashMap<>();
        for (PairName name : names.values()) {
            if (!name.splits().isEmpty()) {
                found.put(name.text(), resolver.only(name, load.sheet.name(), load.settings));
            }
        }
        return found;
    }

    /** As "Anxiety" and "Job satisfaction" are: one cannot be divided, and most have no separator but a space. */
    private static boolean areSingleNames(Collection<PairName> names) {
        long words = names.stream()
                .filter(name -> name.splits().stream().allMatch(split -> split.strength() == PairName.SPACE))
                .count();
        return 2 * words >= names.size()
                && names.stream().anyMatch(name -> name.splits().isEmpty());
    }

    /** The variable with which all are correlated is the one known variable that the column does not name, or else X. */
    private Map<String, Split> withCommonVariable(Set<String> names) {
        Set<String> keys = PairNames.keys(List.copyOf(names));
        List<String> others = load.settings.known().stream()
                .filter(name -> !keys.contains(PairNames.key(name)))
                .distinct()
                .toList();
        String common =
                others.size() == 1 ? others.get(0) : keys.contains(PairNames.key("X")) ? "Common variable" : "X";
        load.note("Each row names one variable, and gives its correlation with " + common + ".");
        Map<String, Split> found = new HashMap<>();
        names.forEach(name -> found.put(name, new Split(common, name, PairName.SPACE)));
        return found;
    }

    /** The limit holds for the variables that are kept. */
    private void requireLimit(int count) {
        if (load.settings.variables.isEmpty()) {
            load.variables.requireLimit(count);
        }
    }
}

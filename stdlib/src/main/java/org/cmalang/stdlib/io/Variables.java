package org.cmalang.stdlib.io;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.VariableNames;
import org.cmalang.stdlib.text.internal.Words;

/** The variables of one file, numbered from 0 in the order in which they appear. */
final class Variables {
    /** Shorter names differ by one letter on purpose. */
    private static final int SHORTEST_SUSPECT = 5;

    /** Numbers with more gaps than this between them, such as 101 and 102, are codes and not places. */
    private static final int MOST_UNUSED_NUMBERS = 30;

    private final String file;
    private final LoadOptions options;
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> indexByKey = new HashMap<>();
    private final Map<String, Integer> indexBySpelling = new HashMap<>();
    private final BitSet paired = new BitSet();
    private int numbered;

    Variables(String file, LoadOptions options) {
        this.file = file;
        this.options = options;
    }

    /** The file knows its variables only as 1 to {@code count}. The options may name them. */
    void number(int count) {
        requireLimit(count);
        numbered = count;
        if (options.variables.isEmpty()) {
            return;
        }
        for (String name : options.variables) {
            indexOf(name);
        }
        if (names.size() != count || options.variables.size() != count) {
            throw new AnalysisException(
                    "vars= names " + Words.count(names.size(), "variable", "different variables") + ", but " + file
                            + " has " + count,
                    "Name each variable once, in the order of the file.");
        }
    }

    /**
     * Takes the names that a file or a matrix uses, and returns the way to their indices. Names that are the numbers 1 to p
     * are no names, unless they are the expected ones.
     */
    ToIntFunction<String> register(Collection<String> used) {
        Set<Integer> numbers = new TreeSet<>();
        for (String name : used) {
            numbers.add(PairName.number(name));
        }
        int count = numbers.isEmpty() || numbers.contains(0) ? 0 : Collections.max(numbers);
        boolean first = numbered == 0 && names.isEmpty();
        if (count > 0
                && count <= numbers.size() + MOST_UNUSED_NUMBERS
                && !options.expected.containsAll(used)
                && (first || count == numbered)) {
            number(count);
            return name -> PairName.number(name) - 1;
        }
        if (numbered > 0) {
            throw new AnalysisException(
                    "the tables of " + file + " cannot be matched, since some only number their variables",
                    "Name the variables in the rows of each.");
        }
        refuseRenaming();
        used.forEach(this::indexOf);
        return this::indexOf;
    }

    /** The number of variables if they have no names, or else 0. */
    int unnamed() {
        return names.isEmpty() ? numbered : 0;
    }

    /** For a file that names its variables itself. */
    void refuseRenaming() {
        if (!options.variables.isEmpty()) {
            throw new AnalysisException(
                    "vars= does not apply, since " + file + " names its variables",
                    "Leave it out. To analyse only some of them, use combine all vars=[...].");
        }
    }

    int indexOf(String name) {
        Integer index = indexBySpelling.get(name);
        if (index == null) {
            index = indexByKey.putIfAbsent(VariableNames.key(name), names.size());
            if (index == null) {
                index = names.size();
                names.add(name);
                requireLimit(names.size());
            }
            indexBySpelling.put(name, index);
        }
        return index;
    }

    String name(int index) {
        return index < names.size() ? names.get(index) : Integer.toString(index + 1);
    }

    List<String> usedBy(List<Sample> studies) {
        Set<String> used = new HashSet<>();
        for (Sample sample : studies) {
            if (sample instanceof Study study) {
                used.addAll(study.variables());
            }
        }
        List<String> kept = new ArrayList<>(names);
        Set<String> keys = PairNames.keys(List.copyOf(used));
        kept.removeIf(name -> !keys.contains(VariableNames.key(name)));
        return kept;
    }

    /** A slip in a name would quietly split one variable into two. Variables that meet in a study are distinct. */
    void warnOfLikeNames(Intake intake) {
        for (int i = 0; i < names.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (!paired.get(pairKey(i, j)) && areAlike(names.get(i), names.get(j))) {
                    intake.warn(
                            "these names are alike, but are taken as different variables",
                            names.get(j) + " / " + names.get(i));
                }
            }
        }
    }

    /** Records that the file correlates two variables, and returns a key for the pair in either order. */
    int pair(int first, int second) {
        int key = pairKey(first, second);
        paired.set(key);
        return key;
    }

    private static int pairKey(int first, int second) {
        return Math.min(first, second) * Study.MAX_VARIABLES + Math.max(first, second);
    }

    private static boolean areAlike(String one, String other) {
        String a = CellText.squash(one);
        String b = CellText.squash(other);
        if (a.equals(b) || Math.min(a.length(), b.length()) < SHORTEST_SUSPECT) {
            return a.equals(b);
        }
        return (a + b).chars().noneMatch(Character::isDigit)
                && Spelling.nearest(a, List.of(b)).isPresent();
    }

    void requireLimit(int count) {
        if (count > Study.MAX_VARIABLES) {
            throw new AnalysisException(
                    file + " has more than " + Study.MAX_VARIABLES + " variables, which is the limit",
                    "Check the layout, and that each variable is spelled the same way throughout.");
        }
    }
}

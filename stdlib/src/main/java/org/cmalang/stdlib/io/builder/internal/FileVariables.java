package org.cmalang.stdlib.io.builder.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.heading.internal.PairName;
import org.cmalang.stdlib.io.heading.internal.PairNames;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.VariableNames;
import org.cmalang.stdlib.text.internal.Words;

/** The variables of one file, numbered from 0 in the order in which they appear. */
public final class FileVariables {
    /** The index of a variable that the settings do not keep. */
    public static final int LEFT_OUT = -2;

    /** Enough to suggest a spelling from. */
    private static final int MOST_REMEMBERED = 1000;

    /** Shorter names differ by one letter on purpose. */
    private static final int SHORTEST_SUSPECT = 5;

    /** Numbers with more gaps than this between them, such as 101 and 102, are codes and not places. */
    private static final int MOST_UNUSED_NUMBERS = 30;

    private final String file;
    private final Settings settings;
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> indexByKey = new HashMap<>();
    private final Map<String, Integer> indexBySpelling = new HashMap<>();
    private final BitSet paired = new BitSet();
    private final Set<String> unseen = new LinkedHashSet<>();
    private final Set<String> leftOut = new LinkedHashSet<>();
    private int numbered;
    private boolean onlySome;

    FileVariables(String file, Settings settings) {
        this.file = file;
        this.settings = settings;
    }

    /** The file knows its variables only as 1 to {@code count}. The options may name them. */
    public void number(int count) {
        requireLimit(count);
        if (numbered == 0 && !names.isEmpty()) {
            throw unmatchable();
        }
        numbered = count;
        if (settings.variables.isEmpty()) {
            return;
        }
        settings.variables.forEach(this::add);
        if (names.size() != count || settings.variables.size() != count) {
            throw new AnalysisException(
                    Setting.VARIABLES + " names "
                            + Words.count(names.size(), "variable", "different variables") + ", but " + file + " has "
                            + count,
                    "Name each variable once, in the order of the file.");
        }
    }

    /**
     * Takes the names that a file or a matrix uses, and returns the way to their indices. Names that are the numbers 1 to p
     * are no names, unless they are the expected ones.
     */
    public ToIntFunction<String> register(Collection<String> used) {
        Set<Integer> numbers = new TreeSet<>();
        for (String name : used) {
            numbers.add(PairName.number(name));
        }
        int count = numbers.isEmpty() || numbers.contains(0) ? 0 : Collections.max(numbers);
        boolean first = numbered == 0 && names.isEmpty();
        if (count > 0
                && count <= numbers.size() + MOST_UNUSED_NUMBERS
                && !settings.expected.containsAll(used)
                && (first || count == numbered)) {
            number(count);
            return name -> PairName.number(name) - 1;
        }
        if (numbered > 0) {
            throw unmatchable();
        }
        used.forEach(this::indexOf);
        return this::indexOf;
    }

    /** The number of variables that have names. */
    public int named() {
        return names.size();
    }

    /** The number of variables if they have no names, or else 0. */
    public int unnamed() {
        return names.isEmpty() ? numbered : 0;
    }

    /** Whether the file names its variables, and the settings keep only some. */
    public boolean keepsOnlySome() {
        return onlySome;
    }

    /** The index of a variable that the file names, or {@link #LEFT_OUT}. */
    public int indexOf(String name) {
        if (numbered > 0) {
            throw unmatchable();
        }
        if (settings.variables.isEmpty()) {
            return add(name);
        }
        if (!onlySome) {
            onlySome = true;
            settings.variables.forEach(wanted -> unseen.add(names.get(add(wanted))));
        }
        Integer index = indexByKey.get(VariableNames.key(name));
        if (index == null) {
            if (leftOut.size() < MOST_REMEMBERED) {
                leftOut.add(name);
            }
            return LEFT_OUT;
        }
        if (unseen.remove(names.get(index))) {
            names.set(index, name);
        }
        return index;
    }

    /** Refuses a variable to keep that the file does not have. */
    void requireWanted() {
        if (!unseen.isEmpty()) {
            String wanted = unseen.iterator().next();
            List<String> all = Stream.concat(names.stream().filter(name -> !unseen.contains(name)), leftOut.stream())
                    .toList();
            throw new AnalysisException(
                    file + " has no variable " + wanted + ", which " + Setting.VARIABLES + " names",
                    Spelling.suggestion(wanted, all) + "Its variables are " + Words.list(all) + ".");
        }
    }

    private AnalysisException unmatchable() {
        return new AnalysisException(
                "the tables of " + file + " cannot be matched, since some only number their variables",
                "Name the variables in each.");
    }

    /** The index of a variable that is kept in any case. */
    public int add(String name) {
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

    public String name(int index) {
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

    /** Pairs of names that may be one variable with a typing error. Variables that meet in a study are distinct. */
    List<String> likeNames() {
        List<String> alike = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (!paired.get(pairKey(i, j)) && areAlike(names.get(i), names.get(j))) {
                    alike.add(names.get(j) + " / " + names.get(i));
                }
            }
            for (String other : leftOut) {
                if (areAlike(names.get(i), other)) {
                    alike.add(names.get(i) + " / " + other);
                }
            }
        }
        return alike;
    }

    void markPaired(int pairKey) {
        paired.set(pairKey);
    }

    /** The same for a pair in either order. */
    public static int pairKey(int first, int second) {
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

    public void requireLimit(int count) {
        if (count > Study.MAX_VARIABLES) {
            throw new AnalysisException(
                    file + " has more than " + Study.MAX_VARIABLES + " variables, which is the limit",
                    "Check the layout and the spelling of the names, or keep only some with " + Setting.VARIABLES
                            + ".");
        }
    }
}

package org.cmalang.stdlib.io.heading.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.heading.internal.PairName.Split;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.text.internal.VariableNames;

/** Decides where each of a file's pair names divides: into variables that are expected, or that recur. */
public final class PairNames {
    private final Set<String> expected;
    private final Map<String, Integer> occurrences = new HashMap<>();
    private final Set<String> settled = new HashSet<>();
    private boolean lowerTriangle;

    /** The expected variables are given by their keys. */
    public PairNames(List<PairName> names, Set<String> expected) {
        this.expected = expected;
        for (PairName name : names) {
            Set<String> sides = new HashSet<>();
            for (Split split : name.splits()) {
                sides.add(key(split.first()));
                sides.add(key(split.second()));
                lowerTriangle |= name.splits().size() == 1 && split.isNumbered() && descends(split);
            }
            for (String side : sides) {
                occurrences.put(side, occurrences.getOrDefault(side, 0) + 1);
            }
        }
        // The names that divide in one way help with the others.
        List<String> clear = new ArrayList<>();
        for (PairName name : names) {
            List<Split> best = best(name);
            if (best.size() == 1) {
                clear.addAll(List.of(key(best.get(0).first()), key(best.get(0).second())));
            }
        }
        settled.addAll(clear);
    }

    public static Set<String> keys(List<String> variables) {
        Set<String> keys = new HashSet<>();
        for (String variable : variables) {
            keys.add(key(variable));
        }
        return keys;
    }

    public static String key(String variable) {
        return VariableNames.key(variable);
    }

    /** The best ways to divide the name: one, unless the file leaves it open. */
    List<Split> best(PairName name) {
        List<Split> best = new ArrayList<>();
        int[] bestMerit = {-1};
        for (Split split : name.splits()) {
            int[] merit = merit(split);
            int order = Arrays.compare(merit, bestMerit);
            if (order > 0) {
                best.clear();
                bestMerit = merit;
            }
            if (order >= 0) {
                best.add(split);
            }
        }
        return best;
    }

    /** The one way to divide the name, or an error that shows the choice. */
    public Split only(PairName name, String file, Settings settings) {
        List<Split> best = best(name);
        if (best.size() > 1) {
            throw ambiguous(name, best, file, settings);
        }
        return best.get(0);
    }

    static AnalysisException ambiguous(PairName name, List<Split> ways, String file, Settings settings) {
        List<String> readings =
                ways.stream().map(way -> way.first() + " with " + way.second()).toList();
        return new AnalysisException(
                file + ": " + name.text() + " is ambiguous, since it may be the correlation of "
                        + String.join(", or of ", readings),
                "Declare the variables first, as in: "
                        + Setting.EXPECTED_VARIABLES.with(
                                ways.get(0).first(), ways.get(0).second()) + ".");
    }

    /** Compared from the left. A file that has r21 means (11,2) by r112, and one that has r12 means (1,12). */
    private int[] merit(Split split) {
        String first = key(split.first());
        String second = key(split.second());
        int firstCount = occurrences.getOrDefault(first, 0);
        int secondCount = occurrences.getOrDefault(second, 0);
        return new int[] {
            expected.contains(first) && expected.contains(second) ? 1 : 0,
            split.isNumbered() && descends(split) == lowerTriangle ? 1 : 0,
            expected.contains(first) || expected.contains(second) ? 1 : 0,
            Math.min(firstCount, secondCount),
            split.strength(),
            firstCount + secondCount,
            (settled.contains(first) ? 1 : 0) + (settled.contains(second) ? 1 : 0)
        };
    }

    private static boolean descends(Split split) {
        return PairName.number(split.first()) > PairName.number(split.second());
    }
}

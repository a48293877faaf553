package org.cmalang.stdlib.io;

import java.util.Locale;
import java.util.Set;

/** The words that make a two-part heading a statistic, such as {@code alpha_Math}, and not a pair of variables. */
final class StatisticWords {
    /** These also abbreviate variables: relatedness, variety, propensity. */
    private static final Set<String> ABBREVIATIONS = Set.of("rel", "var", "prop");

    private static final Set<String> STATISTICS =
            words("alpha omega reliability rxx ryy rxxi ryyi mean avg sd stdev variance ci"
                    + " pct perc percent percentage proportion r cor corr correlation");

    private static final Set<String> IF_ALONE =
            words("m n p v z se vi pval sig lower upper lb ub fisher share ratio rate fraction frac value size");

    private StatisticWords() {}

    /** Whether the word describes what stands beside it. Capitals suggest a variable, as in R_I or AUT_REL. */
    static boolean names(String word) {
        boolean variable = word.equals("R") || (isAbbreviation(word) && isCapitals(word));
        return !variable && (isAbbreviation(word) || STATISTICS.contains(PairNames.key(word)));
    }

    static boolean isAbbreviation(String word) {
        return ABBREVIATIONS.contains(PairNames.key(word));
    }

    /** Whether it makes a statistic of a lone column such as {@code p_value}, while among pairs it is a variable. */
    static boolean namesIfAlone(String word) {
        return IF_ALONE.contains(PairNames.key(word)) && !isCapitals(word);
    }

    static boolean mayName(String word) {
        return names(word) || IF_ALONE.contains(PairNames.key(word));
    }

    private static boolean isCapitals(String word) {
        return word.equals(word.toUpperCase(Locale.ROOT));
    }

    private static Set<String> words(String list) {
        return Set.of(list.split(" "));
    }
}

package org.cmalang.stdlib.io.heading.internal;

import java.util.Locale;
import java.util.Set;
import org.cmalang.stdlib.io.sheet.internal.CellText;

/** The words that make a two-part heading a statistic, such as {@code alpha_Math}, and not a pair of variables. */
final class StatisticWords {
    /** These also abbreviate variables: relatedness, variety, propensity. */
    private static final Set<String> ABBREVIATIONS = Set.of("rel", "var", "prop");

    private static final Set<String> STATISTICS =
            CellText.wordSet("alpha omega reliability rxx ryy rxxi ryyi mean avg sd stdev variance ci"
                    + " pct perc percent percentage proportion r cor corr correlation"
                    + " corrected uncorrected adjusted unadjusted disattenuated unattenuated covariance");

    /** These qualify a correlation, and name no variable even after "r_". */
    private static final Set<String> ANNOTATIONS =
            CellText.wordSet("corrected uncorrected adjusted unadjusted adj disattenuated"
                    + " unattenuated cov covariance variance ci se lower upper xx yy");

    private static final Set<String> IF_ALONE = CellText.wordSet(
            "m n p v z se vi pval sig lower upper lb ub fisher share ratio rate fraction frac value size");

    private StatisticWords() {}

    /** Whether the word describes what stands beside it. Capitals suggest a variable, as in R_I or AUT_REL. */
    static boolean names(String word) {
        boolean variable = word.equals("R") || (isAbbreviation(word) && isCapitals(word));
        return !variable && (isAbbreviation(word) || STATISTICS.contains(PairNames.key(word)));
    }

    /** "Uncorrected r" is the correlation itself, but "r corrected" and "r lower" only go with it. */
    static boolean annotates(String word) {
        return (qualifies(word) || word.equals("v") || word.equals("vi"))
                && !word.equals("uncorrected")
                && !word.equals("unadjusted");
    }

    /** Whether the word says what kind of value a column holds. Capitals suggest a variable, as SE for self-esteem. */
    static boolean qualifies(String word) {
        return ANNOTATIONS.contains(PairNames.key(word)) && !isCapitals(word);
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
}

package org.cmalang.stdlib.io.heading.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.study.internal.Metric;

/** What a heading says of its column. Many mention a correlation, as "SE(r)" and "r (Fisher z)" do, and hold none. */
public final class CorrelationHeading {
    private static final Set<String> FISHER = CellText.wordSet(
            "z zi zr rz zcor ztrans fisher fishers fisherz fishersz fisherzr transformed atanh artanh arctanh");
    private static final Set<String> DIFFERENCE =
            CellText.wordSet("d g smd cohen cohens cohend cohensd hedges hedgesg");
    private static final Set<String> STUDENT = CellText.wordSet("t tval tvalue tstat");
    private static final Set<String> COVARIANCE = CellText.wordSet("cov covariance");

    /** These may stand beside the name of a metric without changing it. */
    private static final Set<String> NEUTRAL =
            CellText.wordSet("r s to effect size effectsize es yi value score stat statistic correlation cor corr");

    private static final Set<String> SQUARE = CellText.wordSet("r2 squared square sq");
    private static final Set<String> ABSOLUTE = CellText.wordSet("abs absolute");

    /** Outside brackets only: "r (SE)" heads correlations that have their errors beside them. */
    private static final Set<String> DESCRIPTION =
            CellText.wordSet("se sd error var variance p pval sig significance ci lower"
                    + " upper lb ub ll ul weight reliability alpha retest interrater");

    private CorrelationHeading() {}

    /** Whether it names correlations, and says nothing more of them. */
    public static boolean isPlain(String heading) {
        int bracket = heading.indexOf('(');
        boolean effectSize = bracket > 0
                && ColumnRole.EFFECT.isPlainlyNamedBy(heading.substring(0, bracket))
                && ColumnRole.CORRELATION.isPlainlyNamedBy(heading.substring(bracket));
        return (effectSize || ColumnRole.CORRELATION.isPlainlyNamedBy(heading))
                && otherContent(heading).isEmpty();
    }

    /** As "uncorrected r" does. */
    public static boolean mentionsCorrelations(String heading) {
        List<String> words = List.of(CellText.identifier(heading).split("_"));
        return words.contains("r")
                || words.contains("cor")
                || CellText.squash(heading).contains("correlation");
    }

    /** The metric other than r that the heading names, if it names nothing else: "Fisher's z", but not "var_z" or "X_Z". */
    public static Optional<Metric> metric(String heading) {
        if (isPrimed(heading)) {
            return Optional.of(Metric.Z);
        }
        List<String> words = new ArrayList<>(CellText.words(heading));
        if (isConverted(words)) {
            return Optional.empty();
        }
        words.removeAll(NEUTRAL);
        if (words.isEmpty()) {
            return Optional.empty();
        }
        return Map.of(Metric.Z, FISHER, Metric.D, DIFFERENCE, Metric.T, STUDENT, Metric.COV, COVARIANCE)
                .entrySet()
                .stream()
                .filter(names -> names.getValue().containsAll(words))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Whether only a letter names the metric. "z" may be a test statistic, and "t" a time. */
    public static boolean isLetterOnly(String heading) {
        List<String> words = CellText.words(heading);
        return !isPrimed(heading)
                && words.stream()
                        .allMatch(word -> Set.of("z", "d", "g", "t", "s", "value", "score")
                                .contains(word));
    }

    /** What the column holds in place of correlations, if a word of the heading tells. */
    public static Optional<String> otherContent(String heading) {
        List<String> words = CellText.words(heading);
        List<String> outside = CellText.words(heading.replace('[', '(').split("\\(", -1)[0]);
        if (!Collections.disjoint(outside, DESCRIPTION)) {
            return Optional.of("another statistic");
        }
        if (!Collections.disjoint(words, SQUARE) || heading.contains("^2") || heading.contains("²")) {
            return Optional.of("squared correlations");
        }
        if (!Collections.disjoint(words, ABSOLUTE) || heading.startsWith("|")) {
            return Optional.of("absolute values");
        }
        if (isConverted(words)) {
            return Optional.empty();
        }
        if (!Collections.disjoint(words, FISHER) || isPrimed(heading)) {
            return Optional.of("Fisher's z");
        }
        return Collections.disjoint(words, DIFFERENCE) && !words.contains("odds")
                ? Optional.empty()
                : Optional.of("another effect size");
    }

    /** Whether a heading that could name a pair shows another metric, as z_Math_Verbal and cohens_d do. In r_X_Z, Z is a variable. */
    public static boolean isTransformed(String heading) {
        List<String> words = new ArrayList<>(CellText.words(heading));
        words.remove("r");
        boolean spelledOut = metric(heading).isPresent() && words.stream().anyMatch(word -> word.length() > 2);
        return spelledOut
                || words.stream().anyMatch(word -> FISHER.contains(word) && (word.length() > 2 || words.size() > 2));
    }

    /** Whether a heading such as r_from_t or r_zero_order only looks like that of a pair. */
    static boolean qualifiesOneCorrelation(String heading) {
        List<String> words = CellText.words(heading);
        return words.contains("r")
                && (words.contains("from")
                        || Stream.of("zeroorder", "effectsize").anyMatch(String.join("", words)::contains));
    }

    /** The heading of a pair without the name of this metric before or after it: Math_Verbal for z_Math_Verbal. */
    static Optional<String> withoutMetric(String heading, Metric metric) {
        String word = switch (metric) {
            case Z -> "(?:fisher'?s?[_. ]?z|zr|z)";
            case D -> "[dg]";
            case COV -> "(?:cov|c)";
            case R, T -> metric.keyword();
        };
        String rest = Pattern.compile(
                        "^" + word + "(?:[_. ]+|(?=[(\\d]))|[_. ]+\\(?" + word + "\\)?$", Pattern.CASE_INSENSITIVE)
                .matcher(heading)
                .replaceFirst("");
        return rest.equals(heading) ? Optional.empty() : Optional.of(rest);
    }

    /** As in "r from t", "z to r" and "back-transformed r", which all hold correlations. */
    private static boolean isConverted(List<String> words) {
        int from = words.indexOf("from");
        return (from > 0 && words.subList(0, from).contains("r"))
                || words.stream().anyMatch(word -> word.startsWith("back"))
                || Collections.indexOfSubList(words, List.of("to", "r")) >= 0;
    }

    /** Textbooks write r′ for Fisher's z. */
    private static boolean isPrimed(String heading) {
        return heading.length() == 2 && "'′’´".indexOf(heading.charAt(1)) >= 0;
    }
}

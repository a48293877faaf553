package org.cmalang.stdlib.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cmalang.stdlib.io.sheet.internal.CellText;

/** What a heading says of its column. Many mention a correlation, as "SE(r)" and "r (Fisher z)" do, and hold none. */
final class CorrelationHeading {
    private static final Set<String> FISHER = words("z zr rz fisher fishers fisherz transformed atanh artanh arctanh");
    private static final Set<String> SQUARE = words("r2 squared square sq");
    private static final Set<String> ABSOLUTE = words("abs absolute");
    private static final Set<String> OTHER_EFFECT = words("d g smd hedges odds");

    /** Outside brackets only: "r (SE)" heads correlations that have their errors beside them. */
    private static final Set<String> DESCRIPTION = words("se sd error var variance p pval sig significance ci lower"
            + " upper lb ub ll ul weight reliability alpha retest interrater");

    private CorrelationHeading() {}

    /** Whether it names correlations, and says nothing more of them. */
    static boolean isPlain(String heading) {
        int bracket = heading.indexOf('(');
        boolean effectSize = bracket > 0
                && Role.EFFECT.isPlainlyNamedBy(heading.substring(0, bracket))
                && Role.CORRELATION.isPlainlyNamedBy(heading.substring(bracket));
        return (effectSize || Role.CORRELATION.isPlainlyNamedBy(heading))
                && otherContent(heading).isEmpty();
    }

    /** As "uncorrected r" does. */
    static boolean mentionsCorrelations(String heading) {
        List<String> words = List.of(AttributeColumns.identifier(heading).split("_"));
        return words.contains("r")
                || words.contains("cor")
                || CellText.squash(heading).contains("correlation");
    }

    /** What the column holds in place of correlations, if the heading tells. */
    static Optional<String> otherContent(String heading) {
        List<String> words = AttributeColumns.words(heading);
        if (!Collections.disjoint(words, FISHER) || isPrimed(heading)) {
            return Optional.of("Fisher's z");
        }
        if (!Collections.disjoint(words, SQUARE) || heading.contains("^2") || heading.contains("²")) {
            return Optional.of("squared correlations");
        }
        if (!Collections.disjoint(words, ABSOLUTE) || heading.startsWith("|")) {
            return Optional.of("absolute values");
        }
        if (!Collections.disjoint(words, OTHER_EFFECT)) {
            return Optional.of("another effect size");
        }
        List<String> outside = AttributeColumns.words(heading.replace('[', '(').split("\\(", -1)[0]);
        return Collections.disjoint(outside, DESCRIPTION) ? Optional.empty() : Optional.of("another statistic");
    }

    /** Whether a heading that could name a pair, such as z_Math_Verbal, shows Fisher's z. In r_X_Z it is a variable. */
    static boolean isTransformed(String heading) {
        List<String> words = new ArrayList<>(AttributeColumns.words(heading));
        words.remove("r");
        return words.stream().anyMatch(word -> FISHER.contains(word) && (word.length() > 2 || words.size() > 2));
    }

    /** Textbooks write r′ for Fisher's z. */
    private static boolean isPrimed(String heading) {
        return heading.length() == 2 && "'′’´".indexOf(heading.charAt(1)) >= 0;
    }

    private static Set<String> words(String list) {
        return Set.of(list.split(" "));
    }
}

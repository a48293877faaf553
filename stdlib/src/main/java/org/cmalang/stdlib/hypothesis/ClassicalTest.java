package org.cmalang.stdlib.hypothesis;

import java.util.Locale;

/**
 * The large-sample tests that two correlations of one sample are equal. Two correlations overlap if they share a
 * variable.
 */
public enum ClassicalTest {
    PEARSON_FILON("Pearson and Filon (1898)", true, true),
    HOTELLING("Hotelling (1940)", true, false),
    WILLIAMS("Williams (1959)", true, false),
    OLKIN("Olkin (1967)", true, false),
    DUNN_CLARK("Dunn and Clark (1969)", true, true),
    HENDRICKSON("Hendrickson, Stanley and Hills (1970)", true, false),
    STEIGER("Steiger (1980)", true, true),
    MENG("Meng, Rosenthal and Rubin (1992)", true, false),
    HITTNER("Hittner, May and Silver (2003)", true, false),
    RAGHUNATHAN("Raghunathan, Rosenthal and Rubin (1996)", false, true),
    SILVER("Silver, Hittner and May (2004)", false, true);

    /**
     * A test's outcome.
     *
     * @param statistic t or z, with the sign of the first correlation minus the second
     * @param df of a t statistic; NaN for a z
     */
    public record Result(ClassicalTest test, double statistic, double df, double p) {}

    private final String source;
    private final boolean overlapping;
    private final boolean separate;

    ClassicalTest(String source, boolean overlapping, boolean separate) {
        this.source = source;
        this.overlapping = overlapping;
        this.separate = separate;
    }

    /** The name in a script, such as {@code dunn_clark}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Its authors and year. */
    public String source() {
        return source;
    }

    boolean appliesTo(boolean overlap) {
        return overlap ? overlapping : separate;
    }
}

package org.cmalang.stdlib.study.artefact.internal;

import org.cmalang.stdlib.text.internal.Words;

/** A kind of artefact, and the values that it can take. */
public enum Artefact {
    RELIABILITY("reliability", "reliabilities"),
    RANGE_RATIO("range ratio", "range ratios");

    /** A ratio of standard deviations above this is a percentage, or a standard deviation itself. */
    private static final double LARGEST_RATIO = 10;

    private final String one;
    private final String many;

    Artefact(String one, String many) {
        this.one = one;
        this.many = many;
    }

    public String singular() {
        return one;
    }

    public String plural() {
        return many;
    }

    public String count(int count) {
        return Words.count(count, one, many);
    }

    public boolean allows(double value) {
        return value > 0 && value <= (this == RELIABILITY ? 1 : LARGEST_RATIO);
    }

    /** A clause that states the range. */
    public String rule() {
        return this == RELIABILITY
                ? "a reliability is above 0 and at most 1"
                : "a range ratio is above 0 and at most " + Words.number(LARGEST_RATIO);
    }

    /** What to do about a value that is not allowed. */
    public String remedy(double value) {
        if (value >= LARGEST_RATIO && value <= 100) {
            return "If it is a percentage, write " + Words.correlation(value / 100) + ".";
        }
        return this == RELIABILITY
                ? "Check the value. Write NA if it is not known."
                : "Divide the sample's standard deviation by the population's. Write NA if it is not known.";
    }
}

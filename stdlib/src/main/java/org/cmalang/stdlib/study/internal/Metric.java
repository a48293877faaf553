package org.cmalang.stdlib.study.internal;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The statistics in which studies report a correlation. The conversion of d is that of Borenstein, Hedges, Higgins and
 * Rothstein (2009, chapter 7).
 */
public enum Metric {
    R("correlations"),
    Z("Fisher's z"),
    D("Cohen's d"),
    T("Student's t"),
    COV("covariances");

    /** For d, (n1 + n2)² / (n1 n2) when the two groups are of one size. */
    private static final double EQUAL_GROUPS = 4;

    private final String description;

    Metric(String description) {
        this.description = description;
    }

    public static Optional<Metric> ofKeyword(String keyword) {
        return Stream.of(values())
                .filter(metric -> metric.keyword().equals(keyword))
                .findFirst();
    }

    public String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String description() {
        return description;
    }

    /** From d, for two groups of one size. */
    public static double fromD(double d) {
        return d / Math.hypot(d, Math.sqrt(EQUAL_GROUPS));
    }

    public static double fromD(double d, double n1, double n2) {
        return d / Math.hypot(d, (n1 + n2) / Math.sqrt(n1 * n2));
    }

    /** The degrees of freedom are N - 2, less the number of controls. */
    public static double fromT(double t, double df) {
        return t / Math.hypot(t, Math.sqrt(df));
    }
}

package org.cmalang.stdlib.study;

import java.util.Map;

/** What one primary study reports: its correlations, or only their common value. */
public sealed interface Sample permits Study, EquicorrelationSummary {
    String name();

    /**
     * The name as the file gave it, before a number or a year made it unique. Samples from one source share it. By
     * default it is the name.
     */
    default String label() {
        return name();
    }

    /** The sample size N. */
    int n();

    /** The number of variables. */
    int size();

    /** In the order in which they were given. */
    Map<String, Attribute> attributes();
}

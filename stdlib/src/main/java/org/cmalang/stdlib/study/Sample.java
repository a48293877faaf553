package org.cmalang.stdlib.study;

import java.util.Map;

/** What one primary study reports: its correlations, or only their common value. */
public sealed interface Sample permits Study, EquicorrelationSummary {
    String name();

    /** The sample size N. */
    int n();

    /** The number of variables. */
    int size();

    /** In the order in which they were given. */
    Map<String, Attribute> attributes();
}

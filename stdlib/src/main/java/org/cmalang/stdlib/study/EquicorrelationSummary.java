package org.cmalang.stdlib.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.text.internal.Words;

/** A study that reports only the sample equicorrelation {@code icc} of {@code size} exchangeable variables. */
public record EquicorrelationSummary(String name, double icc, int size, int n, Map<String, Attribute> attributes)
        implements Sample {
    public EquicorrelationSummary {
        if (size < 2) {
            throw new AnalysisException(
                    "study " + name + " has p = " + size, "An equicorrelation needs at least 2 variables.");
        }
        if (n < 2) {
            throw new AnalysisException(
                    "study " + name + " has n = " + n, "An equicorrelation needs a sample of at least 2.");
        }
        double lowest = -1.0 / (size - 1);
        if (!(icc > lowest && icc < 1)) {
            throw new AnalysisException(
                    "the equicorrelation " + Words.correlation(icc) + " of study " + name + " is impossible for " + size
                            + " variables",
                    "It must lie strictly between -1/(p-1) = " + Words.correlation(lowest)
                            + " and 1. Check icc and p.");
        }
        attributes = Collections.unmodifiableMap(new LinkedHashMap<>(attributes));
    }
}

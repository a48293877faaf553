package org.cmalang.stdlib.model;

import java.util.List;
import java.util.Map;
import org.cmalang.stdlib.Internal;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/** How the correlations of a fit depend on the attributes of studies. */
@Internal
public interface Moderation {
    /** The moderators as they were written. */
    List<String> terms();

    /** In the moderators' own units. */
    Parameters coefficients();

    /** The correlations of a study with these attributes. Those that are not given are at their means. */
    Parameters at(Map<String, Attribute> attributes);

    /** The regression of each reported correlation. There are none where the moderators act on paths. */
    default List<PairRegression> byPair() {
        return List.of();
    }

    /**
     * One correlation's regression.
     *
     * @param coefficients the intercept first
     * @param test that all coefficients but the intercept are 0
     * @param r2 the share of τ² that the moderators explain
     */
    @Internal
    record PairRegression(int pair, Parameters coefficients, TestResult test, double r2) {}
}

package org.cmalang.stdlib.pooling;

import java.util.List;

/**
 * The regression of one correlation's Fisher z on moderators.
 *
 * @param pair the correlation's index in pair order
 * @param coefficients the intercept first
 * @param test that all coefficients but the intercept are 0. Under Knapp-Hartung, statistic / df is an F ratio.
 * @param p of that test
 * @param r2 the share of tau² that the moderators account for; NaN under a common effect, or if there was none
 */
public record MetaRegression(int pair, List<Coefficient> coefficients, QTest test, double p, double r2) {
    public MetaRegression {
        coefficients = List.copyOf(coefficients);
    }
}

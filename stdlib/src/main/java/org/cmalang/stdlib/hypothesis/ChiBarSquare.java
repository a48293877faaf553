package org.cmalang.stdlib.hypothesis;

import org.cmalang.stdlib.hypothesis.internal.ChiBarWeights;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.uncertainty.internal.WaldDistribution;

/**
 * A mixture of chi-square distributions: the large-sample law of a likelihood ratio statistic at the tip of a cone. The
 * weight of j degrees of freedom is the chance that j independent constraints hold the estimate back.
 *
 * @param weights by degrees of freedom, from 0
 * @param draws from which the weights were simulated; 0 if they are exact
 */
public record ChiBarSquare(Vector weights, int draws) {
    /** P(X ≥ statistic). */
    public double tail(double statistic) {
        return new ChiBarWeights(weights, draws).tail(statistic, WaldDistribution.CHI_SQUARE);
    }

    /** The degrees of freedom of a plain chi-square distribution, and NaN for a true mixture. */
    public double df() {
        return new ChiBarWeights(weights, draws).df();
    }
}

package org.cmalang.stdlib.simulation;

import java.util.List;
import java.util.Optional;

/**
 * How an estimator did in the replications in which it did not fail. Lists are in pair order.
 *
 * @param mse the mean of the squared errors summed over the correlations: (4.23) of Song (2011)
 * @param mseDifference its excess over the first estimator on the same data, which is known far better than either
 * @param relativeError the mean absolute error divided by the true correlation, as Sakata and Sawae define it; NaN
 *     where that is 0
 * @param coverage NaN for an estimator without intervals. An interval that could not be computed does not cover.
 * @param invalid replications in which the estimate was not positive definite
 * @param firstFailure what went wrong in the first of the replications that failed
 * @param rejected the share of the replications in which the simulation's test rejected; NaN without one
 */
public record Performance(
        Contender estimator,
        Mean mse,
        Mean mseDifference,
        List<Mean> bias,
        List<Mean> relativeError,
        List<Mean> coverage,
        int invalid,
        int failed,
        Optional<String> firstFailure,
        Mean rejected) {
    /** Without a test. */
    public Performance(
            Contender estimator,
            Mean mse,
            Mean mseDifference,
            List<Mean> bias,
            List<Mean> relativeError,
            List<Mean> coverage,
            int invalid,
            int failed,
            Optional<String> firstFailure) {
        this(
                estimator,
                mse,
                mseDifference,
                bias,
                relativeError,
                coverage,
                invalid,
                failed,
                firstFailure,
                new Mean(Double.NaN, Double.NaN));
    }
    /** An average over the replications, with its Monte Carlo standard error. */
    public record Mean(double value, double mcse) {}
}

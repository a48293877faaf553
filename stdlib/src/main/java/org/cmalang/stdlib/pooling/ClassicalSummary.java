package org.cmalang.stdlib.pooling;

import org.cmalang.stdlib.Internal;

/**
 * What Hunter and Schmidt (2004) report of one correlation besides its mean and the variance that is left.
 *
 * @param meanR the mean of the observed correlations, with weights N
 * @param sdObserved their standard deviation
 * @param sdR that of the corrected correlations
 * @param artefactShare the share of their variance that sampling error and the artefacts explain
 */
@Internal
public record ClassicalSummary(double meanR, double sdObserved, double sdR, double artefactShare) {
    static final ClassicalSummary UNREPORTED = new ClassicalSummary(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    static ClassicalSummary of(PairFit pair) {
        Reports reports = pair.reports;
        double mean = Reports.mean(reports.r, reports.n);
        if (reports.count() == 1) {
            return new ClassicalSummary(mean, Double.NaN, Double.NaN, Double.NaN);
        }
        double variance = Reports.variance(pair.rows.y(), reports.weights());
        return new ClassicalSummary(
                mean,
                Math.sqrt(Reports.variance(reports.r, reports.n)),
                Math.sqrt(variance),
                Math.min(1, Reports.mean(pair.rows.v(), reports.weights()) / variance));
    }
}

package org.cmalang.stdlib.fit;

import java.util.List;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.fit.internal.Maximiser;
import org.cmalang.stdlib.fit.internal.ReportedSurface;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;

/**
 * The likelihood-ratio test that all studies share one matrix, (4.13) of Song (2011).
 *
 * @param df the number of reported correlations less the number of different ones
 * @param p from the chi-square distribution
 * @param error the estimated numerical error of the statistic
 */
public record Homogeneity(double statistic, long df, double p, double error, Fit pooled) {
    /** Fewer studies than this are done before a second thread has started. */
    private static final int STUDIES_WORTH_THREADS = 24;

    public static Homogeneity test(Likelihood likelihood) {
        StudySet studies = likelihood.studies();
        Coverage coverage = studies.coverage();
        long df = coverage.reportedCorrelations() - coverage.reportedPairs().length;
        if (df == 0) {
            throw new AnalysisException(
                    "homogeneity cannot be tested, since no correlation is reported by more than one study",
                    "Add studies, or choose more with " + Setting.STUDY_SELECTION + ".");
        }
        Fit pooled = Mle.fit(likelihood);
        double[] maxima = new double[studies.size()];
        double[] errors = new double[maxima.length];
        if (likelihood.isExact()) {
            Execution.forEach("homogeneity", maxima.length, maxima.length >= STUDIES_WORTH_THREADS, k -> {
                Likelihood.Value own = ownMaximum(pooled, k);
                maxima[k] = own.loglik();
                errors[k] = own.error();
            });
        }
        double sum = -pooled.loglik();
        double error = pooled.value().error();
        for (int k = 0; k < maxima.length; k++) {
            sum += maxima[k];
            error += errors[k];
        }
        double statistic = Math.max(0, 2 * sum);
        return new Homogeneity(statistic, df, Distributions.chiSquareTail(statistic, (double) df), 2 * error, pooled);
    }

    /** The p-value from data simulated under the pooled matrix, for samples too small for the chi-square. */
    public ParametricBootstrap bootstrap(int reps, long seed) {
        Likelihood likelihood = pooled.likelihood();
        return ParametricBootstrap.run(
                likelihood.studies(),
                pooled.rho(),
                reps,
                seed,
                statistic,
                drawn -> test(likelihood.of(drawn)).statistic());
    }

    /** A study's unreported cells stay tied to the pooled matrix, so that only its reported ones are set free. */
    private static Likelihood.Value ownMaximum(Fit pooled, int k) {
        StudySet studies = pooled.likelihood().studies();
        Likelihood own = pooled.likelihood().of(StudySet.of(studies.study(k)));
        ReportedSurface objective = own.objective();
        if (!studies.study(k).r().isComplete()) {
            objective.anchorAt(pooled.completed().select(studies.positions(k)).toArray());
        }
        return new Fit(own, objective, Maximiser.free(own.studies(), objective), List.of()).value();
    }
}

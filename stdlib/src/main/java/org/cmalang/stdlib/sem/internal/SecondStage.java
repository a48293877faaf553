package org.cmalang.stdlib.sem.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.design.internal.ErrorModel;
import org.cmalang.stdlib.distribution.internal.Stirling;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.linear.internal.SemiDefinite;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.model.Criterion;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.randomeffects.internal.LargeSampleTerms;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.TestResult;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;
import org.cmalang.stdlib.uncertainty.internal.WaldDistribution;

/** Weighted least squares on the result of another fit (Cheung and Chan, 2005). */
final class SecondStage {
    private SecondStage() {}

    /** The first stage's correlations among these variables, with a normal likelihood around them. */
    static Saturated saturated(FittedModel first, List<String> variables) {
        StudySet studies = first.studies().keepVariables(variables);
        List<String> all = first.studies().variables();
        int[] places = Pairs.all(variables.size()).stream()
                .mapToInt(pair -> Pairs.index(
                        all.indexOf(variables.get(pair.first())),
                        all.indexOf(variables.get(pair.second())),
                        all.size()))
                .toArray();
        Parameters correlations = first.implied().select(places);
        int[] reported = studies.coverage().reportedPairs();
        double[] values = Dense.select(correlations.estimates().toArray(), reported);
        double[][] vcov = correlations.select(reported).vcov().toArray();
        int directions = correlations.directions(reported);
        if (directions > 0 && directions < reported.length) {
            throw new AnalysisException(
                    "the model of this fit already ties its " + reported.length + " correlations to "
                            + Words.count(directions, "parameter", "parameters")
                            + ", so it gives no weights for another",
                    "Give a fit of a free matrix, or fit the model in one stage: leave out " + Setting.EARLIER_FIT
                            + ".");
        }
        if (new SemiDefinite(vcov).rank() < reported.length) {
            throw new AnalysisException(
                    "the covariance matrix of this fit's correlations is singular or unknown, so it gives no weights"
                            + (correlations.isRobust() ? "; robust errors need more studies than correlations" : ""),
                    "Fit the model in one stage: leave out " + Setting.EARLIER_FIT + ", and write "
                            + Setting.RANDOM_EFFECTS + ".");
        }
        Cholesky factor = Cholesky.of(vcov).orElseThrow();
        double loglik = -factor.logDeterminant() / 2 - reported.length * Stirling.HALF_LOG_TWO_PI;
        // The number tells one first stage from another, whose fits cannot be compared.
        String name =
                "weighted least squares (baseline χ² = " + Words.number(Dense.dot(values, factor.solve(values))) + ")";
        return new Saturated(
                studies,
                LargeSampleTerms.around(studies, Parameters.Scale.CORRELATION, reported, values, vcov)
                        .sampling(),
                correlations,
                new Criterion(name, loglik, loglik, reported.length, false, Criterion.Variances.NONE, other -> true),
                ErrorModel.INFORMATION,
                variances -> first.heterogeneity().map(varying -> varying.select(places)),
                Optional.empty(),
                List.of());
    }

    /** Weights that are estimated from few studies add error, by the formula of Rao (1967) for growth curves. */
    static Uncertainty uncertainty(Parameters first, Uncertainty ofWeights, TestResult misfit) {
        double df = DoubleStream.of(first.df().toArray())
                .filter(each -> each > 0)
                .min()
                .orElseThrow();
        if (Double.isInfinite(df)) {
            return ofWeights;
        }
        double left = first.isRobust() ? Math.max(1, df - misfit.df()) : df;
        return new Widened(ofWeights, first.isRobust() ? (df + misfit.statistic()) / left : 1, left, first.isRobust());
    }

    private record Widened(Uncertainty modelBased, double factor, double df, boolean isRobust) implements Uncertainty {
        @Override
        public double[][] covariance(List<Contrast> contrasts) {
            double[][] covariance = Dense.filled(contrasts.size(), 0);
            Dense.addMultiple(factor, modelBased.covariance(contrasts), covariance);
            return covariance;
        }

        @Override
        public WaldDistribution distribution(List<Contrast> contrasts) {
            return isRobust ? WaldDistribution.hotelling(df, contrasts.size()) : new WaldDistribution(1, df);
        }
    }
}

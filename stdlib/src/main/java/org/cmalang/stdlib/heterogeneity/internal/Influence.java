package org.cmalang.stdlib.heterogeneity.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.heterogeneity.Estimate;
import org.cmalang.stdlib.heterogeneity.LeaveOneOut;
import org.cmalang.stdlib.linear.internal.SemiDefinite;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.study.StudySet;

/**
 * A fit repeated without each study, with the diagnostics of Viechtbauer and Cheung (2010).
 *
 * @param parameters the refits in the fit's parameters
 * @param correlations the same in its correlations
 * @param residuals for each study and correlation, its distance from what the other studies predict, in standard deviations
 * @param cooksDistances for each study, the squared Mahalanobis distance by which the estimates move without it
 */
public record Influence(
        LeaveOneOut parameters, List<Estimate> correlations, List<Vector> residuals, Vector cooksDistances) {
    /** Cook's distance inverts the covariance matrix of the estimates. */
    private static final int MOST_FOR_COOK = 1225;

    public static Influence of(FittedModel fit) {
        StudySet studies = fit.studies();
        Vector unknown = Vector.generate(studies.pairCount(), pair -> Double.NaN);
        List<Estimate> correlations =
                new ArrayList<>(Collections.nCopies(studies.size(), new Estimate(unknown, unknown, unknown)));
        List<Vector> residuals = new ArrayList<>(Collections.nCopies(studies.size(), unknown));
        double[] distances = new double[studies.size()];
        Arrays.fill(distances, Double.NaN);
        Parameters whole = estimates(fit).modelBased();
        int[] known = IntStream.range(0, whole.size())
                .filter(i -> !Double.isNaN(whole.scaled(i)))
                .toArray();
        SemiDefinite metric =
                new SemiDefinite(known.length > MOST_FOR_COOK ? new double[0][] : whole.scaledCovariance(known));
        Optional<IntFunction<Vector>> attenuation = fit.attenuation();
        LeaveOneOut all = LeaveOneOut.of(studies, inParameters(fit), k -> {
            FittedModel without = fit.refit(studies.keepStudies(other -> other != k));
            correlations.set(k, Estimate.of(without));
            residuals.set(k, residuals(without, studies, k, attenuation.map(factors -> factors.apply(k))));
            Parameters moved = estimates(without);
            if (metric.rank() > 0 && moved.names().equals(whole.names())) {
                distances[k] = metric.quadraticForm(IntStream.of(known)
                        .mapToDouble(i -> moved.scaled(i) - whole.scaled(i))
                        .toArray());
            }
            return inParameters(without);
        });
        return new Influence(all, correlations, residuals, Vector.of(distances));
    }

    private static Parameters estimates(FittedModel fit) {
        return fit.moderation()
                .map(moderated -> moderated.byPair().isEmpty()
                        ? fit.parameters().and(moderated.coefficients())
                        : moderated.coefficients())
                .orElseGet(fit::parameters);
    }

    private static Estimate inParameters(FittedModel fit) {
        Parameters parameters = fit.parameters();
        return parameters.names().equals(fit.implied().names())
                ? Estimate.of(fit)
                : new Estimate(
                        parameters.estimates(),
                        parameters.se(),
                        parameters.estimates().map(estimate -> Double.NaN));
    }

    private static Vector residuals(FittedModel without, StudySet studies, int k, Optional<Vector> attenuation) {
        Parameters expected;
        try {
            expected = without.expectedFor(studies.study(k)).modelBased();
        } catch (AnalysisException onlyOneOfItsCategory) {
            return Vector.generate(studies.pairCount(), pair -> Double.NaN);
        }
        double[] r = studies.correlations(k);
        Parameters.Scale scale =
                without.heterogeneity().map(Heterogeneity::scale).orElse(expected.scale(0));
        Optional<Vector> tau2 = without.heterogeneity().map(Heterogeneity::tau2);
        Vector se = expected.se();
        return Vector.generate(r.length, pair -> {
            double rho = expected.estimate(pair);
            double factor = attenuation.map(factors -> factors.get(pair)).orElse(1.0);
            double between = tau2.isEmpty() || Double.isNaN(tau2.get().get(pair))
                    ? 0
                    : tau2.get().get(pair);
            double lowering = factor * scale.slope(rho) / scale.slope(factor * rho);
            double variance =
                    scale.samplingVariance(factor * rho, studies.study(k).n())
                            + lowering * lowering * (between + Math.pow(se.get(pair) / scale.slope(rho), 2));
            return (scale.of(r[pair]) - scale.of(factor * rho)) / Math.sqrt(variance);
        });
    }
}

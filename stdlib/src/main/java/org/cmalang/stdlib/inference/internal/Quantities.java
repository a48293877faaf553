package org.cmalang.stdlib.inference.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.linear.internal.SemiDefinite;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.uncertainty.internal.Contrast;

/** What a hypothesis about a fit can name: its correlations in pair order, and then its labelled coefficients. */
record Quantities(FittedModel fit, Parameters all, List<List<LinearConstraint>> cases) {
    static Quantities of(FittedModel fit, Hypothesis hypothesis) {
        Parameters all = fit.coefficients().map(fit.implied()::and).orElseGet(fit::implied);
        List<String> labels = fit.coefficients().map(Parameters::names).orElse(List.of());
        Quantities quantities =
                new Quantities(fit, all, hypothesis.cases(fit.studies().variables(), labels));
        for (List<LinearConstraint> constraints : quantities.cases) {
            Constraints.requireSome(constraints, hypothesis, fit.studies());
        }
        for (int i : quantities.involved()) {
            if (Double.isNaN(all.scaled(i))) {
                throw new AnalysisException(
                        "the hypothesis involves " + all.names().get(i) + ", of which this fit has no estimate",
                        "State it in the correlations that the studies report.");
            }
        }
        if (Stream.of(all.scaledCovariance(quantities.involved())).anyMatch(row -> Double.isNaN(Dense.maxAbs(row)))) {
            throw new AnalysisException(
                    "this fit has no standard errors, so nothing can be tested on it", "Give a fit that has them.");
        }
        return quantities;
    }

    /** Those that some constraint names. */
    int[] involved() {
        return IntStream.range(0, all.size())
                .filter(i -> cases.stream()
                        .flatMap(List::stream)
                        .anyMatch(each -> each.coefficients().get(i) != 0))
                .toArray();
    }

    /** How each constraint moves with the fit's parameters. */
    List<Contrast> contrasts(List<LinearConstraint> constraints) {
        return constraints.stream()
                .map(each -> all.contrast(each.coefficients().toArray()))
                .toList();
    }

    /** The constraints that the fit's model leaves free to vary, and that those before them do not determine. */
    List<LinearConstraint> independent(List<LinearConstraint> constraints) {
        double[][] covariance = all.uncertainty().modelBased().covariance(contrasts(constraints));
        for (int i = 0; i < covariance.length; i++) {
            double[] weights = constraints.get(i).coefficients().toArray();
            double scale = 0;
            for (int j = 0; j < weights.length; j++) {
                scale += weights[j] == 0
                        ? 0
                        : weights[j]
                                * weights[j]
                                * all.uncertainty().modelBased().variance(all.contrast(j));
            }
            // What the model fixes has a variance of 0 but for rounding.
            covariance[i][i] = covariance[i][i] > 1e-10 * scale && scale > 1e-24 ? covariance[i][i] : 0;
        }
        return IntStream.of(new SemiDefinite(covariance).independent())
                .mapToObj(constraints::get)
                .toList();
    }
}

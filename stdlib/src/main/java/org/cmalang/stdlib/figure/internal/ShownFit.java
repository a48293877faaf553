package org.cmalang.stdlib.figure.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.figure.canvas.internal.LabelText;
import org.cmalang.stdlib.figure.chart.internal.ChartRow;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooled;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.text.internal.Digits;
import org.cmalang.stdlib.uncertainty.internal.Lazy;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/** What figures show of a fit: its correlations with the intervals of its own table, and how the studies differ. */
final class ShownFit {
    final FittedModel fit;
    final List<Interval> intervals;
    private final Parameters implied;
    private final double level;
    private final Lazy<Optional<Pooled>> conventional;

    ShownFit(FittedModel fit, double level) {
        this.fit = fit;
        this.level = level;
        implied = fit.implied();
        conventional = new Lazy<>(() -> conventional(fit));
        intervals = fit.parameters().names().equals(implied.names()) ? fit.intervals(level) : implied.intervals(level);
    }

    double rho(int pair) {
        return implied.estimate(pair);
    }

    EstimateTexts texts() {
        return EstimateTexts.of(intervals, implied.se().toArray());
    }

    /** Whether the fit has a variance between studies for this correlation. */
    boolean varies(int pair) {
        return heterogeneity(pair).isPresent();
    }

    /** Empty under a common effect, and where one study alone reports the correlation. */
    Optional<Interval> prediction(int pair) {
        return heterogeneity(pair)
                .map(varying -> varying.prediction(implied, pair, level))
                .filter(interval -> !Double.isNaN(interval.lower()));
    }

    String tau(int pair) {
        return LabelText.correlation(Math.sqrt(tau2(pair)), 3);
    }

    private double tau2(int pair) {
        return heterogeneity(pair).map(varying -> varying.tau2().get(pair)).orElse(Double.NaN);
    }

    String i2(int pair) {
        return EstimateTexts.percent(heterogeneity(pair)
                .map(varying -> varying.i2(pair, varying.tau2().get(pair)))
                .orElse(Double.NaN));
    }

    /** "Heterogeneity: τ² = 0.00811, I² = 61.7%, Q(15) = 38.16, p &lt; .001", or nothing for one study. */
    Optional<ChartRow> heterogeneityLine(int pair) {
        List<String> parts = new ArrayList<>();
        if (varies(pair)) {
            parts.addAll(List.of("τ² = " + Digits.SIGNIFICANT.format(tau2(pair), 3), "I² = " + i2(pair)));
        }
        conventional
                .get()
                .map(pooled -> pooled.correlations().get(pair))
                .filter(own -> own.q().df() > 0)
                .ifPresent(own -> {
                    if (parts.isEmpty()) {
                        parts.add("I² = " + EstimateTexts.percent(own.i2()));
                    }
                    parts.add(EstimateTexts.test(
                            "Q",
                            TestResult.chiSquare(
                                    own.q().statistic(), own.q().df(), own.q().p())));
                });
        return parts.isEmpty()
                ? Optional.empty()
                : Optional.of(new ChartRow.Remark(
                        (fit.moderation().isPresent() ? "Residual heterogeneity: " : "Heterogeneity: ")
                                + String.join(", ", parts)));
    }

    /** Sentences for a caption, on what the estimates mean. */
    String explanation() {
        boolean onZ = fit.heterogeneity()
                .filter(varying -> varying.scale() == Parameters.Scale.FISHER_Z)
                .isPresent();
        return (onZ ? " Heterogeneity is on the scale of Fisher's z." : "")
                + (fit.moderation().isPresent() ? " The estimates are those at the means of the moderators." : "");
    }

    private Optional<Heterogeneity> heterogeneity(int pair) {
        return fit.heterogeneity()
                .filter(varying -> !Double.isNaN(varying.tau2().get(pair)));
    }

    /** The source of Cochran's Q. A likelihood has none of its own, and takes that of Fisher's z. */
    private static Optional<Pooled> conventional(FittedModel fit) {
        if (fit instanceof Pooled pooled) {
            return Optional.of(pooled);
        }
        boolean comparable = fit.moderation().isEmpty()
                && fit.attenuation().isEmpty()
                && fit.studies().studies().stream().allMatch(study -> study.n() > 3);
        return comparable ? Optional.of(Pooling.by(Estimator.FISHER).pool(fit.studies())) : Optional.empty();
    }
}

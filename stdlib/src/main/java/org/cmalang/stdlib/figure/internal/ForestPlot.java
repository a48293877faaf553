package org.cmalang.stdlib.figure.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.cmalang.stdlib.design.internal.Groups;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.figure.chart.internal.ChartRow;
import org.cmalang.stdlib.figure.chart.internal.IntervalMark.Symbol;
import org.cmalang.stdlib.figure.chart.internal.RowChart;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.inference.internal.GroupFits;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Model;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.spline.internal.LikelihoodCurve;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/** Each study's correlation with its interval, over the pooled estimate. */
public final class ForestPlot {
    /** The model whose estimate a forest plot adds if no fit is given. */
    public static final Model DEFAULT_RANDOM_EFFECTS =
            Pooling.by(Estimator.FISHER).randomEffects(Pooling.Tau.REML);

    private ForestPlot() {}

    /** One fit: its weights, its diamond, its prediction interval and its heterogeneity. */
    public static Figure of(FittedModel fit, ForestOptions options) {
        ShownFit shown = new ShownFit(fit, options.level());
        ForestRows rows = new ForestRows(fit, shown.texts(), options, fisherInterval(options.level()), true);
        RowChart chart = rows.chart(
                pair -> withTotal(rows.studies(rows.everyStudy(), pair, fit.shares(pair)), rows, shown, pair),
                shown::rho);
        return Figure.of(caption(shown, options, ""), chart).ofModel(fit.model());
    }

    /** As {@link #of}, with the studies in groups, each over the diamond of its own fit. */
    public static Figure byGroup(FittedModel fit, GroupFits groups, ForestOptions options) {
        ShownFit shown = new ShownFit(fit, options.level());
        List<ShownFit> fits = groups.fits().stream()
                .map(own -> new ShownFit(own, options.level()))
                .toList();
        ForestRows rows = new ForestRows(fit, shown.texts(), options, fisherInterval(options.level()), true);
        IntFunction<List<ChartRow>> panel = pair -> {
            Vector weights = fit.shares(pair);
            List<ChartRow> all = new ArrayList<>();
            for (int g = 0; g < fits.size(); g++) {
                Groups.Group group = groups.groups().all().get(g);
                List<ChartRow> studies = rows.studies(group.members(), pair, weights);
                if (!studies.isEmpty()) {
                    if (!all.isEmpty()) {
                        all.add(new ChartRow.Gap());
                    }
                    all.add(new ChartRow.Heading(groups.groups().attribute() + ": " + group.label()));
                    all.addAll(studies);
                    double weight =
                            group.members().stream().mapToDouble(weights::get).sum();
                    all.add(rows.diamond("Subgroup", Symbol.OPEN_DIAMOND, fits.get(g), pair, weight));
                    fits.get(g).heterogeneityLine(pair).ifPresent(all::add);
                }
            }
            List<ChartRow> whole = withTotal(all, rows, shown, pair);
            TestResult between = groups.equality(FittedModel::implied, new int[] {pair});
            if (!Double.isNaN(between.statistic())) {
                whole.add(new ChartRow.Remark("Test between the groups: " + EstimateTexts.test("χ²", between)));
            }
            return whole;
        };
        String onGroups = " Open diamonds are separate fits in each group, which are compared by Wald's test.";
        return Figure.of(caption(shown, options, onGroups), rows.chart(panel, shown::rho))
                .ofModel(fit.model());
    }

    /**
     * Intervals from each study's exact likelihood, over the estimate of a common effect and perhaps a second fit.
     *
     * @param common of the exact likelihood, without constraints
     */
    public static Figure ofLikelihood(Fit common, Optional<FittedModel> random, ForestOptions options) {
        Distributions.requireLevel(options.level());
        double critical = Distributions.normalCritical(options.level());
        double depth = Math.max(2, critical * critical / 2);
        Function<LikelihoodCurve, Interval> limits =
                curve -> new Interval(curve.atRoot(-critical), curve.atRoot(critical));
        StudySet studies = common.studies();
        List<Integer> pairs = ShownPairs.panels(studies, options.pairs());
        List<Interval> profiles = LikelihoodCurve.ofProfiles(common, pairs, depth).stream()
                .map(limits)
                .toList();
        Optional<ShownFit> second = random.map(fit -> new ShownFit(fit, options.level()));
        ForestRows rows = new ForestRows(
                common,
                EstimateTexts.of(profiles),
                options,
                (r, n) -> limits.apply(LikelihoodCurve.ofSample(r, n, depth)),
                false);
        Vector sizes = Vector.generate(studies.size(), k -> studies.study(k).n());
        IntFunction<List<ChartRow>> panel = pair -> {
            List<ChartRow> all = rows.studies(rows.everyStudy(), pair, sizes);
            all.add(new ChartRow.Gap());
            all.add(rows.diamond(
                    studies.size() == 1 ? "Estimate" : "Common effect",
                    Symbol.DIAMOND,
                    studies,
                    pair,
                    common.rho().pairs().get(pair),
                    profiles.get(pairs.indexOf(pair)),
                    1));
            second.filter(shown -> shown.varies(pair)).ifPresent(shown -> {
                all.add(rows.diamond("Random effects", Symbol.OPEN_DIAMOND, shown, pair, 1));
                rows.prediction(shown, pair).ifPresent(all::add);
                shown.heterogeneityLine(pair).ifPresent(all::add);
            });
            return all;
        };
        String level = Words.percent(options.level());
        return Figure.of(
                "Forest plot (" + ShownPairs.source(studies)
                        + "). Squares are the sample correlations, larger for larger N, with "
                        + level
                        + " likelihood-ratio intervals from their exact density. The filled diamond is the maximum likelihood estimate"
                        + (studies.size() == 1 ? "" : " under a common effect") + ", with its " + level
                        + " profile interval."
                        + second.map(shown -> " The open diamond is from a second model ("
                                        + shown.fit.model().description()
                                        + "), and the bar is its prediction interval for a new study."
                                        + shown.explanation())
                                .orElse(""),
                rows.chart(panel, pair -> Double.NaN));
    }

    private static List<ChartRow> withTotal(List<ChartRow> above, ForestRows rows, ShownFit shown, int pair) {
        List<ChartRow> all = new ArrayList<>(above);
        all.add(new ChartRow.Gap());
        all.add(rows.diamond(
                shown.fit.heterogeneity().isPresent() ? "Random effects" : "Common effect",
                Symbol.DIAMOND,
                shown,
                pair,
                1));
        rows.prediction(shown, pair).ifPresent(all::add);
        shown.heterogeneityLine(pair).ifPresent(all::add);
        return all;
    }

    /** With three subjects or fewer the variance is infinite, and the interval is all of -1 to 1. */
    private static ForestRows.StudyInterval fisherInterval(double level) {
        double critical = Distributions.normalCritical(level);
        return (r, n) -> {
            double margin = critical / Math.sqrt(Math.max(0, n - 3));
            return new Interval(Math.tanh(FisherZ.of(r) - margin), Math.tanh(FisherZ.of(r) + margin));
        };
    }

    private static String caption(ShownFit shown, ForestOptions options, String onGroups) {
        FittedModel fit = shown.fit;
        return "Forest plot (" + ShownPairs.source(fit.studies()) + "). Squares are the sample correlations"
                + (fit.attenuation().isPresent() ? " before correction" : "") + ", with "
                + Words.percent(options.level())
                + " intervals from Fisher's z. Their areas are the studies' weights"
                + (fit.studies().pairCount() > 1 ? ", which are approximate where a matrix is fitted as a whole." : ".")
                + fit.model()
                        .clusterAttribute()
                        .map(name -> " Bands gather the rows with one " + name + ".")
                        .orElse("")
                + onGroups
                + " The filled diamond is the pooled estimate with its interval"
                + (fit.heterogeneity().isPresent() ? ", and the bar is the prediction interval for a new study." : ".")
                + shown.explanation();
    }
}

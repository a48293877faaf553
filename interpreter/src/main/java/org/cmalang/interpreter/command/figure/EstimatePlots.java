package org.cmalang.interpreter.command.figure;

import static org.cmalang.interpreter.command.CommonOptions.LEVEL;
import static org.cmalang.interpreter.command.figure.PlotOptions.EFFECTS;
import static org.cmalang.interpreter.command.figure.PlotOptions.FROM;
import static org.cmalang.interpreter.command.figure.PlotOptions.MODEL;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Display;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.equicorrelation.CommonRho;
import org.cmalang.stdlib.equicorrelation.CommonVariance;
import org.cmalang.stdlib.equicorrelation.Group;
import org.cmalang.stdlib.figure.internal.Figure;
import org.cmalang.stdlib.figure.internal.ForestPlot;
import org.cmalang.stdlib.figure.internal.FunnelPlot;
import org.cmalang.stdlib.figure.internal.MatrixPlot;
import org.cmalang.stdlib.figure.internal.PosteriorPlot;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.heterogeneity.RandomEffectsFit;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.pooling.EggerTest;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooled;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.study.StudySet;

/**
 * Reads the options of the figures that show estimates. Where a script has just fitted a model to the same studies, the
 * figure shows that model, so that it agrees with the table above it.
 */
final class EstimatePlots {
    private EstimatePlots() {}

    static Figure forest(Invocation call, Result.Builder result) {
        result.method(
                "The forest plot has likelihood-ratio intervals, for each study from the exact density of its correlation (Hotelling, 1953).",
                References.HOTELLING);
        Optional<RandomEffectsFit> exact = call.find(FROM)
                .filter(from -> from.command().equals("mle"))
                .flatMap(FitOption::of)
                .filter(fit -> fit.heterogeneity().isPresent())
                .map(fit -> RandomEffectsFit.of(fit.studies()));
        if (exact.isPresent()) {
            call.refuse("together with this from=", EFFECTS, PlotOptions.PAIRS);
            StudySet fitted = call.get(FROM).attachment(StudySet.class).orElseThrow();
            return ForestPlot.of(LikelihoodPlots.fit(call, fitted, result), exact.get(), call.get(LEVEL));
        }
        Optional<Pooled> pooled = call.has(FROM) ? Optional.of(given(call)) : randomEffects(call);
        StudySet studies = pooled.map(Pooled::studies).orElseGet(call::studies);
        Fit fit = LikelihoodPlots.fit(call, studies, result);
        List<Integer> pairs = PlotOptions.pairs(call, studies);
        if (pooled.isEmpty()) {
            return ForestPlot.of(fit, pairs, call.get(LEVEL));
        }
        call.warn(pooled.get().warnings());
        result.method("The forest plot also shows the estimate from "
                + ForestPlot.describe(pooled.get().method()) + ".");
        return ForestPlot.of(fit, pairs, pooled.get());
    }

    private static Pooled given(Invocation call) {
        call.refuse("together with from=, which has its own", EFFECTS, LEVEL);
        return call.get(FROM)
                .attachment(Pooled.class)
                .filter(pooled -> pooled.regressions().isEmpty())
                .orElseThrow(() -> call.error(
                        FROM,
                        "a forest plot can add only a result of pool that has intervals and no moderators, or one of mle effects=random",
                        "For instance: let fit = pool fisher effects=random; plot forest from=fit."));
    }

    private static Optional<Pooled> randomEffects(Invocation call) {
        StudySet studies = call.studies();
        boolean repeated =
                studies.coverage().reportedCorrelations() > studies.coverage().reportedPairs().length;
        if (call.get(EFFECTS).equals("common") || !(repeated || call.has(EFFECTS))) {
            return Optional.empty();
        }
        Optional<Pooled> earlier = latest(
                call,
                found -> found.attachment(Pooled.class)
                        .filter(pooled -> pooled.studies().studies().equals(studies.studies())
                                && pooled.method().tau().isPresent()
                                && pooled.regressions().isEmpty()));
        if (earlier.isPresent() && earlier.get().method().level() == call.get(LEVEL)) {
            return earlier;
        }
        try {
            return Optional.of(earlier.map(Pooled::method)
                    .orElse(Pooling.by(Estimator.FISHER).randomEffects(Pooling.Tau.REML))
                    .level(call.get(LEVEL))
                    .pool(studies));
        } catch (AnalysisException impossible) {
            if (call.has(EFFECTS)) {
                throw impossible;
            }
            call.warn("the forest plot has no random-effects estimate: " + impossible.problem());
            return Optional.empty();
        }
    }

    /** This part of the latest result that has one. */
    private static <T> Optional<T> latest(Invocation call, Function<Result, Optional<T>> part) {
        return call.session().history().entries().stream()
                .flatMap(entry -> part.apply(entry.result()).stream())
                .reduce((older, newer) -> newer);
    }

    static Figure funnel(Invocation call, Result.Builder result) {
        StudySet studies = call.studies();
        FunnelPlot plot = new FunnelPlot(studies, PlotOptions.pairs(call, studies), call.get(LEVEL));
        List<Optional<EggerTest>> tests = plot.tests();
        Function<ToDoubleFunction<EggerTest>, Vector> each = figure -> Vector.generate(
                tests.size(), i -> tests.get(i).map(figure::applyAsDouble).orElse(Double.NaN));
        result.field("bias", each.apply(EggerTest::bias))
                .field("bias_se", each.apply(EggerTest::se))
                .field("statistic", each.apply(EggerTest::t))
                .field("df", each.apply(EggerTest::df))
                .field("p", each.apply(EggerTest::p));
        if (tests.stream().anyMatch(Optional::isPresent)) {
            Table.Builder table =
                    Table.of("", "Bias", "SE", "t", "df", "p").caption("Egger's test, on Fisher's z scale");
            List<String> labels = studies.pairLabels();
            for (int i = 0; i < tests.size(); i++) {
                String label = labels.get(plot.pairs().get(i));
                tests.get(i)
                        .ifPresent(test -> table.row(
                                label,
                                Cell.estimate(test.bias()),
                                Cell.estimate(test.se()),
                                Cell.estimate(test.t(), 2),
                                Cell.count(test.df()),
                                Cell.p(test.p())));
            }
            result.show(table)
                    .method(
                            "Asymmetry of the funnel plot was tested by the weighted regression of Fisher's z on its standard error (Egger et al., 1997).",
                            References.EGGER);
            if (tests.stream().flatMap(Optional::stream).anyMatch(test -> test.df() < 8)) {
                result.note("The test has little power with fewer than ten studies.");
            }
        }
        return plot.figure();
    }

    static Figure matrix(Invocation call, Result.Builder result) {
        if (!call.has(FROM)) {
            StudySet studies = call.studies();
            return MatrixPlot.of(
                    LikelihoodPlots.fit(call, studies, result).rho(),
                    studies.variables(),
                    "the exact maximum likelihood estimate of the correlation matrix");
        }
        Result from = call.get(FROM);
        if (!(from.fields().has("matrix") && from.fields().get("matrix") instanceof Field.Correlations matrix)) {
            throw call.error(
                    FROM,
                    "this result of " + from.command() + " holds no correlation matrix",
                    "Give one of mle or pool, as in: let fit = pool gls; plot matrix from=fit.");
        }
        String title = from.display().stream()
                .filter(Display.Title.class::isInstance)
                .map(block -> ((Display.Title) block).text())
                .findFirst()
                .orElse(from.command());
        return MatrixPlot.of(matrix.value(), matrix.variables(), "the correlation matrix (" + title + ")");
    }

    static Figure posterior(Invocation call, Result.Builder result) {
        Object fit;
        if (call.has(FROM)) {
            call.refuse("together with from=, which has its own", MODEL);
            fit = posteriorOf(call.get(FROM))
                    .orElseThrow(() -> call.error(
                            FROM,
                            "this result of " + call.get(FROM).command() + " holds no posterior",
                            "Give one of equicorrelation, or leave out from=."));
        } else {
            fit = latest(call, found -> posteriorOf(found).filter(earlier -> suits(call, earlier)))
                    .orElseGet(() -> fitPosterior(call));
        }
        result.method(
                "The posteriors that are drawn are Viana's, with a uniform prior on each equicorrelation and 1/σ² on each variance.",
                References.VIANA);
        if (fit instanceof CommonVariance variance) {
            call.refuse("to model=common_variance, which marks no interval", LEVEL);
            call.warn(variance.warnings());
            return PosteriorPlot.of(variance);
        }
        call.warn(((CommonRho) fit).warnings());
        return PosteriorPlot.of((CommonRho) fit, call.get(LEVEL));
    }

    private static Optional<Object> posteriorOf(Result result) {
        return result.attachments().stream()
                .filter(fit -> fit instanceof CommonRho || fit instanceof CommonVariance)
                .findFirst();
    }

    private static boolean suits(Invocation call, Object fit) {
        List<Group> groups = fit instanceof CommonRho rho ? rho.groups() : ((CommonVariance) fit).groups();
        return groups.stream()
                        .map(Group::sample)
                        .toList()
                        .equals(groups(call).stream().map(Group::sample).toList())
                && (!call.has(MODEL) || call.get(MODEL).equals("common_rho") == fit instanceof CommonRho);
    }

    private static List<Group> groups(Invocation call) {
        return call.samples().stream()
                .map(sample -> Group.of(sample, Group.Divisor.N_MINUS_1))
                .toList();
    }

    private static Object fitPosterior(Invocation call) {
        List<Group> groups = groups(call);
        return call.get(MODEL).equals("common_rho") ? CommonRho.of(groups) : CommonVariance.of(groups);
    }
}

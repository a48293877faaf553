package org.cmalang.interpreter.command.figure;

import static org.cmalang.interpreter.command.CommonOptions.LEVEL;
import static org.cmalang.interpreter.command.figure.PlotOptions.CONTOURS;
import static org.cmalang.interpreter.command.figure.PlotOptions.FILLED;
import static org.cmalang.interpreter.command.figure.PlotOptions.FROM;
import static org.cmalang.interpreter.command.figure.PlotOptions.MODERATOR;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.bias.BiasCommand;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Sentences;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.figure.internal.BubblePlot;
import org.cmalang.stdlib.figure.internal.Figure;
import org.cmalang.stdlib.figure.internal.ForestPlot;
import org.cmalang.stdlib.figure.internal.FunnelPlot;
import org.cmalang.stdlib.figure.internal.MatrixPlot;
import org.cmalang.stdlib.figure.internal.PathPlot;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Model;
import org.cmalang.stdlib.pooling.EggerTest;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.PairLabels;
import org.cmalang.stdlib.text.internal.Words;

/** Reads the options of the funnel plot, the bubble plot, the path diagram and the heat map. */
final class EstimatePlots {
    /** Egger's test has little power with fewer degrees of freedom, which are those of ten studies. */
    private static final int FEW_DF = 8;

    private EstimatePlots() {}

    static Figure funnel(Invocation call, Result.Builder result) {
        if (call.find(FROM).filter(from -> from.command().equals("bias")).isPresent()) {
            throw call.error(
                    FROM,
                    "the result of bias is not a fit",
                    "Give the fit, or none, and add filled=true for the studies of trim and fill.");
        }
        if (call.get(CONTOURS)) {
            call.refuse("together with contours=true, which replaces the funnel", LEVEL);
            result.method("The funnel plot has contours of significance (Peters et al., 2008).", References.PETERS);
        }
        // Trim and fill has random effects, and so must the estimate that it is compared with.
        Model usual = call.get(FILLED) ? ForestPlot.DEFAULT_RANDOM_EFFECTS : FunnelPlot.DEFAULT_MODEL;
        FittedModel fit = FitOption.find(call).orElseGet(() -> usual.fit(call.studies()));
        FunnelPlot plot = new FunnelPlot(fit, PlotOptions.pairs(call, fit.studies()), call.get(LEVEL))
                .withContours(call.get(CONTOURS));
        addEggerTests(result, plot, fit.studies());
        if (call.get(FILLED)) {
            plot.fill(pair -> BiasCommand.sign(call, fit, pair));
            result.field(
                            "filled",
                            Vector.generate(
                                    plot.pairs().size(),
                                    i -> plot.filled(plot.pairs().get(i))))
                    .method(
                            "The funnel plot has the studies of trim and fill (Duval & Tweedie, 2000).",
                            References.DUVAL_TWEEDIE);
        } else {
            call.refuse("without filled=true", BiasCommand.DIRECTION);
        }
        if (fit.model().clusterAttribute().isPresent() || fit.moderation().isPresent()) {
            call.warn(
                    "unlike this fit, the methods of a funnel plot have no clusters or moderators; bias allows for clusters");
        }
        return plot.figure();
    }

    private static void addEggerTests(Result.Builder result, FunnelPlot plot, StudySet studies) {
        List<Optional<EggerTest>> tests = plot.tests();
        Function<ToDoubleFunction<EggerTest>, Vector> each = figure -> Vector.generate(
                tests.size(), i -> tests.get(i).map(figure::applyAsDouble).orElse(Double.NaN));
        result.field("bias", each.apply(EggerTest::bias))
                .field("bias_se", each.apply(EggerTest::se))
                .field("statistic", each.apply(EggerTest::t))
                .field("df", each.apply(EggerTest::df))
                .field("p", each.apply(EggerTest::p));
        if (tests.stream().noneMatch(Optional::isPresent)) {
            return;
        }
        Table.Builder table =
                Table.of("Correlation", "Bias", "SE", "t", "df", "p").caption("Egger's test, on Fisher's z scale");
        List<String> labels = PairLabels.of(studies.variables());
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
        if (tests.size() == 1) {
            EggerTest test = tests.get(0).orElseThrow();
            result.finding("Egger's test for asymmetry of the funnel plot gave t(" + test.df() + ") = "
                    + Cell.estimate(test.t(), 2).text() + ", " + Sentences.p(test.p()) + ".");
        }
        result.show(table)
                .method(
                        "Asymmetry of the funnel plot was tested by the weighted regression of Fisher's z on its standard error (Egger et al., 1997).",
                        References.EGGER);
        if (tests.stream().flatMap(Optional::stream).anyMatch(test -> test.df() < FEW_DF)) {
            result.note("The test has little power with fewer than ten studies.");
        }
    }

    static Figure bubble(Invocation call, Result.Builder result) {
        FittedModel fit = FitOption.find(call)
                .filter(found -> found.moderation().isPresent())
                .orElseThrow(() -> call.error(
                        FROM,
                        "a bubble plot needs a fit with moderators",
                        "For instance: let fit = pool fisher effects=random moderators=[year]; plot bubble from=fit."));
        List<String> numeric = BubblePlot.numericModerators(fit);
        if (numeric.isEmpty()) {
            throw call.error(
                    FROM,
                    "a bubble plot needs a numeric moderator, and those of this fit are categories",
                    "For groups, use plot forest by=.");
        }
        String moderator = call.find(MODERATOR).orElse(numeric.get(0));
        if (!numeric.contains(moderator)) {
            throw call.error(
                    MODERATOR,
                    moderator + " is not a numeric moderator of this fit",
                    "It has " + Words.list(numeric) + ".");
        }
        return BubblePlot.of(fit, moderator, PlotOptions.pairs(call, fit.studies()), FitOption.level(call));
    }

    /** Without {@code from=}, it is the latest structural model. */
    static Figure model(Invocation call, Result.Builder result) {
        Result from = call.find(FROM)
                .or(() -> call.session()
                        .history()
                        .latest(found ->
                                FitOption.of(found).filter(PathPlot::suits).map(fit -> found)))
                .filter(found -> FitOption.of(found).filter(PathPlot::suits).isPresent())
                .orElseThrow(() -> call.error(
                        FROM,
                        "a path diagram needs the fit of a structural model",
                        "For instance: let paths = sem m; plot model from=paths."));
        FittedModel fit = FitOption.require(call, FROM, from);
        call.reads(fit.studies());
        return PathPlot.of(fit, FitOption.groups(from), FitOption.level(call));
    }

    static Figure matrix(Invocation call, Result.Builder result) {
        if (call.find(FROM).filter(from -> FitOption.of(from).isEmpty()).isEmpty()) {
            FittedModel fit = LikelihoodPlots.fit(call, result);
            return MatrixPlot.of(
                            CorrelationMatrix.of(fit.implied().estimates().toArray()),
                            fit.studies().variables(),
                            "the pooled correlations ("
                                    + Words.studies(
                                            fit.studies().size(), fit.studies().totalN()) + ")")
                    .ofModel(fit.model());
        }
        // Results that are not fits, such as a slice, can hold a matrix too.
        Result from = call.get(FROM);
        if (!(from.fields().has("matrix") && from.fields().get("matrix") instanceof Field.Correlations matrix)) {
            throw call.error(
                    FROM,
                    "this result of " + from.command() + " holds no correlation matrix",
                    "Give one of mle or pool, as in: let fit = pool gls; plot matrix from=fit.");
        }
        return MatrixPlot.of(
                matrix.value(),
                matrix.variables(),
                "the correlation matrix (" + from.title().orElse(from.command()) + ")");
    }
}

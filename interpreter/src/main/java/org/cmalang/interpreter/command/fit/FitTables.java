package org.cmalang.interpreter.command.fit;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.PooledMatrix;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.model.Moderation;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.text.internal.PairLabels;
import org.cmalang.stdlib.text.internal.Words;

/** The tables that show any fit of a matrix. */
public final class FitTables {
    /** With more correlations than this, the moderators of all stand in one table. */
    private static final int MOST_REGRESSIONS_APART = 3;

    private FitTables() {}

    /** The columns that all pooled matrices start with. */
    public static Estimates estimates(FittedModel fit) {
        Estimates table = Estimates.of(fit.studies().variables());
        return (fit.heterogeneity().isPresent() ? table.counts(fit.studies()) : table)
                .rho("Estimate", fit.implied().estimates());
    }

    public static Estimates withTests(Estimates table, FittedModel fit) {
        Vector p = fit.implied().p();
        return table.column("p", pair -> Cell.p(p.get(pair)));
    }

    /** Adds τ and I² under random effects. Those of a single correlation are told in words. */
    public static Estimates withHeterogeneity(Estimates table, FittedModel fit) {
        fit.heterogeneity().filter(varying -> varying.tau2().size() > 1).ifPresent(varying -> {
            Vector i2 = FitFields.i2(varying, varying.tau2());
            table.rho("τ", varying.tau2().map(Math::sqrt)).column("I²", pair -> Cell.percent(i2.get(pair), 0));
        });
        return table;
    }

    public static Estimates withPredictions(Estimates table, FittedModel fit, Parameters correlations, double level) {
        if (fit.heterogeneity().isEmpty()) {
            return table;
        }
        Intervals prediction = FitFields.predictions(fit, correlations, level);
        return table.interval(Words.percent(level) + " prediction", prediction.lower(), prediction.upper());
    }

    /** Adds what follows the table of estimates: the journals' matrix, the moderators, and the sentences of a paper. */
    public static void addRest(Result.Builder result, FittedModel fit, double level, Intervals limits) {
        if (fit.studies().pairCount() > 1) {
            result.show(new PooledMatrix(fit.studies(), fit.implied().estimates()));
        }
        FitWords.addFindings(result, fit, level, limits);
        addDegreesOfFreedom(result, fit.implied());
        addChanceAgreement(result, fit, level);
        fit.moderation().ifPresent(moderation -> addModerators(result, fit, moderation, level));
    }

    /** A sandwich knows only the scatter of the studies, which by chance can be far less than their sampling error. */
    private static void addChanceAgreement(Result.Builder result, FittedModel fit, double level) {
        Parameters robust = fit.implied();
        if (!robust.isRobust()) {
            return;
        }
        Parameters model = robust.modelBased();
        Coverage coverage = fit.studies().coverage();
        List<String> narrow = IntStream.of(coverage.reportedPairs())
                .filter(pair -> {
                    double sampling = robust.scale(pair).samplingVariance(robust.estimate(pair), 1000)
                            * 1000
                            / coverage.subjects(pair);
                    double least =
                            Distributions.normalCritical(level) * Math.min(Math.sqrt(sampling), model.scaledSe(pair));
                    return Distributions.critical(level, robust.df().get(pair)) * robust.scaledSe(pair) < least / 2;
                })
                .mapToObj(robust.names()::get)
                .toList();
        if (!narrow.isEmpty()) {
            result.note("The studies agree more closely than sampling error allows in " + Words.list(narrow)
                    + ", so the robust interval is too short there; se=model is safer.");
        }
    }

    /** Says which t distributions robust intervals have. */
    public static void addDegreesOfFreedom(Result.Builder result, Parameters estimates) {
        DoubleSummaryStatistics df = DoubleStream.of(estimates.df().toArray())
                .filter(Double::isFinite)
                .summaryStatistics();
        if (estimates.isRobust() && df.getCount() > 0) {
            String least = Cell.estimate(df.getMin(), 1).text();
            String most = Cell.estimate(df.getMax(), 1).text();
            result.note(
                    "Errors are robust, with t on " + (least.equals(most) ? least : least + " to " + most) + " df.");
        }
    }

    private static void addModerators(Result.Builder result, FittedModel fit, Moderation moderation, double level) {
        List<String> labels = fit.studies().pairLabels();
        String scale = fit.implied().scale(0) == Parameters.Scale.FISHER_Z ? " (z scale)" : "";
        result.note("The estimate is the fitted correlation at the means of the moderators.");
        if (moderation.byPair().size() > MOST_REGRESSIONS_APART) {
            result.show(Coefficients.of(moderation.coefficients(), level)
                    .table("Term", "Coefficient", level)
                    .caption("Meta-regression" + scale));
        }
        Table.Builder tests = Table.of("Correlation", "Test", "τ² explained").caption("Tests of the moderators");
        for (Moderation.PairRegression each : moderation.byPair()) {
            String of = labels.size() == 1 ? "" : " of " + labels.get(each.pair());
            tests.row(labels.get(each.pair()), Cell.text(FitWords.test(each.test())), Cell.percent(each.r2()));
            if (moderation.byPair().size() <= MOST_REGRESSIONS_APART) {
                String explained = Double.isNaN(each.r2())
                        ? ""
                        : " They explain " + Cell.percent(each.r2()).text() + " of τ².";
                result.show(Coefficients.of(each.coefficients(), level)
                                .table("Term", "Coefficient", level)
                                .caption("Meta-regression" + of + scale))
                        .note("Test of the moderators: " + FitWords.test(each.test()) + "." + explained)
                        .finding("The test of the moderators" + of + " (" + Words.list(moderation.terms()) + ") gave "
                                + FitWords.inPaper(each.test()) + ".");
            }
        }
        if (moderation.byPair().size() > MOST_REGRESSIONS_APART) {
            result.show(tests);
        }
    }

    /** I² and τ² of one correlation, each with its interval. */
    public static List<Cell> heterogeneityCells(Heterogeneity varying, int pair, double level) {
        Interval limits = varying.tau2Interval(pair, level);
        double tau2 = varying.tau2().get(pair);
        return List.of(
                Cell.percent(varying.i2(pair, tau2)),
                Cell.interval(
                        Cell.percent(varying.i2(pair, limits.lower()), 0),
                        Cell.percent(varying.i2(pair, limits.upper()), 0)),
                Cell.number(tau2, 3),
                Cell.interval(Cell.number(limits.lower(), 2), Cell.number(limits.upper(), 2)));
    }

    /** Adds the variances within and between clusters, if there are three levels. */
    public static void addLevels(Result.Builder result, FittedModel fit) {
        fit.heterogeneity()
                .ifPresent(varying -> varying.betweenClusters().ifPresent(between -> {
                    Table.Builder table = Table.of("Correlation", "τ² between", "I² between", "τ² within", "I² within")
                            .caption("Variance between and within clusters (z scale)");
                    List<String> labels = PairLabels.of(fit.studies().variables());
                    Vector within = FitFields.withinClusters(varying, between);
                    Vector i2Between = FitFields.shareOfVariance(varying, between);
                    Vector i2Within = FitFields.shareOfVariance(varying, within);
                    for (int pair : fit.studies().coverage().reportedPairs()) {
                        table.row(
                                labels.get(pair),
                                Cell.number(between.get(pair), 3),
                                Cell.percent(i2Between.get(pair)),
                                Cell.number(within.get(pair), 3),
                                Cell.percent(i2Within.get(pair)));
                    }
                    result.show(table);
                }));
    }
}

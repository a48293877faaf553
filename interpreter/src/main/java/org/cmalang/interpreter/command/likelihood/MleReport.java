package org.cmalang.interpreter.command.likelihood;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.fit.Assumptions;
import org.cmalang.interpreter.command.fit.FitFields;
import org.cmalang.interpreter.command.fit.FitTables;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.likelihood.internal.LikelihoodFit;
import org.cmalang.stdlib.likelihood.internal.LikelihoodModel;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.uncertainty.internal.Lazy;

/** The fields and tables of a maximum likelihood estimate, however it was found. */
final class MleReport {
    /** Beyond this many correlations, standard errors take many times as long as the estimate, so they wait until they are read. */
    private static final int MOST_WITH_ERRORS = Pairs.count(60);

    /** With fewer subjects behind a correlation, Wald's 95% interval covers less than 94%. */
    private static final int FEW_SUBJECTS = 20;

    private final Invocation call;
    private final LikelihoodModel model;
    private final LikelihoodFit fit;
    private final double level;
    private final Result.Builder result;

    MleReport(Invocation call, LikelihoodModel model, LikelihoodFit fit, Result.Builder result) {
        this.call = call;
        this.model = model;
        this.fit = fit;
        this.result = result;
        level = call.get(CommonOptions.LEVEL);
    }

    static Declaration.Builder declare(Declaration.Builder mle) {
        return mle.field("aic, common_aic", "Akaike's criterion, and with effects=random that of a common effect")
                .field("iterations", "the steps of the search")
                .fields(VariationReport::declare);
    }

    /** Adds the estimate, its uncertainty and the likelihood there, and gives the fit's warnings. */
    void add() {
        call.warn(fit.warnings());
        Assumptions.check(call, fit);
        Lazy<Intervals> limits = new Lazy<>(() -> Intervals.of(fit.intervals(level)));
        FitFields.write(result, fit, level, limits);
        double aic = fit.criterion().orElseThrow().aic(false);
        result.field("iterations", fit.iterations()).field("aic", aic);
        if (fit.studies().coverage().reportedPairs().length > MOST_WITH_ERRORS) {
            result.show(Estimates.of(fit.studies().variables())
                            .rho("Estimate", fit.implied().estimates()))
                    .note("With so many variables, standard errors are computed only when the field se is read.");
        } else {
            call.warn(fit.seWarnings());
            addTable(limits.get());
        }
        String value = LikelihoodWords.addValue(result, model.sampling().integration(), fit.value());
        if (fit.heterogeneity().isPresent()) {
            VariationReport.add(call, fit, result, level);
            addCommonAic(value, aic);
        } else {
            result.note(value + ".");
        }
    }

    private void addTable(Intervals limits) {
        Estimates table = FitTables.estimates(fit);
        if (fit.heterogeneity().isEmpty() || fit.studies().pairCount() == 1) {
            table.se(fit.implied().se());
        }
        table.interval(level, limits.lower(), limits.upper());
        result.show(
                fit.heterogeneity().isEmpty()
                        ? table
                        : FitTables.withPredictions(
                                FitTables.withHeterogeneity(FitTables.withTests(table, fit), fit),
                                fit,
                                fit.implied(),
                                level));
        FitTables.addRest(result, fit, level, limits);
        if (!model.errors().robust()) {
            result.note(
                    Arrays.equals(
                                    limits.lower().toArray(),
                                    Intervals.of(fit.implied().intervals(level))
                                            .lower()
                                            .toArray())
                            ? "Intervals are Wald's, formed on Fisher's z scale."
                            : "Intervals are from the profile likelihood.");
        }
        Coverage coverage = fit.studies().coverage();
        if (model.variation().isEmpty()
                && IntStream.of(coverage.reportedPairs()).anyMatch(pair -> coverage.subjects(pair) < FEW_SUBJECTS)) {
            result.note(
                    "With so few subjects they are too short; interval kind=adjusted gives ones that hold their level.");
        }
    }

    private void addCommonAic(String value, double aic) {
        double common;
        try {
            common = model.withCommonEffect()
                    .fit(fit.studies())
                    .criterion()
                    .orElseThrow()
                    .aic(false);
        } catch (AnalysisException noCommonFit) {
            common = Double.NaN;
        }
        result.field("common_aic", common)
                .note(value + "; AIC " + Cell.estimate(aic, 1).text() + ", against "
                        + Cell.estimate(common, 1).text() + " for a common effect (lower is better).");
    }
}

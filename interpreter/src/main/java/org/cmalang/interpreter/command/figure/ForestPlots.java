package org.cmalang.interpreter.command.figure;

import static org.cmalang.interpreter.command.CommonOptions.LEVEL;
import static org.cmalang.interpreter.command.figure.PlotOptions.BY;
import static org.cmalang.interpreter.command.figure.PlotOptions.COLUMNS;
import static org.cmalang.interpreter.command.figure.PlotOptions.DESCENDING;
import static org.cmalang.interpreter.command.figure.PlotOptions.EFFECTS;
import static org.cmalang.interpreter.command.figure.PlotOptions.FROM;
import static org.cmalang.interpreter.command.figure.PlotOptions.RANGE;
import static org.cmalang.interpreter.command.figure.PlotOptions.SORT;

import java.util.List;
import java.util.Optional;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.result.Display;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.design.internal.Attributes;
import org.cmalang.stdlib.design.internal.Replication;
import org.cmalang.stdlib.figure.internal.CumulativePlot;
import org.cmalang.stdlib.figure.internal.Figure;
import org.cmalang.stdlib.figure.internal.ForestOptions;
import org.cmalang.stdlib.figure.internal.ForestPlot;
import org.cmalang.stdlib.figure.internal.SummaryPlot;
import org.cmalang.stdlib.heterogeneity.internal.Cumulative;
import org.cmalang.stdlib.inference.internal.GroupFits;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.study.StudySet;

/** Reads the options of forest plots. */
final class ForestPlots {
    /** With more panels, a note points to the summary. */
    private static final int MANY_PANELS = 10;

    private ForestPlots() {}

    static Figure forest(Invocation call, Result.Builder result) {
        FitOption.refuseBeside(call, EFFECTS);
        Optional<Cumulative> cumulative = call.find(FROM).flatMap(from -> from.attachment(Cumulative.class));
        if (cumulative.isPresent()) {
            call.refuse("to a cumulative analysis, whose steps are fixed", LEVEL, COLUMNS, SORT, DESCENDING, BY);
            StudySet studies = cumulative.get().fit().studies();
            call.reads(studies);
            return CumulativePlot.of(cumulative.get(), PlotOptions.pairs(call, studies), call.find(RANGE));
        }
        if (!call.has(FROM) && !call.has(BY)) {
            return ofLikelihood(call, result);
        }
        FittedModel fit = FitOption.find(call)
                .or(() -> randomEffects(call, result))
                .orElseGet(() -> LikelihoodPlots.commonEffect(call, result));
        ForestOptions options = options(call, fit.studies());
        if (options.pairs().isEmpty() && fit.studies().coverage().reportedPairs().length > MANY_PANELS) {
            result.show(new Display.Status("For one row per correlation use plot summary; pairs= chooses panels."));
        }
        Optional<GroupFits> groups = call.find(BY)
                .map(attribute -> call.blaming(BY, () -> GroupFits.of(fit.model(), fit.studies(), attribute)))
                .or(() -> call.find(FROM).flatMap(FitOption::groups));
        groups.ifPresent(fits -> call.warn(fits.warnings()));
        return groups.map(fits -> ForestPlot.byGroup(fit, fits, options)).orElseGet(() -> ForestPlot.of(fit, options));
    }

    static Figure summary(Invocation call, Result.Builder result) {
        if (call.find(SORT).filter(key -> !key.equals("r")).isPresent()) {
            throw call.error(
                    SORT,
                    "the rows of a summary are correlations, which can be sorted only by r",
                    "Write sort=r, or give their order with pairs=.");
        }
        FittedModel fit = LikelihoodPlots.fit(call, result);
        return SummaryPlot.of(fit, options(call, fit.studies()));
    }

    private static Figure ofLikelihood(Invocation call, Result.Builder result) {
        ForestOptions options = options(call, call.studies());
        result.method(
                "The forest plot has likelihood-ratio intervals, for each study from the exact density of its correlation (Hotelling, 1953).",
                References.HOTELLING);
        return ForestPlot.ofLikelihood(
                LikelihoodPlots.commonEffect(call, result), randomEffects(call, result), options);
    }

    private static ForestOptions options(Invocation call, StudySet studies) {
        List<String> columns = call.find(COLUMNS).orElse(List.of());
        columns.forEach(name -> call.blaming(COLUMNS, () -> Attributes.known(studies.studies(), name)));
        try {
            call.find(SORT)
                    .filter(key -> !ForestOptions.SORT_KEYS.contains(key))
                    .ifPresent(key -> Attributes.known(studies.studies(), key));
        } catch (AnalysisException unknown) {
            throw call.error(
                    SORT, unknown.problem(), unknown.remedy() + " Rows can also be sorted by r, n, weight or name.");
        }
        return new ForestOptions(
                PlotOptions.pairs(call, studies),
                FitOption.level(call),
                columns,
                call.find(SORT),
                call.get(DESCENDING),
                call.find(RANGE));
    }

    /** The latest random-effects {@code pool} of the same studies, so that the figure agrees with its table, or else a new fit. */
    private static Optional<FittedModel> randomEffects(Invocation call, Result.Builder result) {
        StudySet studies = call.studies();
        if (call.get(EFFECTS).equals("common") || !(Replication.exists(studies) || call.has(EFFECTS))) {
            return Optional.empty();
        }
        try {
            FittedModel fit = call.session()
                    .history()
                    .latest(found -> FitOption.of(found)
                            .filter(earlier -> found.command().equals("pool")
                                    && earlier.studies().studies().equals(studies.studies())
                                    && earlier.heterogeneity().isPresent()
                                    && earlier.moderation().isEmpty()
                                    && earlier.attenuation().isEmpty()))
                    .orElseGet(() -> {
                        result.method(
                                "The forest plot has a random-effects estimate from Fisher's z, with τ² by REML.");
                        return ForestPlot.DEFAULT_RANDOM_EFFECTS.fit(studies);
                    });
            call.warn(fit.warnings());
            return Optional.of(fit);
        } catch (AnalysisException impossible) {
            if (call.has(EFFECTS)) {
                throw impossible;
            }
            call.warn("the forest plot has no random-effects estimate: " + impossible.problem());
            return Optional.empty();
        }
    }
}

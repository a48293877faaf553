package org.cmalang.interpreter.command.sem;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.fit.Coefficients;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.command.fit.FitTables;
import org.cmalang.interpreter.command.fit.FitWords;
import org.cmalang.interpreter.command.fit.GroupReport;
import org.cmalang.interpreter.command.likelihood.LikelihoodWords;
import org.cmalang.interpreter.command.likelihood.VariationReport;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Display;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.sem.internal.FitIndices;
import org.cmalang.stdlib.sem.internal.Parameter;
import org.cmalang.stdlib.sem.internal.SemFit;
import org.cmalang.stdlib.sem.internal.SemModel;
import org.cmalang.stdlib.sem.internal.SemModeration;
import org.cmalang.stdlib.text.internal.Words;

/** The result of {@code sem}, in the order that users of lavaan expect. */
final class SemReport {
    private static final int RESIDUALS_SHOWN = 5;

    private final Invocation call;
    private final SemFit fit;
    private final double level;
    private final List<Parameter> rows;
    private final Intervals limits;
    private final Result.Builder result = Result.of("sem");

    SemReport(Invocation call, SemFit fit) {
        this.call = call;
        this.fit = fit;
        level = call.get(CommonOptions.LEVEL);
        rows = fit.table().rows();
        limits = Intervals.of(fit.intervals(level));
    }

    Result build() {
        SemFields.write(result, fit, level, limits);
        result.title("Structural model, " + (fit.heterogeneity().isPresent() ? "random effects" : "common effect"));
        addTest();
        new SemTables(fit, level, limits, result).add();
        addNotes();
        fit.moderatedPaths().ifPresent(this::addModerators);
        addIndices();
        fit.heterogeneity().ifPresent(this::addVariation);
        warnOfOpenLimits();
        GroupReport.fit(call, fit, result).ifPresent(groups -> SemGroups.add(call, fit, groups, result));
        addMethods();
        return result.basis(FitOption.basis(fit)).build();
    }

    private void addTest() {
        FitIndices indices = fit.indices();
        if (indices.test().df() > 0) {
            result.finding("The test of the model gave " + FitWords.inPaper(indices.test()) + ", with CFI = "
                    + SemTables.share(indices.cfi()).text() + ", RMSEA = "
                    + Cell.correlation(indices.rmsea()).text() + " and SRMR = "
                    + Cell.correlation(indices.srmr()).text() + ".");
        }
    }

    private void warnOfOpenLimits() {
        Vector se = fit.parameters().se();
        for (int i = 0; i < rows.size(); i++) {
            if (Double.isFinite(se.get(i))
                    && Double.isNaN(limits.lower().get(i) + limits.upper().get(i))) {
                call.warn("a limit of " + rows.get(i).name() + " is NA, since the data hardly bound it");
            }
        }
    }

    private void addVariation(Heterogeneity varying) {
        if (varying.nu().isPresent() && !fit.isTwoStage()) {
            VariationReport.add(call, fit, result, level);
            return;
        }
        DoubleSummaryStatistics tau = DoubleStream.of(varying.tau2().toArray())
                .filter(Double::isFinite)
                .map(Math::sqrt)
                .summaryStatistics();
        if (tau.getCount() > 0) {
            String least = Cell.correlation(tau.getMin()).text();
            String most = Cell.correlation(tau.getMax()).text();
            result.note("The true correlations vary between studies with a standard deviation of τ = "
                    + (least.equals(most) ? least : least + " to " + most)
                    + (varying.scale() == Parameters.Scale.FISHER_Z ? " on Fisher's z scale." : "."));
        }
    }

    private void addNotes() {
        if (rows.stream().anyMatch(row -> !row.isWritten())) {
            result.note("* Not written in the model, and added as lavaan's sem() does.")
                    .show(new Display.Status("To fix one at 0, write A ~~ 0*B."));
        }
        if (rows.stream()
                .anyMatch(row -> row.kind() == Parameter.Kind.COVARIANCE
                        && (fit.table().isEndogenous(row.from()) || fit.table().isEndogenous(row.to())))) {
            result.note("The covariance of an outcome or an indicator is that of its residual.");
        }
        if (rows.stream().anyMatch(row -> row.kind() == Parameter.Kind.DEFINED)) {
            result.note("The interval of a defined parameter is "
                    + (fit.hasProfiles() ? "from the profile likelihood" : "by Monte Carlo")
                    + ". It is more accurate than p, which takes the parameter to be normal.");
        }
        FitTables.addDegreesOfFreedom(result, fit.parameters());
    }

    private void addModerators(SemModeration moderation) {
        result.show(Coefficients.of(moderation.coefficients(), level).table("Moderated parameter", "Slope", level))
                .note("Test of the moderators: " + FitWords.test(moderation.test())
                        + ". The estimates above are at the moderators' means."
                        + " The test and indices below are those of the model without them."
                        + (fit.criterion()
                                        .filter(known -> known.variances().byReml())
                                        .isPresent()
                                ? " τ is that of a free matrix in which the moderators act on every correlation."
                                : ""))
                .finding("The test of the moderators (" + Words.list(moderation.terms()) + ") gave "
                        + FitWords.inPaper(moderation.test()) + ".");
    }

    private void addIndices() {
        FitIndices indices = fit.indices();
        if (indices.test().df() == 0 && indices.test().statistic() == 0) {
            result.note(
                    "The model has as many parameters as there are correlations, so it fits exactly and has no test.");
            return;
        }
        Interval rmsea = indices.rmseaInterval();
        result.show(
                Table.of("χ²", "df", "p", "CFI", "TLI", "RMSEA", Words.percent(FitIndices.RMSEA_LEVEL) + " CI", "SRMR")
                        .caption("Fit of the model")
                        .row(List.of(
                                Cell.estimate(indices.test().statistic(), 2),
                                Cell.df(indices.test().df()),
                                Cell.p(indices.test().p()),
                                SemTables.share(indices.cfi()),
                                SemTables.share(indices.tli()),
                                Cell.correlation(indices.rmsea()),
                                Cell.interval(rmsea.lower(), rmsea.upper()),
                                Cell.correlation(indices.srmr()))));
        Vector residuals = indices.residuals();
        List<String> labels = fit.studies().pairLabels();
        result.note("Largest residual correlations: "
                + IntStream.of(fit.studies().coverage().reportedPairs())
                        .boxed()
                        .sorted(Comparator.comparingDouble(pair -> -Math.abs(residuals.get(pair))))
                        .limit(RESIDUALS_SHOWN)
                        .map(pair -> labels.get(pair) + " "
                                + Cell.correlation(residuals.get(pair)).text())
                        .collect(Collectors.joining(", "))
                + ".");
        if (fit.parameters().isRobust()) {
            result.note(
                    fit.isTwoStage()
                            ? "The p-value is that of Hotelling's T², since the weights are estimated from the studies."
                            : "The p-value allows for the robust errors (Satorra and Bentler); χ² is the plain likelihood ratio.");
        }
        if (fit.heterogeneity().isPresent()) {
            result.note(
                    "Under random effects RMSEA is worth little: it divides by all N subjects, while the precision depends on the number"
                            + " of studies, so it is small even for a poor model. Judge the fit by SRMR and the residuals.");
        }
    }

    private void addMethods() {
        SemModel.Estimation estimation = fit.model().estimation();
        if (estimation instanceof SemModel.ByLikelihood exact) {
            result.method(
                    "The structural model was fitted to the studies in one stage, with unit variances for all variables, by maximising "
                            + LikelihoodWords.inFull(
                                    exact.free().sampling().integration().isPresent()) + ".",
                    References.SONG);
            VariationReport.addMethods(result, exact.free());
        } else if (estimation instanceof SemModel.ByGls) {
            result.method(
                    "The structural model was fitted in one stage by the large-sample likelihood of the correlations, with a variance between studies for each (Jak & Cheung, 2020).",
                    References.JAK_CHEUNG);
        } else {
            result.method(
                    "The structural model was fitted to the pooled matrix by weighted least squares (Cheung & Chan, 2005).",
                    References.CHEUNG_CHAN);
        }
        FitWords.addRobustMethod(result, fit);
        if (fit.parameters().isRobust()) {
            result.method("The p-values of χ² statistics were corrected for these errors.");
        }
        if (rows.stream().anyMatch(row -> row.kind() == Parameter.Kind.DEFINED)) {
            result.method("Intervals of defined parameters were "
                    + (fit.hasProfiles() ? "profile likelihood" : "Monte Carlo") + " intervals.");
        }
    }
}

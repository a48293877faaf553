package org.cmalang.interpreter.command.sem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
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
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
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
        addParameters(Parameter.Kind.LOADING, "Loadings");
        addParameters(Parameter.Kind.PATH, "Paths");
        addParameters(Parameter.Kind.COVARIANCE, "Covariances");
        addParameters(Parameter.Kind.DEFINED, "Defined parameters");
        addExplained();
        addNotes();
        fit.moderatedPaths().ifPresent(this::addModerators);
        addIndices();
        if (!fit.isTwoStage()
                && fit.heterogeneity()
                        .filter(varying -> varying.scale() == Parameters.Scale.FISHER_Z)
                        .isPresent()) {
            VariationReport.add(call, fit, result, level);
        }
        GroupReport.fit(call, fit, result).ifPresent(groups -> SemGroups.add(call, fit, groups, result));
        addMethods();
        return result.basis(FitOption.basis(fit)).build();
    }

    private void addTest() {
        FitIndices indices = fit.indices();
        if (indices.test().df() > 0) {
            result.finding("The test of the model gave " + FitWords.inPaper(indices.test()) + ", with CFI = "
                    + Cell.correlation(indices.cfi()).text() + ", RMSEA = "
                    + Cell.correlation(indices.rmsea()).text() + " and SRMR = "
                    + Cell.correlation(indices.srmr()).text() + ".");
        }
    }

    /** "Mood ~ Sleep (a)". */
    static String label(Parameter row) {
        return row.name()
                + (row.kind() == Parameter.Kind.DEFINED
                        ? ""
                        : row.label().map(label -> " (" + label + ")").orElse(""))
                + (row.isWritten() ? "" : " *");
    }

    private void addParameters(Parameter.Kind kind, String heading) {
        Parameters parameters = fit.parameters();
        Vector se = parameters.se();
        Vector p = parameters.p();
        Table.Builder table = Table.of(heading, "Estimate", "SE", Words.percent(level) + " CI", "p");
        int[] own = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).kind() == kind)
                .toArray();
        int decimals = IntStream.of(own)
                .map(i -> Math.min(6, Cell.decimalsFor(10 * se.get(i))))
                .max()
                .orElse(Cell.DECIMALS);
        for (int i : own) {
            Parameter row = rows.get(i);
            Cell estimate = Cell.estimate(parameters.estimate(i), decimals);
            if (row.isFixed()) {
                table.row(label(row), estimate, Cell.BLANK, Cell.text("fixed"), Cell.BLANK);
                continue;
            }
            Cell interval = Cell.interval(
                    Cell.estimate(limits.lower().get(i), decimals),
                    Cell.estimate(limits.upper().get(i), decimals));
            table.row(label(row), estimate, Cell.estimate(se.get(i), decimals), interval, Cell.p(p.get(i)));
            if (kind == Parameter.Kind.DEFINED || kind == Parameter.Kind.PATH) {
                List<String> names = fit.table().variables().names();
                result.finding((kind == Parameter.Kind.PATH
                                ? "The path from " + names.get(row.from()) + " to " + names.get(row.to()) + " was β = "
                                : "The defined parameter " + row.name() + " was ")
                        + Cell.correlation(parameters.estimate(i), 2).text() + ", "
                        + FitWords.interval(
                                level, limits.lower().get(i), limits.upper().get(i)) + ".");
            }
            if (Double.isFinite(se.get(i))
                    && Double.isNaN(limits.lower().get(i) + limits.upper().get(i))) {
                call.warn("a limit of " + row.name() + " is NA, since the data hardly bound it");
            }
        }
        if (own.length > 0) {
            result.show(table);
        }
    }

    /** The interval is formed on Fisher's z of the multiple correlation, so that it stays between 0 and 1. */
    private void addExplained() {
        Parameters explained = fit.explained();
        List<Interval> intervals = new ArrayList<>(explained.intervals(level));
        Table.Builder table = Table.of("Explained variance", "R²", Words.percent(level) + " CI");
        for (int i = 0; i < explained.size(); i++) {
            double r2 = explained.estimate(i);
            if (r2 > 0 && r2 < 1) {
                double margin = (intervals.get(i).upper() - r2) / (2 * Math.sqrt(r2) * (1 - r2));
                double z = FisherZ.of(Math.sqrt(r2));
                intervals.set(
                        i,
                        new Interval(
                                Math.pow(Math.tanh(Math.max(0, z - margin)), 2), Math.pow(Math.tanh(z + margin), 2)));
            }
            table.row(
                    explained.names().get(i),
                    Cell.correlation(r2),
                    Cell.interval(intervals.get(i).lower(), intervals.get(i).upper()));
        }
        result.field("r2", SemFields.byName(explained.names(), explained.estimates()))
                .field(
                        "r2_lower",
                        SemFields.byName(
                                explained.names(), Intervals.of(intervals).lower()))
                .field(
                        "r2_upper",
                        SemFields.byName(
                                explained.names(), Intervals.of(intervals).upper()));
        if (explained.size() > 0) {
            result.show(table);
        }
    }

    private void addNotes() {
        if (rows.stream().anyMatch(row -> !row.isWritten())) {
            result.note(
                    "* Not written in the model, and added as lavaan's sem() does. Write 0* before a name to fix it at 0.");
        }
        if (rows.stream()
                .anyMatch(row -> row.kind() == Parameter.Kind.COVARIANCE
                        && (fit.table().isEndogenous(row.from()) || fit.table().isEndogenous(row.to())))) {
            result.note("The covariance of an outcome or an indicator is that of its residual.");
        }
        if (rows.stream().anyMatch(row -> row.kind() == Parameter.Kind.DEFINED)) {
            result.note("The interval of a defined parameter is "
                    + (fit.hasProfiles() ? "from the profile likelihood" : "by Monte Carlo")
                    + ". Trust it more than p, which takes the parameter to be normal.");
        }
        FitTables.addDegreesOfFreedom(result, fit.parameters());
    }

    private void addModerators(SemModeration moderation) {
        result.show(Coefficients.of(moderation.coefficients(), level).table("Moderated parameter", "Slope", level))
                .note("Test of the moderators: " + FitWords.test(moderation.test())
                        + ". The estimates above are at the moderators' means."
                        + " The test and indices below are those of the model without them.")
                .finding("The test of the moderators (" + Words.list(moderation.terms()) + ") gave "
                        + FitWords.inPaper(moderation.test()) + ".");
    }

    private void addIndices() {
        FitIndices indices = fit.indices();
        if (indices.test().df() == 0) {
            result.note(
                    "The model has as many parameters as there are correlations, so it fits exactly and has no test.");
            return;
        }
        Interval rmsea = indices.rmseaInterval();
        result.show(Table.of(
                        "χ²", "df", "p", "CFI", "TLI", "RMSEA", Words.percent(FitIndices.RMSEA_LEVEL) + " CI", "SRMR")
                .caption("Fit of the model")
                .row(List.of(
                        Cell.estimate(indices.test().statistic(), 2),
                        Cell.df(indices.test().df()),
                        Cell.p(indices.test().p()),
                        Cell.correlation(Math.rint(1e3 * indices.cfi()) / 1e3),
                        Cell.correlation(Math.rint(1e3 * indices.tli()) / 1e3),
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
                    "The p-value allows for the robust errors (Satorra and Bentler); χ² is the plain likelihood ratio.");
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
        if (rows.stream().anyMatch(row -> row.kind() == Parameter.Kind.DEFINED)) {
            result.method("Intervals of defined parameters were "
                    + (fit.hasProfiles() ? "profile likelihood" : "Monte Carlo") + " intervals.");
        }
    }
}

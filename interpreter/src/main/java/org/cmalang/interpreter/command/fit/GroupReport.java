package org.cmalang.interpreter.command.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.heterogeneity.Estimate;
import org.cmalang.stdlib.inference.internal.GroupFits;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/** What {@code by=} adds to the result of a fit. */
public final class GroupReport {
    private GroupReport() {}

    public static Declaration.Builder declare(Declaration.Builder command) {
        return command.field(
                        "groups, group_k, group_n",
                        "with by=: the groups in alphabetical order, their studies and subjects. The other fields, and from=, describe the fit of all the studies")
                .field(
                        "group_rho, group_se, group_lower, group_upper, group_tau2",
                        "a row for each group, from a fit of its own")
                .field(
                        "between_statistic, between_df, between_p",
                        "for each correlation, Wald's test that it is the same in all groups");
    }

    /** Fits the groups that {@code by=} asks for, if it does, and adds their names and sizes. */
    public static Optional<GroupFits> fit(Invocation call, FittedModel all, Result.Builder result) {
        if (!call.has(ModelOptions.BY)) {
            return Optional.empty();
        }
        GroupFits groups = call.blaming(
                ModelOptions.BY, () -> GroupFits.of(all.model(), all.studies(), call.get(ModelOptions.BY)));
        call.warn(groups.warnings());
        List<FittedModel> fits = groups.fits();
        result.attach(groups)
                .field("groups", groups.labels())
                .field(
                        "group_k",
                        Vector.generate(fits.size(), g -> fits.get(g).studies().size()))
                .field("group_n", Vector.generate(fits.size(), g ->
                        (double) fits.get(g).studies().totalN()))
                .field("group_rho", rows(fits, fit -> fit.implied().estimates()))
                .field("group_tau2", rows(fits, fit -> Estimate.of(fit).tau2()))
                .method("The model was also fitted apart in each group of " + call.get(ModelOptions.BY)
                        + ", and the groups were compared by Wald tests.");
        return Optional.of(groups);
    }

    /** Adds the correlations of each group, and their tests between groups. */
    public static void add(Invocation call, FittedModel all, Result.Builder result, double level) {
        fit(call, all, result).ifPresent(groups -> {
            List<Intervals> limits = groups.fits().stream()
                    .map(fit -> Intervals.of(fit.intervals(level)))
                    .toList();
            List<TestResult> tests = IntStream.range(0, all.studies().pairCount())
                    .mapToObj(pair -> groups.equality(FittedModel::implied, new int[] {pair}))
                    .toList();
            result.field("group_se", rows(groups.fits(), fit -> fit.implied().se()))
                    .field("group_lower", rows(limits, Intervals::lower))
                    .field("group_upper", rows(limits, Intervals::upper))
                    .field(
                            "between_statistic",
                            Vector.generate(
                                    tests.size(), pair -> tests.get(pair).statistic()))
                    .field(
                            "between_df",
                            Vector.generate(
                                    tests.size(), pair -> tests.get(pair).df()))
                    .field(
                            "between_p",
                            Vector.generate(
                                    tests.size(), pair -> tests.get(pair).p()))
                    .show(estimates(all, groups, limits, level).caption("By " + call.get(ModelOptions.BY)));
            if (tests.size() == 1) {
                result.note("Test between groups: " + FitWords.test(tests.get(0)) + ".")
                        .finding("The test between the groups of " + call.get(ModelOptions.BY) + " gave "
                                + FitWords.inPaper(tests.get(0)) + ".");
            } else {
                Table.Builder table = Table.of("Correlation", "χ²", "df", "p").caption("Tests between groups");
                List<String> labels = all.studies().pairLabels();
                for (int pair : all.studies().coverage().reportedPairs()) {
                    TestResult test = tests.get(pair);
                    table.row(
                            labels.get(pair), Cell.estimate(test.statistic(), 2), Cell.df(test.df()), Cell.p(test.p()));
                }
                result.show(table);
            }
            addNotes(result, groups);
        });
    }

    private static void addNotes(Result.Builder result, GroupFits groups) {
        if (groups.fits().stream()
                .flatMapToDouble(fit -> DoubleStream.of(fit.implied().df().toArray()))
                .anyMatch(Double::isFinite)) {
            result.note(
                    "The p-value between groups allows for the degrees of freedom of their errors, as Welch's test does.");
        }
        if (groups.fits().get(0).moderation().isPresent()) {
            result.note("Each group's estimate is at its own means of the moderators.");
        }
    }

    private static Table.Builder estimates(FittedModel all, GroupFits groups, List<Intervals> limits, double level) {
        List<String> labels = all.studies().pairLabels();
        List<String> headings =
                new ArrayList<>(List.of("Correlation", "Group", "k", "N", "Estimate", Words.percent(level) + " CI"));
        all.heterogeneity().ifPresent(varying -> headings.add(FitWords.tau2Heading(varying)));
        int first = labels.size() == 1 ? 1 : 0;
        Table.Builder table = Table.of(headings.subList(first, headings.size()));
        List<Estimate> estimates = groups.fits().stream().map(Estimate::of).toList();
        List<Coverage> coverage =
                groups.fits().stream().map(fit -> fit.studies().coverage()).toList();
        for (int pair : all.studies().coverage().reportedPairs()) {
            for (int g = 0; g < estimates.size(); g++) {
                List<Cell> row = List.of(
                        Cell.text(g == 0 ? labels.get(pair) : ""),
                        Cell.text(groups.labels().get(g)),
                        Cell.count(coverage.get(g).studies(pair)),
                        Cell.count(coverage.get(g).subjects(pair)),
                        Cell.correlation(estimates.get(g).rho().get(pair)),
                        Cell.interval(
                                limits.get(g).lower().get(pair),
                                limits.get(g).upper().get(pair)),
                        Cell.number(estimates.get(g).tau2().get(pair), 3));
                table.row(row.subList(first, headings.size()));
            }
        }
        return table;
    }

    /** One figure of several things as a field, with a row for each. */
    public static <T> Matrix rows(List<T> things, Function<T, Vector> figure) {
        return Matrix.of(things.stream().map(figure).map(Vector::toArray).toArray(double[][]::new));
    }
}

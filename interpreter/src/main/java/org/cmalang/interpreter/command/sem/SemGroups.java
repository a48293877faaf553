package org.cmalang.interpreter.command.sem;

import java.util.List;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.fit.FitWords;
import org.cmalang.interpreter.command.fit.GroupReport;
import org.cmalang.interpreter.command.fit.ModelOptions;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.inference.internal.GroupFits;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.sem.internal.ParameterTable;
import org.cmalang.stdlib.sem.internal.SemFit;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/** What {@code by=} adds to the result of a structural model. */
final class SemGroups {
    private SemGroups() {}

    static void add(Invocation call, SemFit all, GroupFits groups, Result.Builder result) {
        ParameterTable table = all.table();
        double level = call.get(CommonOptions.LEVEL);
        int[] equal = call.find(SemCommand.EQUAL)
                .map(labels -> call.blaming(SemCommand.EQUAL, () -> table.rowsOf(labels, true)))
                .orElseGet(table::freeRows);
        if (equal.length == 0) {
            throw call.error(
                    ModelOptions.BY,
                    "there is no free parameter in which the groups could differ",
                    "Free one, or leave out by=.");
        }
        TestResult test = groups.equality(FittedModel::parameters, equal);
        if (Double.isNaN(test.statistic())) {
            call.warn(
                    "the test between groups is NA, since some group has too few studies for the errors of all these parameters, or one follows from the others;"
                            + " name fewer with equal=[...], or use se=model");
        }
        List<Intervals> limits = groups.fits().stream()
                .map(fit -> Intervals.of(fit.intervals(level)))
                .toList();
        Table.Builder shown = Table.of("Parameter", "Group", "Estimate", Words.percent(level) + " CI")
                .caption("By " + call.get(ModelOptions.BY));
        for (int i = 0; i < table.rows().size(); i++) {
            for (int g = 0; g < limits.size() && !table.rows().get(i).isFixed(); g++) {
                shown.row(
                        g == 0 ? SemTables.label(table.rows().get(i)) : "",
                        Cell.text(groups.labels().get(g)),
                        Cell.estimate(groups.fits().get(g).parameters().estimate(i)),
                        Cell.interval(
                                Cell.estimate(limits.get(g).lower().get(i)),
                                Cell.estimate(limits.get(g).upper().get(i))));
            }
        }
        String tested = call.find(SemCommand.EQUAL).map(Words::list).orElse("all parameters");
        result.field(
                        "group_estimate",
                        GroupReport.rows(groups.fits(), fit -> fit.parameters().estimates()))
                .field(
                        "group_se",
                        GroupReport.rows(groups.fits(), fit -> fit.parameters().se()))
                .field("group_lower", GroupReport.rows(limits, Intervals::lower))
                .field("group_upper", GroupReport.rows(limits, Intervals::upper))
                .field("between_statistic", test.statistic())
                .field("between_df", test.df())
                .field("between_p", test.p())
                .show(shown)
                .note("Test that the groups agree in " + tested + ": " + FitWords.test(test) + ".")
                .finding("The test that the groups of " + call.get(ModelOptions.BY) + " agree in " + tested + " gave "
                        + FitWords.inPaper(test) + ".");
    }
}

package org.cmalang.interpreter.command.equicorrelation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Sentences;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.equicorrelation.Group;
import org.cmalang.stdlib.equicorrelation.Moments;
import org.cmalang.stdlib.equicorrelation.StructureTest;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.text.internal.Words;

/** What each group shows by itself: its sample equicorrelation, its variance and eigenvalues, and the fit of the structure. */
record GroupTables(List<Group> groups) {
    private static final double SIGNIFICANCE = 0.05;

    List<String> names() {
        return names(group -> true);
    }

    void add(Result.Builder result, Invocation call) {
        List<StructureTest> tests = groups.stream().map(StructureTest::of).toList();
        StructureTest total = tests.stream().reduce(StructureTest::plus).orElseThrow();
        result.field("studies", names())
                .field("icc", Vector.generate(groups.size(), i -> groups.get(i).icc()))
                .field("structure_statistic", total.df() == 0 ? Double.NaN : total.statistic())
                .field("structure_df", total.df())
                .field("structure_p", total.p())
                .show(samples(tests, total));
        addFields(result, "lambda1", groups.stream().map(Group::firstEigenvalue).toList());
        addFields(
                result, "lambda2", groups.stream().map(Group::secondEigenvalue).toList());
        if (total.df() > 0) {
            result.note(
                    "χ² is the likelihood-ratio test of the structure: of equal correlations and, where sd is given, equal variances.");
        }
        if (total.p() < SIGNIFICANCE) {
            call.warn("the matrices do not fit the equicorrelation structure that these estimates assume ("
                    + Sentences.p(total.p()) + ")");
        }
        if (groups.stream().anyMatch(Group::hasVariance)) {
            result.show(variances());
        }
        addReasons(result);
    }

    /** Posterior means under this name, and standard deviations under it with "_sd". */
    static void addFields(Result.Builder result, String name, List<Moments> moments) {
        result.field(name, Vector.generate(moments.size(), i -> moments.get(i).mean()))
                .field(
                        name + "_sd",
                        Vector.generate(moments.size(), i -> moments.get(i).sd()));
    }

    private Table.Builder samples(List<StructureTest> tests, StructureTest total) {
        List<String> headings =
                List.of("Group", "Variables", "N", "ICC", "χ²", "df", "p").subList(0, total.df() > 0 ? 7 : 4);
        Table.Builder table = Table.of(headings);
        for (int i = 0; i < groups.size(); i++) {
            Sample sample = groups.get(i).sample();
            List<Cell> own = List.of(
                    Cell.text(sample.name()),
                    Cell.count(sample.size()),
                    Cell.count(sample.n()),
                    Cell.correlation(groups.get(i).icc()));
            table.row(withTest(own, tests.get(i)).subList(0, headings.size()));
        }
        if (tests.stream().filter(test -> test.df() > 0).count() > 1) {
            table.row(withTest(List.of(Cell.text("(all)"), Cell.BLANK, Cell.BLANK, Cell.BLANK), total));
        }
        return table;
    }

    private static List<Cell> withTest(List<Cell> start, StructureTest test) {
        List<Cell> row = new ArrayList<>(start);
        row.addAll(
                test.df() == 0
                        ? Collections.nCopies(3, Cell.BLANK)
                        : List.of(Cell.estimate(test.statistic(), 2), Cell.count(test.df()), Cell.p(test.p())));
        return row;
    }

    private Table.Builder variances() {
        Table.Builder table = Table.of("Group", "Variance", "SD", "λ1", "SD", "λ2", "SD")
                .caption("Posterior variances and eigenvalues, from each group alone");
        for (Group group : groups) {
            List<Cell> row = new ArrayList<>(List.of(Cell.text(group.sample().name())));
            for (Moments moments : List.of(group.variance(), group.firstEigenvalue(), group.secondEigenvalue())) {
                Collections.addAll(row, Cell.number(moments.mean(), 3), Cell.number(moments.sd(), 3));
            }
            table.row(row);
        }
        return table;
    }

    private void addReasons(Result.Builder result) {
        List<String> equalised = names(group -> !group.hasVariance() && group.sample() instanceof Study);
        if (!equalised.isEmpty()) {
            result.note("Without sd, the variances within " + Words.list(equalised)
                    + " are taken as equal, so the ICC is the mean correlation.");
        }
        List<String> unscaled = names(group -> !group.hasVariance());
        if (!unscaled.isEmpty()) {
            result.note("Variances and eigenvalues need sd or cov, so they are NA"
                    + (unscaled.size() == groups.size() ? "." : " for " + Words.list(unscaled) + "."));
        }
        List<String> small = names(
                group -> group.hasVariance() && Double.isNaN(group.variance().sd()));
        if (!small.isEmpty()) {
            result.note("NA marks a moment that does not exist for " + Words.list(small)
                    + ": a variance has a posterior mean only from N = 4, and a standard deviation from N = 6.");
        }
    }

    private List<String> names(Predicate<Group> chosen) {
        return groups.stream()
                .filter(chosen)
                .map(group -> group.sample().name())
                .toList();
    }
}

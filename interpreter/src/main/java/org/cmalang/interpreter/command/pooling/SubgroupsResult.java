package org.cmalang.interpreter.command.pooling;

import java.util.List;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.fit.GroupReport;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.heterogeneity.Estimate;
import org.cmalang.stdlib.heterogeneity.Subgroups;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.pooling.QTest;
import org.cmalang.stdlib.study.StudySet;

/** The result of {@code homogeneity by=attribute}. */
public final class SubgroupsResult {
    public static final Option<String> BY = Option.of(
            "by", Types.NAME.naming(Type.Names.ATTRIBUTES), "an attribute whose groups are tested within and between");

    /** More groups than this do not fit side by side. */
    private static final int MOST_COLUMNS = 4;

    private SubgroupsResult() {}

    /** Declares the fields that the plain test does not have. */
    public static Declaration.Builder declare(Declaration.Builder homogeneity) {
        return homogeneity
                .field(
                        "within_statistic, within_df, within_p",
                        "with by=: the test within groups; statistic, df and p are then the test between them")
                .field(
                        "groups, rho, se",
                        "with by=: the groups' names, and a row of pooled correlations and of standard errors for each")
                .field("group_statistic, group_df, group_p", "with by=: each group's own test");
    }

    public static Result byLikelihood(Invocation call, Likelihood likelihood) {
        Subgroups split = call.blaming(BY, () -> Subgroups.byLikelihood(likelihood, call.get(BY)));
        String method = "Likelihood ratios and maximum likelihood estimates, "
                + (likelihood.isExact() ? "exact" : "normal") + " likelihood";
        return tables(call, split, "χ²")
                .field("error", split.error())
                .basis(Basis.of(method, likelihood.studies()).error(split.error()))
                .method(
                        "Groups of studies by " + call.get(BY)
                                + " were compared by likelihood-ratio tests (Song, 2011).",
                        References.SONG)
                .build();
    }

    /** {@code test=gls}, or else {@code test=fisher}. */
    public static Result byQ(Invocation call, String test) {
        StudySet studies = call.studies();
        String attribute = call.get(BY);
        boolean becker = test.equals("gls");
        Subgroups split = call.blaming(
                BY, () -> becker ? Subgroups.byBecker(studies, attribute) : Subgroups.byFisher(studies, attribute));
        return tables(call, split, "Q")
                .basis(Basis.of(HomogeneityResults.basis(becker), studies)
                        .and("estimates as by pool " + (becker ? "jawa" : "fisher")))
                .method(
                        "Groups of studies by " + attribute
                                + " were compared by splitting Q into parts within and between them (Hedges & Olkin, 1985).",
                        References.HEDGES_OLKIN)
                .build();
    }

    private static Result.Builder tables(Invocation call, Subgroups split, String symbol) {
        call.warn(split.warnings());
        List<Subgroups.Subgroup> groups = split.groups();
        List<Estimate> estimates =
                groups.stream().map(Subgroups.Subgroup::estimate).toList();
        Result.Builder result = Result.of("homogeneity").title("Homogeneity by " + call.get(BY));
        addFields(result, "", split.between());
        addFields(result, "within_", split.within());
        result.field("groups", groups.stream().map(Subgroups.Subgroup::label).toList())
                .field("rho", GroupReport.rows(estimates, Estimate::rho))
                .field("se", GroupReport.rows(estimates, Estimate::se))
                .field(
                        "group_statistic",
                        Vector.generate(
                                groups.size(), g -> groups.get(g).within().statistic()))
                .field(
                        "group_df",
                        Vector.generate(
                                groups.size(), g -> groups.get(g).within().df()))
                .field(
                        "group_p",
                        Vector.generate(
                                groups.size(), g -> groups.get(g).within().p()));
        addEstimates(result, groups, call.studies());
        Table.Builder tests = Table.of("Test", "Studies", "N", symbol, "df", "p");
        addRow(tests, "Between groups", call.studies(), split.between());
        addRow(tests, "Within groups", call.studies(), split.within());
        groups.forEach(group -> addRow(tests, "Within " + group.label(), group.studies(), group.within()));
        result.show(tests);
        if (HomogeneityResults.rejects(split.within().p())) {
            result.note(
                    "The studies still differ within groups, which inflates the test between them. To allow for that, write "
                            + "mle effects=random by=" + call.get(BY) + ".");
        }
        return result;
    }

    private static void addFields(Result.Builder result, String prefix, QTest test) {
        result.field(prefix + "statistic", test.statistic())
                .field(prefix + "df", test.df())
                .field(prefix + "p", test.p());
    }

    private static void addRow(Table.Builder table, String label, StudySet studies, QTest test) {
        table.row(
                label,
                Cell.count(studies.size()),
                Cell.count(studies.totalN()),
                Cell.estimate(test.statistic(), 2),
                Cell.count(test.df()),
                Cell.p(test.p()));
    }

    private static void addEstimates(Result.Builder result, List<Subgroups.Subgroup> groups, StudySet studies) {
        if (studies.pairCount() == 1) {
            Table.Builder table = Table.of("Group", "Estimate", "SE");
            for (Subgroups.Subgroup group : groups) {
                double se = group.estimate().se().get(0);
                int decimals = Cell.decimalsFor(se);
                table.row(
                        group.label(),
                        Cell.correlation(group.estimate().rho().get(0), decimals),
                        Cell.correlation(se, decimals));
            }
            result.show(table);
            return;
        }
        for (int first = 0; first < groups.size(); first += MOST_COLUMNS) {
            Estimates estimates = Estimates.of(studies.variables());
            for (Subgroups.Subgroup group : groups.subList(first, Math.min(groups.size(), first + MOST_COLUMNS))) {
                estimates.rho(group.label(), group.estimate().rho());
            }
            result.show(estimates);
        }
    }
}

package org.cmalang.interpreter.command.bias;

import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.command.fit.GroupReport;
import org.cmalang.interpreter.command.fit.ModelOptions;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.design.internal.Attributes;
import org.cmalang.stdlib.heterogeneity.internal.Cumulative;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.text.internal.Words;

/** {@code cumulative sort=year}. */
public final class CumulativeCommand implements Command {
    /** With more correlations than this, a table for each would fill pages. */
    private static final int MOST_SHOWN = 6;

    private static final Option<String> SORT = Option.of(
                    "sort",
                    Types.NAME.naming(Type.Names.ATTRIBUTES),
                    "the attribute whose order the studies are added in; n adds the largest first")
            .withDefault("n");

    @Override
    public Declaration declaration() {
        return Declaration.of("cumulative", Topic.POOLING, "Repeats a fit as the studies are added one at a time.")
                .details(
                        "An estimate that drifts as smaller studies come in points to small-study effects. Without from=, the fit is that of"
                                + " pool fisher effects=random. plot forest draws the result.")
                .options(SORT, FitOption.FROM, ModelOptions.CLUSTER, ModelOptions.INCOMPLETE, CommonOptions.LEVEL)
                .field("studies", "the names of the studies, in the order in which they are added")
                .field("rho, se, lower, upper, tau2", "a row for each step, in pair order")
                .field("sort, level", "as asked")
                .basisFields()
                .example(
                        "study A r=.12 n=190 with year=1995",
                        "study B r=.45 n=85 with year=2012",
                        "study C r=.31 n=88 with year=2001",
                        "cumulative sort=year");
    }

    @Override
    public void check(Invocation call) {
        FitOption.refuseBeside(call, ModelOptions.CLUSTER, ModelOptions.INCOMPLETE);
    }

    @Override
    public Result run(Invocation call) {
        FittedModel fit = FitOption.find(call).orElseGet(() -> ModelOptions.conventionalRandomEffects(call));
        String sort = call.get(SORT);
        double level = call.get(CommonOptions.LEVEL);
        Cumulative cumulative = call.blaming(SORT, () -> Cumulative.of(fit, sort, sort.equals("n"), level));
        call.warn(cumulative.warnings());
        List<Cumulative.Step> steps = cumulative.steps();
        Result.Builder result = Result.of("cumulative")
                .field(
                        "studies",
                        steps.stream().map(step -> step.added().name()).toList())
                .field("rho", GroupReport.rows(steps, step -> step.estimate().rho()))
                .field("se", GroupReport.rows(steps, step -> step.estimate().se()))
                .field("lower", GroupReport.rows(steps, step -> step.limits().lower()))
                .field("upper", GroupReport.rows(steps, step -> step.limits().upper()))
                .field("tau2", GroupReport.rows(steps, step -> step.estimate().tau2()))
                .field("sort", sort)
                .field("level", level)
                .attach(cumulative)
                .title("Cumulative analysis by " + (sort.equals("n") ? "sample size, the largest first" : sort));
        int[] reported = fit.studies().coverage().reportedPairs();
        List<String> labels = fit.studies().pairLabels();
        IntStream.of(reported)
                .limit(MOST_SHOWN)
                .forEach(pair ->
                        result.show(table(cumulative, pair).caption(labels.size() == 1 ? "" : labels.get(pair))));
        if (reported.length > MOST_SHOWN) {
            result.note("The fields hold the other " + (reported.length - MOST_SHOWN) + " correlations.");
        }
        return result.basis(FitOption.basis(fit))
                .method("The fit was repeated as the studies were added one at a time, in order of "
                        + (sort.equals("n") ? "falling sample size" : sort) + ".")
                .build();
    }

    private static Table.Builder table(Cumulative cumulative, int pair) {
        Table.Builder table = Table.of(
                "Added", cumulative.attribute(), "Total N", "Estimate", Words.percent(cumulative.level()) + " CI");
        for (Cumulative.Step step : cumulative.steps()) {
            table.row(
                    step.added().name(),
                    Cell.text(Attributes.label(step.value())),
                    Cell.count(step.subjects()),
                    Cell.correlation(step.estimate().rho().get(pair)),
                    Cell.interval(
                            step.limits().lower().get(pair),
                            step.limits().upper().get(pair)));
        }
        return table;
    }
}

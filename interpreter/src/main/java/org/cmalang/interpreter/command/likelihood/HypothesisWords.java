package org.cmalang.interpreter.command.likelihood;

import java.util.List;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.hypothesis.CorstenRegion;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.likelihood.internal.LikelihoodFit;
import org.cmalang.stdlib.matrix.Vector;

/** What a result says of the hypothesis under which it was fitted. */
public final class HypothesisWords {
    private static final int MOST_SHOWN = 30;
    private static final int LONGEST_IN_A_TITLE = 90;

    private HypothesisWords() {}

    /** The hypothesis as written, cut short if a loop has built a long one. */
    public static String brief(Hypothesis hypothesis) {
        String text = hypothesis.toString();
        int cut = text.length() > LONGEST_IN_A_TITLE ? text.lastIndexOf(" and ", LONGEST_IN_A_TITLE) : -1;
        return cut < 0 ? text : text.substring(0, cut) + " and ...";
    }

    /** Says of a fit under a hypothesis which inequalities bind, and what that does to its errors. */
    static void describe(LikelihoodFit fit, Result.Builder result) {
        fit.overMatrix().ifPresent(maximum -> describe(maximum, result));
        if (fit.overMatrix()
                .map(maximum -> !maximum.binding().isEmpty())
                .orElse(fit.criterion().orElseThrow().bounded())) {
            result.note(
                    "Standard errors and intervals take the inequalities that bind for equalities, so they understate the uncertainty.");
        }
    }

    /** Adds the inequalities that bind. */
    public static void addBinding(Result.Builder result, List<String> binding, boolean hasInequalities) {
        result.field("binding", binding);
        if (!binding.isEmpty()) {
            Table.Builder table = Table.of("Inequalities that bind");
            binding.stream().limit(MOST_SHOWN).forEach(table::row);
            if (binding.size() > MOST_SHOWN) {
                table.row("and " + (binding.size() - MOST_SHOWN) + " more, in the field binding");
            }
            result.show(table);
        } else if (hasInequalities) {
            result.note("No inequality binds.");
        }
    }

    /** Adds those and, for the normal likelihood of one study, what Corsten (1970) reports. */
    public static void describe(Fit fit, Result.Builder result) {
        addBinding(
                result,
                fit.binding().stream().map(LinearConstraint::label).distinct().toList(),
                !fit.constraints().stream().allMatch(Constraints::isEquality));
        if (!fit.likelihood().isExact() && fit.likelihood().studies().size() == 1) {
            describeDeviations(fit, result);
            CorstenRegion.of(fit)
                    .ifPresent(region -> result.field("region", region.label())
                            .note("The maximum lies in Corsten's region (" + region.label() + "): "
                                    + region.description() + "."));
        }
    }

    private static void describeDeviations(Fit fit, Result.Builder result) {
        Vector ratios = fit.likelihood().sdRatios(0, fit.rho());
        List<String> variables = fit.likelihood().studies().study(0).variables();
        Table.Builder table = Table.of("Variable", "Fitted SD / sample SD");
        for (int i = 0; i < ratios.size(); i++) {
            table.row(variables.get(i), Cell.estimate(ratios.get(i)));
        }
        result.field("sd_ratio", ratios).show(table);
    }
}

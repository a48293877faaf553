package org.cmalang.interpreter.command.likelihood;

import java.util.List;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.region.Intervals;

/** The fields and tables of a maximum likelihood estimate, however it was found. */
final class FitReport {
    /** Beyond this, a triangle of intervals is wider than a page. */
    private static final int MOST_VARIABLES_WITH_INTERVALS = 6;

    /** Beyond this, standard errors take many times as long as the estimate, so they wait until they are read. */
    private static final int MOST_VARIABLES_WITH_ERRORS = 60;

    private FitReport() {}

    /** Adds the estimate, its uncertainty and the likelihood there, and gives the fit's warnings. */
    static void addEstimate(Invocation call, Fit fit, Result.Builder result) {
        List<String> variables = fit.likelihood().studies().variables();
        double level = call.get(CommonOptions.LEVEL);
        call.warn(fit.warnings());
        result.field("rho", fit.rho().pairs())
                .field("matrix", fit.rho(), variables)
                .lazyField("se", () -> new Field.Numbers(fit.se()))
                .lazyField(
                        "lower",
                        () -> new Field.Numbers(Intervals.fisher(fit, level).lower()))
                .lazyField(
                        "upper",
                        () -> new Field.Numbers(Intervals.fisher(fit, level).upper()))
                .lazyField("vcov", () -> fit.vcov().<Field>map(Field.Grid::new).orElse(new Field.Real(Double.NaN)))
                .field("iterations", fit.iterations())
                .attach(fit);
        Estimates table = Estimates.of(variables).rho("Estimate", fit.rho().pairs());
        if (variables.size() > MOST_VARIABLES_WITH_ERRORS) {
            result.show(table)
                    .note("With so many variables, standard errors are computed only when the field se is read.");
        } else {
            call.warn(fit.seWarnings());
            table.se(fit.se());
            if (variables.size() <= MOST_VARIABLES_WITH_INTERVALS) {
                Intervals intervals = Intervals.fisher(fit, level);
                result.show(table.interval(level, intervals.lower(), intervals.upper()))
                        .note("Intervals are Wald's, formed on Fisher's z scale.");
            } else {
                result.show(table);
            }
        }
        LikelihoodWords.addValue(result, fit.likelihood(), fit.value());
    }
}

package org.cmalang.interpreter.command.pooling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Sentences;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.pooling.Coefficient;
import org.cmalang.stdlib.pooling.MetaRegression;
import org.cmalang.stdlib.pooling.Pooled;

/** What moderators add to a pooled result. */
final class ModeratorTables {
    private ModeratorTables() {}

    static void add(Result.Builder result, Pooled pooled) {
        List<String> labels = pooled.studies().pairLabels();
        List<Coefficient> all = new ArrayList<>();
        List<String> terms = new ArrayList<>();
        for (MetaRegression regression : pooled.regressions()) {
            String label = labels.get(regression.pair());
            Coefficients own = new Coefficients(regression.coefficients());
            result.show(own.table("Term", "Coefficient", pooled.method().level())
                            .caption("Meta-regression" + (labels.size() == 1 ? "" : " of " + label) + " (z scale)"))
                    .note(test(pooled, regression));
            all.addAll(own.all());
            own.terms().forEach(term -> terms.add(labels.size() == 1 ? term : label + ": " + term));
        }
        Coefficients coefficients = new Coefficients(all);
        result.field("terms", terms)
                .field("beta", coefficients.each(Coefficient::estimate))
                .field("beta_se", coefficients.each(Coefficient::se))
                .field("beta_lower", coefficients.each(Coefficient::lower))
                .field("beta_upper", coefficients.each(Coefficient::upper))
                .field("beta_p", coefficients.each(Coefficient::p))
                .field("moderators_statistic", byPair(pooled, regression -> statistic(pooled, regression)))
                .field(
                        "moderators_df",
                        byPair(pooled, regression -> regression.test().df()))
                .field("moderators_p", byPair(pooled, MetaRegression::p))
                .field("r2", byPair(pooled, MetaRegression::r2));
    }

    private static double statistic(Pooled pooled, MetaRegression regression) {
        return regression.test().statistic()
                / (pooled.method().isKnappHartung() ? regression.test().df() : 1);
    }

    private static String test(Pooled pooled, MetaRegression regression) {
        int residualDf = pooled.correlations().get(regression.pair()).q().df();
        String test = pooled.method().isKnappHartung()
                ? "F = " + Cell.estimate(statistic(pooled, regression), 2).text() + ", df = "
                        + regression.test().df() + " and " + residualDf + ", " + Sentences.p(regression.p())
                : Sentences.test("χ²", regression.test());
        return "Test of the moderators: " + test + "."
                + (Double.isNaN(regression.r2())
                        ? ""
                        : " They explain " + Cell.percent(regression.r2()).text() + " of τ².");
    }

    private static Vector byPair(Pooled pooled, ToDoubleFunction<MetaRegression> figure) {
        double[] values = new double[pooled.correlations().size()];
        Arrays.fill(values, Double.NaN);
        for (MetaRegression regression : pooled.regressions()) {
            values[regression.pair()] = figure.applyAsDouble(regression);
        }
        return Vector.of(values);
    }
}

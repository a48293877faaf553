package org.cmalang.interpreter.command.pooling;

import java.util.List;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooled;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.study.StudySet;

/** {@code compare a, b}; and {@code compare} alone, for tables 5 and 8 of Song (2011). */
public final class CompareCommand implements Command {
    private static final Option<List<Result>> FITS =
            Option.of("fits", Types.RESULTS, "two or more fits of the same studies");

    @Override
    public Declaration declaration() {
        return Declaration.of(
                        "compare", Topic.POOLING, "Sets fits side by side, with their AIC and the test of nested ones.")
                .details(
                        "Without fits, it sets the two asymptotic weighted averages beside the exact estimate of a common effect.")
                .argument(FITS)
                .fields(FitComparison::declare)
                .field("mawa, jawa, mle", "the three estimates, in pair order")
                .field("mawa_difference, jawa_difference", "the relative differences |average - mle| / |mle|")
                .basisFields()
                .example("study A r=[.42,-.42,-.48] n=24", "study B r=[.67,-.36,-.72] n=24", "compare");
    }

    @Override
    public Result run(Invocation call) {
        if (call.has(FITS)) {
            return FitComparison.of(call, FITS);
        }
        StudySet studies = call.studies();
        Fit fit = Mle.fit(Likelihood.exact(studies));
        call.warn(fit.warnings());
        Vector mle = fit.rho().pairs();
        Result.Builder result = Result.of("compare").field("mle", mle);
        Estimates table = Estimates.of(studies.variables()).rho("MLE", mle);
        for (Estimator estimator : List.of(Estimator.MAWA, Estimator.JAWA)) {
            Vector average = average(call, estimator, studies);
            Vector difference =
                    Vector.generate(mle.size(), pair -> relativeDifference(average.get(pair), mle.get(pair)));
            result.field(estimator.label(), average).field(estimator.label() + "_difference", difference);
            table.rho(estimator.name(), average).column("Difference", pair -> Cell.percent(difference.get(pair)));
        }
        return result.title("Weighted averages and the maximum likelihood estimate")
                .show(table)
                .note(
                        "MAWA and JAWA are the marginal and joint asymptotic weighted averages. Differences are relative to the MLE.")
                .basis(FitOption.basis(fit).error(fit.value().error()))
                .method(
                        "The exact maximum likelihood estimate (Song, 2011) was compared with the marginal and joint "
                                + "asymptotic weighted averages (Becker, 1992).",
                        References.SONG,
                        References.BECKER)
                .build();
    }

    /** An average that cannot be formed is NA, so that the others are still compared. */
    private static Vector average(Invocation call, Estimator estimator, StudySet studies) {
        try {
            Pooled pooled = Pooling.by(estimator).pool(studies);
            pooled.impossibility().ifPresent(why -> call.warn("with " + estimator.label() + ", " + why));
            return pooled.rho().pairs();
        } catch (AnalysisException fault) {
            call.warn(estimator.label() + " is NA: " + fault.problem());
            return Vector.generate(studies.pairCount(), pair -> Double.NaN);
        }
    }

    /** NA where the estimate is 0 to the accuracy of its search. */
    private static double relativeDifference(double average, double mle) {
        return Math.abs(mle) < 1e-9 ? Double.NaN : Math.abs((average - mle) / mle);
    }
}

package org.cmalang.interpreter.command.likelihood;

import java.util.Optional;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.fit.FitFields;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.hypothesis.RestrictedMle;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.PointEstimate;
import org.cmalang.stdlib.order.RandomSearch;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** The random search {@code mle search=gibbs}. */
final class GibbsReport {
    static final Option<Hypothesis> WHERE = Option.where("the hypothesis to fit under");
    static final Option<Integer> DRAWS = Option.of(
                    "draws", Types.integer(1, RandomSearch.MAX_DRAWS), "matrices that search=gibbs tries")
            .withDefault(RandomSearch.DEFAULT_DRAWS);

    private final Invocation call;
    private final Likelihood likelihood;
    private final Hypothesis hypothesis;
    private final Result.Builder result = Result.of("mle");

    private final String where;

    /** {@code where} says the hypothesis in a title. */
    GibbsReport(Invocation call, Likelihood likelihood, Hypothesis hypothesis, String where) {
        this.call = call;
        this.likelihood = likelihood;
        this.hypothesis = hypothesis;
        this.where = where;
    }

    Result gibbs() {
        int draws = call.get(DRAWS);
        int seed = call.get(CommonOptions.SEED);
        RandomSearch search = RandomSearch.run(likelihood, hypothesis, draws, seed);
        PointEstimate model = new PointEstimate(
                "Random search, common effect",
                some -> RandomSearch.run(likelihood.of(some), hypothesis, draws, seed)
                        .rho());
        FitFields.writePoint(result, model.of(likelihood.studies(), search.rho()));
        StudySet studies = likelihood.studies();
        call.warn(studies.coverage().warnings());
        Vector rho = search.rho().pairs();
        Vector unknown = rho.map(r -> Double.NaN);
        Optional<Fit> maximum = maximumIfFound();
        double shortfall =
                maximum.map(fit -> fit.loglik() - search.value().loglik()).orElse(Double.NaN);
        result.title("Best of " + Words.grouped(search.draws()) + " random matrices" + where)
                .field("iterations", search.draws())
                .field("shortfall", shortfall)
                .show(Estimates.of(studies.variables())
                        .rho("Best draw", rho)
                        .rho("Maximum", maximum.map(fit -> fit.rho().pairs()).orElse(unknown)));
        result.note(LikelihoodWords.addValue(result, likelihood.integration(), search.value()) + ".");
        return result.note("That is " + Cell.estimate(shortfall, 4).text()
                        + " below the maximum, which the default search finds. A best draw has no standard errors.")
                .basis(LikelihoodWords.withMethod(LikelihoodWords.basis(likelihood), call, search.value())
                        .error(search.value().error())
                        .and("Gibbs sampler")
                        .seed(search.seed()))
                .method(
                        "A common correlation matrix was estimated by the random search of Sakata and Sawae, as the best of "
                                + Words.grouped(search.draws()) + " uniform draws" + where + " by "
                                + LikelihoodWords.inFull(likelihood.isExact()) + ".",
                        References.SONG)
                .build();
    }

    private Optional<Fit> maximumIfFound() {
        try {
            return Optional.of(RestrictedMle.fit(likelihood, hypothesis));
        } catch (AnalysisException failure) {
            call.warn("the best draw cannot be compared with the maximum: " + failure.problem());
            return Optional.empty();
        }
    }
}

package org.cmalang.interpreter.command.likelihood;

import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.fit.Assumptions;
import org.cmalang.interpreter.command.fit.FitWords;
import org.cmalang.interpreter.command.pooling.HomogeneityResults;
import org.cmalang.interpreter.command.pooling.SubgroupsResult;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.fit.Homogeneity;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.ParametricBootstrap;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/** {@code homogeneity}: do the studies share one matrix? */
public final class HomogeneityCommand implements Command {
    private static final Option<String> TEST = Option.of(
            "test", Types.choice("lr", "gls", "fisher"), "the likelihood ratio, Becker's Q, or Q on Fisher's z");

    @Override
    public Declaration declaration() {
        return Declaration.of(
                        "homogeneity", Topic.LIKELIHOOD, "Tests whether the studies share one correlation matrix.")
                .options(
                        TEST,
                        LikelihoodOptions.LIKELIHOOD,
                        SubgroupsResult.BY,
                        CommonOptions.BOOTSTRAP_REPS,
                        CommonOptions.SEED)
                .field("statistic, df, p", "the test; with reps=, p is the bootstrap's")
                .field("p_asymptotic, p_error", "with reps=, the chi-square p-value and the Monte Carlo error of p")
                .field("error", "the numerical error of a likelihood ratio statistic")
                .fields(SubgroupsResult::declare)
                .basisFields()
                .example("study A r=[.46,.31,.19] n=103", "study B r=[.46,.55,.32] n=69", "homogeneity");
    }

    @Override
    public void check(Invocation call) {
        if (!call.get(TEST).equals("lr")) {
            call.refuse("to test=" + call.get(TEST), LikelihoodOptions.LIKELIHOOD, CommonOptions.BOOTSTRAP_REPS);
        }
        if (call.has(SubgroupsResult.BY)) {
            call.refuse("with by=", CommonOptions.BOOTSTRAP_REPS);
        }
        if (!call.has(CommonOptions.BOOTSTRAP_REPS)) {
            call.refuse("without reps=", CommonOptions.SEED);
        }
    }

    @Override
    public Result run(Invocation call) {
        String test = call.get(TEST);
        boolean byGroups = call.has(SubgroupsResult.BY);
        Assumptions.checkIndependence(call, call.studies(), "pool fisher effects=random cluster=%s allows for that");
        if (!test.equals("lr")) {
            return byGroups ? SubgroupsResult.byQ(call, test) : HomogeneityResults.ofQ(test, call.studies());
        }
        Likelihood likelihood = LikelihoodOptions.read(call);
        return byGroups ? SubgroupsResult.byLikelihood(call, likelihood) : likelihoodRatio(call, likelihood);
    }

    private static Result likelihoodRatio(Invocation call, Likelihood likelihood) {
        Homogeneity test = Homogeneity.test(likelihood);
        call.warn(test.pooled().warnings());
        Result.Builder result = Result.of("homogeneity")
                .title("Homogeneity of the studies")
                .field("statistic", test.statistic())
                .field("df", test.df());
        Table.Builder table = Table.of("Test", "χ²", "df", "p")
                .row("Likelihood ratio", Cell.estimate(test.statistic(), 2), Cell.count(test.df()), Cell.p(test.p()));
        Basis basis = Basis.of(likelihood.isExact() ? "Exact likelihood" : "Normal likelihood", likelihood.studies())
                .error(test.error());
        String reference = "the chi-square distribution";
        double p = test.p();
        if (call.has(CommonOptions.BOOTSTRAP_REPS)) {
            ParametricBootstrap bootstrap =
                    test.bootstrap(call.get(CommonOptions.BOOTSTRAP_REPS), call.get(CommonOptions.SEED));
            call.warn(bootstrap.warnings());
            p = bootstrap.p();
            result.field("p_asymptotic", test.p()).field("p_error", bootstrap.error());
            table.row("Parametric bootstrap", Cell.BLANK, Cell.BLANK, Cell.p(bootstrap.p()));
            basis.and(Words.grouped(bootstrap.reps()) + " replications, standard error of p "
                            + Cell.number(bootstrap.error(), 1).text())
                    .seed(bootstrap.seed());
            reference = "a parametric bootstrap with " + Words.grouped(bootstrap.reps()) + " replications";
        }
        result.field("p", p)
                .field("error", test.error())
                .show(table)
                .finding("The test of homogeneity gave "
                        + FitWords.inPaper(TestResult.chiSquare(test.statistic(), (double) test.df(), p)) + ".")
                .basis(basis);
        return HomogeneityResults.addNextSteps(result, p, likelihood.studies())
                .method(
                        "Homogeneity was tested by the ratio of " + LikelihoodWords.inFull(likelihood.isExact())
                                + ", referred to " + reference + ".",
                        References.SONG)
                .build();
    }
}

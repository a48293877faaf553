package org.cmalang.interpreter.command.hypothesis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.fit.Assumptions;
import org.cmalang.interpreter.command.fit.FitWords;
import org.cmalang.interpreter.command.likelihood.HypothesisWords;
import org.cmalang.interpreter.command.likelihood.LikelihoodOptions;
import org.cmalang.interpreter.command.likelihood.LikelihoodWords;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Sentences;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.ParametricBootstrap;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.hypothesis.LikelihoodRatioTest;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/** Runs the likelihood ratio test that a {@link TestCommand} asks for, and writes it up. */
final class RatioTestReport {
    /** With fewer subjects for each variable, a test at 5% rejects a true hypothesis clearly more often than that. */
    private static final long FEW_SUBJECTS = 10;

    private final StudySet studies;
    private final LikelihoodRatioTest test;
    private final Optional<ParametricBootstrap> bootstrap;
    private final int seed;
    private final Hypothesis hypothesis;

    RatioTestReport(Invocation call) {
        studies = call.studies();
        Likelihood likelihood = LikelihoodOptions.read(call);
        seed = call.get(CommonOptions.SEED);
        hypothesis = call.get(TestCommand.HYPOTHESIS);
        List<List<LinearConstraint>> cases =
                call.blaming(TestCommand.HYPOTHESIS, () -> hypothesis.cases(studies.variables()));
        if (!call.has(CommonOptions.BOOTSTRAP_REPS)
                && cases.stream().flatMap(List::stream).allMatch(Constraints::isEquality)) {
            call.refuse("to equalities without reps=", CommonOptions.SEED);
        }
        test = LikelihoodRatioTest.of(likelihood, hypothesis, seed);
        bootstrap = call.find(CommonOptions.BOOTSTRAP_REPS).map(reps -> test.bootstrap(reps, seed));
        call.warn(test.warnings());
        Assumptions.checkDefault(call, test.free());
        bootstrap.ifPresent(simulated -> call.warn(simulated.warnings()));
    }

    TestLine line() {
        return new TestLine(
                "lr",
                Double.isNaN(test.law().df()) ? "chi-bar²" : "χ²",
                test.statistic(),
                test.law().df(),
                bootstrap.map(ParametricBootstrap::p).orElse(test.p()));
    }

    void writeTo(Result.Builder result) {
        line().writeFields(result);
        Table.Builder table = Table.of("Test", line().symbol(), "df", "p")
                .row(
                        "Likelihood ratio",
                        Cell.estimate(test.statistic()),
                        degrees(test.law().weights()),
                        Cell.p(test.p()));
        bootstrap.ifPresent(simulated -> table.row("Bootstrap", Cell.BLANK, Cell.BLANK, Cell.p(simulated.p())));
        result.show(table)
                .show(Estimates.of(studies.variables())
                        .decimalsFor(studies.totalN())
                        .rho("Free", test.free().rho().pairs())
                        .rho("Restricted", test.restricted().rho().pairs()));
        HypothesisWords.describe(test.restricted(), result);
        writeBasis(result);
    }

    /** The fields and notes that do not depend on how the test is shown. */
    void writeBasis(Result.Builder result) {
        double pError = bootstrap.map(ParametricBootstrap::error).orElse(test.pError());
        result.field("rho", test.restricted().rho().pairs())
                .field("p_asymptotic", test.p())
                .field("p_error", pError)
                .field("weights", test.law().weights())
                .field("error", test.error());
        String kind = test.free().likelihood().isExact() ? "exact" : "normal";
        Basis basis = LikelihoodWords.basis(test.free().likelihood()).error(test.error());
        if (test.law().draws() > 0) {
            basis.and("weights from " + Words.grouped(test.law().draws()) + " draws");
        }
        bootstrap.ifPresent(simulated -> basis.and(Words.grouped(simulated.reps()) + " bootstrap replications"));
        if (pError > 0) {
            basis.and("Monte Carlo error of p " + Cell.number(pError, 1).text());
        }
        if (bootstrap.isPresent() || test.law().draws() > 0) {
            basis.seed(seed);
        }
        boolean hasInequalities = !test.restricted().constraints().stream().allMatch(Constraints::isEquality);
        if (hasInequalities && !Double.isNaN(test.law().df())) {
            result.note(
                    "The bounds lie within three standard errors of each other, so p is that of an equality at the nearer one. It errs on the large side, for a single range by up to a factor of 2.");
        }
        addInterpretation(
                result,
                hypothesis,
                TestResult.chiSquare(test.statistic(), test.law().df(), line().p()),
                "the ratio of " + kind + " likelihoods");
        bootstrap.ifPresent(simulated -> result.method("The p-value came from a parametric bootstrap with "
                + Words.grouped(simulated.reps()) + " replications."));
        if (bootstrap.isEmpty() && studies.totalN() < FEW_SUBJECTS * studies.variableCount()) {
            result.note(
                    "With so few subjects the likelihood ratio's p tends to be too small; reps=2000 gives a bootstrap one.");
        }
        result.basis(basis);
    }

    /** Adds the sentences of a paper, and how to read the p-value of a mixture. */
    static void addInterpretation(Result.Builder result, Hypothesis hypothesis, TestResult test, String by) {
        String opening = "The test of " + HypothesisWords.brief(hypothesis) + " gave ";
        if (Double.isNaN(test.df())) {
            result.note(
                            "A small p speaks against the hypothesis. It is computed as if all inequalities were equalities in the population, so it errs on the large side where they are not.")
                    .finding(opening + "a chi-bar-square of "
                            + Cell.estimate(test.statistic(), 2).text() + ", " + Sentences.p(test.p()) + ".")
                    .method(
                            "Inequalities were tested by " + by
                                    + ", with a chi-bar-square distribution (Silvapulle & Sen, 2005).",
                            References.SILVAPULLE_SEN);
        } else if (by.startsWith("the ratio")) {
            result.finding(opening + FitWords.inPaper(test) + ".")
                    .method("Equalities were tested by " + by + " (Corsten, 1970).", References.CORSTEN);
        } else {
            result.finding(opening + FitWords.inPaper(test) + ".").method("Equalities were tested by " + by + ".");
        }
    }

    /** One number, or the range that a mixture spans. */
    static Cell degrees(Vector weights) {
        int[] present = IntStream.range(0, weights.size())
                .filter(df -> weights.get(df) > 0)
                .toArray();
        return present.length == 1 ? Cell.count(present[0]) : Cell.text(present[0] + " to " + (weights.size() - 1));
    }
}

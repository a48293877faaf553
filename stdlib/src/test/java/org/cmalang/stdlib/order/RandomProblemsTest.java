package org.cmalang.stdlib.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cmalang.stdlib.hypothesis.Term.rho;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.distribution.internal.Bartlett;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.hypothesis.ClassicalTest;
import org.cmalang.stdlib.hypothesis.DependentCorrelations;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.hypothesis.LikelihoodRatioTest;
import org.cmalang.stdlib.hypothesis.Term;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.simulation.Contender;
import org.cmalang.stdlib.simulation.Performance;
import org.cmalang.stdlib.simulation.Simulation;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Random valid problems: 2 to 12 variables, N from p + 1 to a million, correlations up to .999, gaps, and studies that
 * disagree. Run more of them with -Dproblems=1000.
 */
class RandomProblemsTest {
    private record Problem(Likelihood likelihood, Hypothesis hypothesis) {
        @Override
        public String toString() {
            return (likelihood.isExact() ? "exact " : "normal ") + hypothesis + " "
                    + likelihood.studies().studies();
        }
    }

    @TestFactory
    Stream<DynamicTest> eachAnalysisGivesAValidAnswer() {
        return IntStream.range(0, Integer.getInteger("problems", 25))
                .mapToObj(seed -> dynamicTest("problem " + seed, () -> check(problem(RandomStreams.stream(seed, 0)))));
    }

    private static void check(Problem problem) {
        LikelihoodRatioTest test = LikelihoodRatioTest.of(problem.likelihood(), problem.hypothesis(), 1);
        Fit fit = test.restricted();
        assertThat(test.statistic()).as("%s", problem).isFinite();
        assertThat(test.p()).as("%s", problem).isBetween(0.0, 1.0);
        assertThat(fit.rho().isPositiveDefinite()).as("%s", problem).isTrue();
        assertThat(satisfies(fit.rho(), fit.constraints())).as("%s", problem).isTrue();
        assertThat(Double.isNaN(Dense.maxAbs(fit.se().toArray())))
                .as("%s", problem)
                .isEqualTo(!fit.seWarnings().isEmpty());

        double searched = RandomSearch.run(problem.likelihood(), problem.hypothesis(), 100, 1)
                .value()
                .loglik();
        assertThat(searched)
                .as("%s", problem)
                .isLessThanOrEqualTo(fit.loglik() + 1e-6 + fit.value().error());

        StudySet studies = problem.likelihood().studies();
        CorrelationMatrix isotonic =
                IsotonicRegression.of(studies, problem.hypothesis()).rho();
        assertThat(problem.hypothesis().cases(studies.variables()))
                .anyMatch(constraints -> satisfies(isotonic, constraints));

        Study first = studies.study(0);
        if (first.size() > 2) {
            checkClassical(first);
        }
        checkSimulation(first.r(), first.n(), problem.hypothesis());
    }

    private static void checkClassical(Study study) {
        int p = study.size();
        DependentCorrelations pair =
                DependentCorrelations.of(StudySet.of(study), Hypothesis.equal(rho(1, 2), rho(p - 1, p)));
        assertThat(pair.zou(.95).lower())
                .as("%s", study)
                .isLessThan(pair.zou(.95).upper());
        for (ClassicalTest test : pair.tests()) {
            try {
                assertThat(pair.test(test).p()).as("%s %s", test, study).isBetween(0.0, 1.0);
            } catch (AnalysisException undefined) {
                assertThat(undefined).hasMessageContaining("variance is not positive");
            }
        }
    }

    private static void checkSimulation(CorrelationMatrix truth, int n, Hypothesis hypothesis) {
        List<Contender> estimators = List.of(Contender.MLE_FREE, Contender.PAVA, Contender.SAMPLE, Contender.MAWA);
        for (Performance one :
                Simulation.of(truth, List.of(n, n)).where(hypothesis).run(estimators, 3, 1)) {
            assertThat(Double.isFinite(one.mse().value()) || one.failed() == 3)
                    .as("%s", one)
                    .isTrue();
        }
    }

    private static boolean satisfies(CorrelationMatrix rho, List<LinearConstraint> constraints) {
        return Constraints.rows(constraints).stream().allMatch(row -> {
            double slack = row.slack(rho.pairs().toArray());
            return (row.isEquality() ? -Math.abs(slack) : slack) > -1e-8;
        });
    }

    private static Problem problem(UniformRandomProvider random) {
        int p = random.nextBoolean() ? random.nextInt(2, 5) : random.nextInt(2, 13);
        boolean alike = random.nextInt(3) > 0;
        Cholesky shared = population(p, random);
        List<Study> studies = new ArrayList<>();
        for (int k = 0, count = random.nextInt(1, 4); k < count; k++) {
            int n = random.nextInt(4) == 0 ? p + 1 : p + (int) Math.pow(10, 6 * Math.pow(random.nextDouble(), 1.5));
            double[] r = Bartlett.draw(alike ? shared : population(p, random), n, random)
                    .pairs()
                    .toArray();
            for (int gaps = k > 0 && p > 2 ? random.nextInt(3) : 0; gaps > 0; gaps--) {
                r[random.nextInt(r.length)] = Double.NaN;
            }
            studies.add(Study.of("S" + k, n, r));
        }
        StudySet set = StudySet.of(List.of(), studies);
        return new Problem(
                random.nextBoolean() ? Likelihood.exact(set) : Likelihood.normal(set), hypothesis(p, random));
    }

    private static Cholesky population(int p, UniformRandomProvider random) {
        double decay = new double[] {.3, .7, .9, .999}[random.nextInt(4)];
        double[] rho = random.nextInt(3) == 0
                ? UniformSample.unrestricted(p, random).get()
                : Pairs.all(p).stream()
                        .mapToDouble(pair -> Math.pow(decay, pair.second() - pair.first()))
                        .toArray();
        return Cholesky.of(CorrelationMatrix.of(rho).toArray()).orElseThrow();
    }

    private static Hypothesis hypothesis(int p, UniformRandomProvider random) {
        Term last = rho(p - 1, p);
        List<Hypothesis> choices = List.of(
                Hypothesis.POSITIVE,
                Hypothesis.equal(last, Term.of(random.nextDouble(-.9, .9))),
                Hypothesis.atMost(last.abs(), Term.of(.2)),
                Hypothesis.EQUAL,
                Hypothesis.equal(rho(1, p).abs(), last.abs()),
                Hypothesis.atLeast(rho(1, p).abs(), last.abs()),
                Hypothesis.COLUMNS_DECREASE,
                Hypothesis.ROWS_INCREASE.and(Hypothesis.equal(rho(1, 2), last)),
                Hypothesis.COLUMNS_DECREASE.and(Hypothesis.ROWS_INCREASE).and(Hypothesis.POSITIVE));
        return choices.get(random.nextInt(p == 2 ? 3 : choices.size()));
    }
}

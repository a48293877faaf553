package org.cmalang.stdlib.hypothesis;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** Two correlations of one sample, which a hypothesis says are equal or in order. */
public final class DependentCorrelations {
    private final Clause.Operator operator;
    private final List<String> labels;
    private final DifferenceStatistics statistics;

    private DependentCorrelations(Clause.Operator operator, List<String> labels, DifferenceStatistics statistics) {
        this.operator = operator;
        this.labels = labels;
        this.statistics = statistics;
    }

    /** Refuses several studies, and any hypothesis but one comparison of two correlations. */
    public static DependentCorrelations of(StudySet studies, Hypothesis hypothesis) {
        if (studies.size() > 1) {
            throw new AnalysisException(
                    "the classical tests are for one study, and " + studies.size() + " are combined",
                    "Use " + Setting.TEST_METHOD.with("lr") + ", which pools them, or choose one, as in "
                            + Setting.STUDY_SELECTION.with(studies.study(0).name()) + ".");
        }
        List<Clause> clauses = hypothesis.clauses();
        if (clauses.size() != 1 || !(clauses.get(0) instanceof Clause.Comparison comparison)) {
            throw notOneComparison(hypothesis);
        }
        Term difference = comparison.left().minus(comparison.right());
        int first = pairWith(1, difference, studies.variables());
        int second = pairWith(-1, difference, studies.variables());
        if (difference.constant() != 0
                || difference.weights().size() != 2
                || Math.min(first, second) < 0
                || first == second) {
            throw notOneComparison(hypothesis);
        }
        List<Pairs.Pair> pairs = Pairs.all(studies.variableCount());
        List<String> labels = studies.pairLabels();
        CorrelationMatrix r = CorrelationMatrix.of(studies.correlations(0));
        Pairs.Pair a = pairs.get(first);
        Pairs.Pair b = pairs.get(second);
        int[] variables = {a.first(), a.second(), b.first(), b.second()};
        requireReported(studies, r, variables);
        return new DependentCorrelations(
                comparison.operator(),
                List.of(labels.get(first), labels.get(second)),
                new DifferenceStatistics(r, a, b, studies.study(0).n()));
    }

    private static int pairWith(int sign, Term difference, List<String> variables) {
        for (Map.Entry<Atom, Double> part : difference.weights().entrySet()) {
            if (part.getValue() == sign && part.getKey() instanceof Atom.Rho rho) {
                return rho.pairIn(variables);
            }
        }
        return -1;
    }

    private static AnalysisException notOneComparison(Hypothesis hypothesis) {
        return new AnalysisException(
                "the classical tests compare one correlation with another, and cannot test " + hypothesis,
                "Write it like rho(1,3) == rho(2,3), or use " + Setting.TEST_METHOD.with("lr")
                        + ", which tests any hypothesis.");
    }

    private static void requireReported(StudySet studies, CorrelationMatrix r, int[] variables) {
        for (int i : variables) {
            for (int j : variables) {
                if (Double.isNaN(r.get(i, j))) {
                    throw new AnalysisException(
                            "study " + studies.study(0).name() + " does not report "
                                    + studies.pairLabels().get(Pairs.index(i, j, r.size())),
                            "The classical tests need every correlation among the variables that they compare.");
                }
            }
        }
    }

    /** The names of the two correlations, in the order written. */
    public List<String> labels() {
        return labels;
    }

    /** The two sample correlations, in the order written. */
    public Vector r() {
        return Vector.of(statistics.a, statistics.b);
    }

    /** Whether the two share a variable. */
    boolean overlap() {
        return statistics.overlap;
    }

    /** Whether the hypothesis is an inequality, so that p-values are those of one tail. */
    public boolean isOneSided() {
        return operator != Clause.Operator.EQUAL;
    }

    /** The tests that fit this pair. */
    public List<ClassicalTest> tests() {
        return Stream.of(ClassicalTest.values())
                .filter(test -> test.appliesTo(overlap()))
                .toList();
    }

    public ClassicalTest.Result test(ClassicalTest test) {
        if (!test.appliesTo(overlap())) {
            throw new AnalysisException(
                    Setting.TEST_METHOD.with(test.label()) + " is for correlations that "
                            + (overlap() ? "share no" : "share a") + " variable, unlike " + Words.list(labels),
                    "Use " + tests().stream().map(ClassicalTest::label).collect(Collectors.joining(", "))
                            + ", zou or lr.");
        }
        double statistic = requireDefined(statistics.of(test), test.label());
        double df = statistics.df(test);
        double p = switch (operator) {
            case EQUAL -> 2 * tail(Math.abs(statistic), df);
            case AT_MOST -> tail(statistic, df);
            case AT_LEAST -> tail(-statistic, df);
        };
        return new ClassicalTest.Result(test, statistic, df, p);
    }

    /** The two-sided interval of Zou (2007), which joins the Fisher intervals of the two correlations. */
    public Interval zou(double level) {
        Distributions.requireLevel(level);
        double z = Distributions.normalCritical(level);
        return new Interval(statistics.zouLimit(-z), statistics.zouLimit(z));
    }

    private static double requireDefined(double statistic, String method) {
        if (!Double.isFinite(statistic)) {
            throw new AnalysisException(
                    Setting.TEST_METHOD.with(method)
                            + " has no value here: its estimate of the variance is not positive",
                    "Use " + Setting.TEST_METHOD.with("lr") + ".");
        }
        return statistic;
    }

    private static double tail(double statistic, double df) {
        return Double.isNaN(df) ? Distributions.normalTail(statistic) : Distributions.tTail(statistic, df);
    }
}

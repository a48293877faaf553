package org.cmalang.stdlib.hypothesis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Polytope;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;
import org.jspecify.annotations.Nullable;

/** Equalities and closed inequalities among correlations, all of which are said to hold. */
public final class Hypothesis {
    /** The most variables that a hypothesis can be applied to. */
    public static final int MAX_VARIABLES = 100;

    /** The most linear constraints that a hypothesis can stand for. */
    public static final int MAX_CONSTRAINTS = 5000;

    /** The most cases into which absolute values and squares can split a hypothesis. */
    public static final int MAX_SIGN_CASES = 64;

    /** Holds for every correlation matrix. */
    public static final Hypothesis UNRESTRICTED = new Hypothesis(List.of());

    /** All correlations are the same. */
    public static final Hypothesis EQUAL = of(Clause.Pattern.EQUAL);

    /** No correlation is negative. */
    public static final Hypothesis POSITIVE = of(Clause.Pattern.POSITIVE);

    /** ρ(i, j) ≥ ρ(i, j + 1) above the diagonal. */
    public static final Hypothesis COLUMNS_DECREASE = of(Clause.Pattern.COLUMNS_DECREASE);

    /** ρ(i, j) ≤ ρ(i + 1, j) above the diagonal. */
    public static final Hypothesis ROWS_INCREASE = of(Clause.Pattern.ROWS_INCREASE);

    private final List<Clause> clauses;

    private Hypothesis(List<Clause> clauses) {
        this.clauses = clauses;
    }

    private static Hypothesis of(Clause clause) {
        return new Hypothesis(List.of(clause));
    }

    public static Hypothesis equal(Term left, Term right) {
        return comparing(left, Clause.Operator.EQUAL, right);
    }

    public static Hypothesis atLeast(Term left, Term right) {
        return comparing(left, Clause.Operator.AT_LEAST, right);
    }

    public static Hypothesis atMost(Term left, Term right) {
        return comparing(left, Clause.Operator.AT_MOST, right);
    }

    private static Hypothesis comparing(Term left, Clause.Operator operator, Term right) {
        Clause.Comparison comparison = new Clause.Comparison(left, operator, right);
        SignCases.requireLinear(comparison);
        return of(comparison);
    }

    public Hypothesis and(Hypothesis other) {
        List<Clause> both = new ArrayList<>(clauses);
        for (Clause clause : other.clauses) {
            if (!clauses.contains(clause)) {
                both.add(clause);
            }
        }
        SignCases.requireFewConstraints(both.size());
        return new Hypothesis(both);
    }

    /**
     * The hypothesis for these variables: it holds where all the constraints of any one case hold. There is one case
     * unless absolute values or squares split it. Cases share at most a boundary, and each holds a positive definite matrix.
     */
    public List<List<LinearConstraint>> cases(List<String> variables) {
        return cases(variables, List.of());
    }

    /**
     * As {@link #cases(List)}, with a coefficient for each correlation in pair order and then one for each of these labels
     * of parameters. Parameters have no bounds, so a constraint that names one is not checked for feasibility.
     */
    public List<List<LinearConstraint>> cases(List<String> variables, List<String> labels) {
        if (clauses.isEmpty()) {
            return List.of(List.of());
        }
        if (variables.size() > MAX_VARIABLES) {
            throw new AnalysisException(
                    "a hypothesis can be applied to at most " + MAX_VARIABLES + " variables, not " + variables.size(),
                    "Keep those that matter with " + Setting.VARIABLE_SELECTION + ".");
        }
        List<Clause.Comparison> comparisons = new ArrayList<>();
        for (Clause clause : clauses) {
            comparisons.addAll(clause.comparisons(variables.size()));
        }
        return feasible(new SignCases(variables, labels).of(comparisons), variables.size());
    }

    private static List<List<LinearConstraint>> feasible(List<List<LinearConstraint>> cases, int p) {
        List<List<LinearConstraint>> feasible = new ArrayList<>();
        List<AnalysisException> refusals = new ArrayList<>();
        for (List<LinearConstraint> constraints : cases) {
            try {
                Polytope.interiorPoint(p, onCorrelationsAlone(constraints, Pairs.count(p)));
                feasible.add(constraints);
            } catch (AnalysisException empty) {
                refusals.add(empty);
            }
        }
        if (feasible.isEmpty()) {
            throw refusals.get(0);
        }
        return List.copyOf(feasible);
    }

    private static List<LinearConstraint> onCorrelationsAlone(List<LinearConstraint> constraints, int pairs) {
        List<LinearConstraint> kept = new ArrayList<>();
        for (LinearConstraint constraint : constraints) {
            Vector weights = constraint.coefficients();
            if (IntStream.range(pairs, weights.size()).allMatch(k -> weights.get(k) == 0)) {
                kept.add(new LinearConstraint(
                        Vector.generate(pairs, weights::get),
                        constraint.relation(),
                        constraint.bound(),
                        constraint.label()));
            }
        }
        return kept;
    }

    List<Clause> clauses() {
        return clauses;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Hypothesis hypothesis && clauses.equals(hypothesis.clauses);
    }

    @Override
    public int hashCode() {
        return clauses.hashCode();
    }

    /** As a script would write it. */
    @Override
    public String toString() {
        return clauses.isEmpty()
                ? "unrestricted"
                : clauses.stream().map(Clause::toString).collect(Collectors.joining(" and "));
    }
}

package org.cmalang.stdlib.hypothesis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.LinearConstraint.Relation;
import org.cmalang.stdlib.hypothesis.Clause.Comparison;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;

/** Turns comparisons into linear constraints, with one list of them for each choice of signs under abs(). */
final class SignCases {
    /** A term free of absolute values that is zero, or at least zero. */
    private record Condition(Term excess, Relation relation) {}

    /** No sum of correlations with coefficients below 2 comes near this. */
    private static final double OUT_OF_REACH = 1e6;

    private final List<String> variables;
    private final List<String> labels;
    private final List<Pairs.Pair> pairs;

    SignCases(List<String> variables, List<String> labels) {
        this.labels = labels;
        this.variables = variables;
        this.pairs = Pairs.all(variables.size());
    }

    List<List<LinearConstraint>> of(List<Comparison> comparisons) {
        requireFewConstraints(comparisons.size());
        List<List<LinearConstraint>> cases = List.of(List.of());
        for (Comparison comparison : comparisons) {
            Execution.checkpoint();
            List<List<LinearConstraint>> choices = new ArrayList<>();
            for (List<Condition> conditions : split(comparison)) {
                resolve(conditions).ifPresent(choices::add);
            }
            if (choices.isEmpty()) {
                throw new AnalysisException(
                        "no correlation matrix satisfies " + comparison, "Check its signs and numbers.");
            }
            cases = product(cases, choices);
            requireFewConstraints(cases.get(0).size());
        }
        return cases.stream().map(List::copyOf).toList();
    }

    static void requireLinear(Comparison comparison) {
        split(comparison);
    }

    static void requireFewConstraints(int count) {
        if (count > Hypothesis.MAX_CONSTRAINTS) {
            throw new AnalysisException(
                    "the hypothesis has more than " + Hypothesis.MAX_CONSTRAINTS + " constraints",
                    "Apply it to fewer variables, or leave out constraints that follow from others.");
        }
    }

    private static <T> List<List<T>> product(List<List<T>> cases, List<List<T>> choices) {
        requireFewCases(cases.size() * choices.size());
        List<List<T>> product = new ArrayList<>();
        for (List<T> known : cases) {
            for (List<T> choice : choices) {
                List<T> both = new ArrayList<>(known);
                both.addAll(choice);
                product.add(both);
            }
        }
        return product;
    }

    private static void requireFewCases(double count) {
        if (count > Hypothesis.MAX_SIGN_CASES) {
            throw new AnalysisException(
                    "the absolute values and squares split the hypothesis into more than " + Hypothesis.MAX_SIGN_CASES
                            + " cases",
                    "Where you know the sign of a correlation, write it without abs().");
        }
    }

    private static List<List<Condition>> split(Comparison comparison) {
        Term excess = withoutSquares(comparison);
        Relation relation = comparison.operator() == Clause.Operator.EQUAL ? Relation.EQUAL : Relation.AT_LEAST;
        List<Map.Entry<Atom, Double>> absolutes = excess.weights().entrySet().stream()
                .filter(part -> part.getKey() instanceof Atom.Abs)
                .toList();
        requireFewCases(Math.pow(2, absolutes.size()));
        if (relation == Relation.EQUAL && !absolutes.isEmpty() && isBalance(excess, absolutes)) {
            // |a| = |b| is a = b or a = -b, and |a| = c is a = c or a = -c, with no inequality to disturb the test.
            Map.Entry<Atom, Double> first = absolutes.get(0);
            Term rest = absolutes.size() == 2 ? signed(excess, absolutes.get(1), 1) : excess;
            return List.of(
                    List.of(new Condition(signed(rest, first, 1), relation)),
                    List.of(new Condition(signed(rest, first, -1), relation)));
        }
        return expand(excess, relation, absolutes);
    }

    private static boolean isBalance(Term excess, List<Map.Entry<Atom, Double>> absolutes) {
        double weight = absolutes.get(0).getValue();
        return excess.weights().size() == absolutes.size()
                && switch (absolutes.size()) {
                    case 1 -> weight * excess.constant() <= 0;
                    case 2 ->
                        excess.constant() == 0 && weight * absolutes.get(1).getValue() < 0;
                    default -> false;
                };
    }

    private static List<List<Condition>> expand(
            Term excess, Relation relation, List<Map.Entry<Atom, Double>> absolutes) {
        if (absolutes.isEmpty()) {
            return List.of(List.of(new Condition(excess, relation)));
        }
        // Splitting comes first, so that both halves of a convex part share one choice of the other signs.
        Optional<Map.Entry<Atom, Double>> splitting = absolutes.stream()
                .filter(part -> relation == Relation.EQUAL || part.getValue() > 0)
                .findFirst();
        Map.Entry<Atom, Double> part = splitting.orElse(absolutes.get(0));
        List<Map.Entry<Atom, Double>> rest = new ArrayList<>(absolutes);
        rest.remove(part);
        List<List<Condition>> plus = expand(signed(excess, part, 1), relation, rest);
        List<List<Condition>> minus = expand(signed(excess, part, -1), relation, rest);
        if (splitting.isEmpty()) {
            return product(plus, minus); // |a| ≤ b is a ≤ b and -a ≤ b
        }
        Term inner = ((Atom.Abs) part.getKey()).inner();
        List<List<Condition>> cases = product(plus, List.of(List.of(new Condition(inner, Relation.AT_LEAST))));
        cases.addAll(product(minus, List.of(List.of(new Condition(inner.times(-1), Relation.AT_LEAST)))));
        return cases;
    }

    /** The term with one of its parts w|a| replaced by ±wa. */
    private static Term signed(Term term, Map.Entry<Atom, Double> part, int sign) {
        Term inner = ((Atom.Abs) part.getKey()).inner();
        return term.minus(Term.of(part.getKey()).times(part.getValue())).plus(inner.times(sign * part.getValue()));
    }

    /** Takes the root of both sides, where each is one square or a number. */
    private static Term withoutSquares(Comparison comparison) {
        Term excess = comparison.excess();
        if (excess.weights().keySet().stream().noneMatch(atom -> atom instanceof Atom.Square)) {
            return excess;
        }
        Term roots = Term.of(signedRoot(excess.constant()));
        double signs = Math.signum(excess.constant());
        int parts = excess.constant() == 0 ? 0 : 1;
        for (Map.Entry<Atom, Double> part : excess.weights().entrySet()) {
            signs += Math.signum(part.getValue());
            parts++;
            boolean sumOfSquares = excess.weights().size() > 1 && parts == 2 && signs != 0;
            if (!(part.getKey() instanceof Atom.Square square) || parts > 2 || sumOfSquares) {
                throw new AnalysisException(
                        comparison + " is not linear in the correlations",
                        "A square can be compared only with another square or with a number.");
            }
            roots = roots.plus(square.inner().abs().times(signedRoot(part.getValue())));
        }
        return roots;
    }

    private static double signedRoot(double x) {
        return Math.copySign(Math.sqrt(Math.abs(x)), x);
    }

    /** The constraints, without those that always hold; or nothing if one of them never does. */
    private Optional<List<LinearConstraint>> resolve(List<Condition> conditions) {
        List<LinearConstraint> constraints = new ArrayList<>();
        for (Condition condition : conditions) {
            double[] coefficients = new double[pairs.size() + labels.size()];
            condition.excess().weights().forEach((atom, weight) -> {
                coefficients[indexOf(atom)] += weight;
            });
            double bound = 0 - condition.excess().constant();
            Relation relation = condition.relation();
            if (Dense.maxAbs(coefficients) > 0) {
                constraints.add(scaled(coefficients, relation, bound));
            } else if (relation == Relation.EQUAL ? bound != 0 : bound > 0) {
                return Optional.empty();
            }
        }
        return Optional.of(constraints);
    }

    private int indexOf(Atom atom) {
        return atom instanceof Atom.Coefficient coefficient
                ? pairs.size() + coefficient.indexIn(labels)
                : ((Atom.Rho) atom).pairIn(variables);
    }

    private Term termAt(int index) {
        if (index >= pairs.size()) {
            return Term.coefficient(labels.get(index - pairs.size()));
        }
        Pairs.Pair pair = pairs.get(index);
        return Term.rho(variables.get(pair.first()), variables.get(pair.second()));
    }

    /** Divides by a power of two, which is exact, so that no norm of the coefficients overflows or underflows. */
    private LinearConstraint scaled(double[] coefficients, Relation relation, double bound) {
        int exponent = -Math.getExponent(Dense.maxAbs(coefficients));
        return new LinearConstraint(
                Vector.of(coefficients).map(a -> Math.scalb(a, exponent)),
                relation,
                Math.max(-OUT_OF_REACH, Math.min(OUT_OF_REACH, Math.scalb(bound, exponent))),
                label(coefficients, relation, bound));
    }

    private String label(double[] coefficients, Relation relation, double bound) {
        Term left = Term.of(0);
        Term right = Term.of(bound);
        for (int k = 0; k < coefficients.length; k++) {
            if (coefficients[k] != 0) {

                if (coefficients[k] > 0) {
                    left = left.plus(termAt(k).times(coefficients[k]));
                } else {
                    right = right.minus(termAt(k).times(coefficients[k]));
                }
            }
        }
        boolean equal = relation == Relation.EQUAL;
        return left.weights().isEmpty()
                ? right.minus(Term.of(bound)) + (equal ? " == " : " <= ") + Term.of(-bound)
                : left + (equal ? " == " : " >= ") + right;
    }
}

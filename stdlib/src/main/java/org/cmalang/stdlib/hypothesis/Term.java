package org.cmalang.stdlib.hypothesis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/** One side of a comparison: a number plus multiples of correlations or parameters, of their absolute values or of their squares. */
public final class Term {
    /** Enough for any number as it was typed, and too few to show rounding in sums of them. */
    private static final int SHOWN_DIGITS = 12;
    /** Above the 4,950 correlations of the most variables that a hypothesis can have. */
    private static final int MAX_PARTS = 5000;

    private final Map<Atom, Double> weights;
    private final double constant;

    private Term(Map<Atom, Double> weights, double constant) {
        this.weights = weights;
        this.constant = finite(constant) + 0.0;
    }

    public static Term of(double number) {
        return new Term(Map.of(), number);
    }

    public static Term rho(Variable first, Variable second) {
        return of(new Atom.Rho(first, second));
    }

    /** The correlation of the variables at these positions, from 1. */
    public static Term rho(int first, int second) {
        return rho(new Variable.Numbered(first), new Variable.Numbered(second));
    }

    public static Term rho(String first, String second) {
        return rho(new Variable.Named(first), new Variable.Named(second));
    }

    /** The parameter of a structural model that has this label. */
    public static Term coefficient(String label) {
        return of(new Atom.Coefficient(label));
    }

    static Term of(Atom atom) {
        return new Term(Map.of(atom, 1.0), 0);
    }

    public Term plus(Term other) {
        Map<Atom, Double> sum = new LinkedHashMap<>(weights);
        other.weights.forEach((atom, weight) -> sum.put(atom, finite(sum.getOrDefault(atom, 0.0) + weight)));
        sum.values().removeIf(weight -> weight == 0);
        if (sum.size() > MAX_PARTS) {
            throw new AnalysisException(
                    "this sum has more than " + MAX_PARTS + " correlations",
                    "Apply the hypothesis to fewer variables.");
        }
        return new Term(sum, constant + other.constant);
    }

    public Term minus(Term other) {
        return plus(other.times(-1));
    }

    public Term times(double factor) {
        Map<Atom, Double> scaled = new LinkedHashMap<>();
        weights.forEach((atom, weight) -> scaled.put(atom, finite(weight * factor)));
        scaled.values().removeIf(weight -> weight == 0);
        return new Term(scaled, constant * factor);
    }

    public Term abs() {
        return weights.isEmpty() ? of(Math.abs(constant)) : of(new Atom.Abs(requireLinear("abs(" + this + ")")));
    }

    public Term squared() {
        return weights.isEmpty() ? of(constant * constant) : of(new Atom.Square(requireLinear("(" + this + ")^2")));
    }

    private Term requireLinear(String use) {
        for (Atom atom : weights.keySet()) {
            if (atom instanceof Atom.Abs || atom instanceof Atom.Square) {
                throw new AnalysisException(
                        use + " is not linear in the correlations",
                        "Inside abs() or a square, write only sums and multiples of correlations.");
            }
        }
        return this;
    }

    private static double finite(double number) {
        if (!Double.isFinite(number)) {
            throw new AnalysisException(
                    "a hypothesis cannot hold " + Words.number(number), "Compare correlations with finite numbers.");
        }
        return number;
    }

    /** The place in pair order of a term that is just one correlation; any other is refused. */
    public int pairIn(List<String> variables) {
        if (isOneCorrelation() && weights.keySet().iterator().next() instanceof Atom.Rho rho) {
            return rho.pairIn(variables);
        }
        throw new AnalysisException(this + " is not a single correlation", "Name one, as in rho(1,2).");
    }

    Map<Atom, Double> weights() {
        return weights;
    }

    double constant() {
        return constant;
    }

    boolean isOneCorrelation() {
        return constant == 0 && weights.size() == 1 && weights.containsValue(1.0);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Term term && constant == term.constant && weights.equals(term.weights);
    }

    @Override
    public int hashCode() {
        return Objects.hash(weights, constant);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        weights.forEach((atom, weight) -> append(
                text,
                weight,
                (Math.abs(weight) == 1 ? "" : Words.significant(Math.abs(weight), SHOWN_DIGITS) + " * ") + atom));
        if (constant != 0 || weights.isEmpty()) {
            append(text, constant, Words.correlation(Math.abs(constant), SHOWN_DIGITS));
        }
        return text.toString();
    }

    private static void append(StringBuilder text, double sign, String part) {
        if (text.isEmpty()) {
            text.append(sign < 0 ? "-" : "");
        } else {
            text.append(sign < 0 ? " - " : " + ");
        }
        text.append(part);
    }
}

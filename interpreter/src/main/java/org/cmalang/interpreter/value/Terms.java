package org.cmalang.interpreter.value;

import org.cmalang.grammar.syntax.Operator;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.hypothesis.Term;

/** Arithmetic and comparisons that involve {@code rho(A, B)}, and so build a hypothesis. */
final class Terms {
    private Terms() {}

    static Term apply(Operator operator, Object left, Object right) {
        Term first = term(left);
        Term second = term(right);
        Double x = Values.asNumber(left);
        Double y = Values.asNumber(right);
        if (operator == Operator.PLUS || operator == Operator.MINUS) {
            return operator == Operator.PLUS ? first.plus(second) : first.minus(second);
        }
        if (operator == Operator.TIMES && x != null) {
            return second.times(x);
        }
        if (y != null && operator != Operator.POWER) {
            return first.times(operator == Operator.TIMES ? y : 1 / y);
        }
        if (y != null && (y == 1 || y == 2)) {
            return y == 1 ? first : first.squared();
        }
        throw new AnalysisException(
                "this is not linear in the correlations",
                "A hypothesis may add correlations, multiply them by numbers, and compare absolute values or squares.");
    }

    static Hypothesis compare(Operator relation, Object left, Object right) {
        return switch (relation) {
            case EQUAL -> Hypothesis.equal(term(left), term(right));
            case GREATER, AT_LEAST -> Hypothesis.atLeast(term(left), term(right));
            case LESS, AT_MOST -> Hypothesis.atMost(term(left), term(right));
            default ->
                throw new AnalysisException(
                        "a hypothesis cannot say that two things differ",
                        "Test the equality with ==: a small p speaks for a difference.");
        };
    }

    private static Term term(Object value) {
        if (value instanceof Term term) {
            return term;
        }
        Double number = Values.asNumber(value);
        if (number == null) {
            throw new AnalysisException(
                    "a hypothesis cannot hold " + Descriptions.of(value),
                    "Write it with rho(A, B) and single numbers, and join its parts with and.");
        }
        return Term.of(number);
    }
}

package org.cmalang.stdlib.constraint;

import org.cmalang.stdlib.matrix.Vector;

/**
 * The restriction a'ρ = b, or a'ρ ≥ b, on the correlations ρ in pair order.
 *
 * @param label how the user would write it, such as "rho(A,B) >= rho(A,C)"
 */
public record LinearConstraint(Vector coefficients, Relation relation, double bound, String label) {
    public enum Relation {
        EQUAL,
        AT_LEAST
    }

    /** Fixes one of {@code pairs} correlations. */
    public static LinearConstraint fixing(int pair, int pairs, double value, String label) {
        return new LinearConstraint(Vector.generate(pairs, i -> i == pair ? 1 : 0), Relation.EQUAL, value, label);
    }

    /** The value of a'ρ - b. Correlations with a zero coefficient may be NaN. */
    public double slack(double[] rho) {
        double sum = -bound;
        for (int i = 0; i < rho.length; i++) {
            if (coefficients.get(i) != 0) {
                sum += coefficients.get(i) * rho[i];
            }
        }
        return sum;
    }
}

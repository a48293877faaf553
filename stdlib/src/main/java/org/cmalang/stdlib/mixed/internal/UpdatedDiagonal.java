package org.cmalang.stdlib.mixed.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Interval;

/**
 * A positive definite matrix that is diagonal but for a few terms of rank one. It is solved by the formula of Sherman and
 * Morrison, at a cost that is linear in its size.
 */
final class UpdatedDiagonal {
    /** The matrix gains weight uu', and so its inverse loses (weight / pivot) zz'. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Term(double weight, double[] u, double[] z, double pivot) {}

    private final double[] diagonal;
    private final List<Term> terms = new ArrayList<>();

    UpdatedDiagonal(double[] diagonal) {
        this.diagonal = diagonal;
    }

    /** Adds weight uu', and returns the factor by which the determinant changes. */
    double add(double weight, double[] u) {
        if (weight == 0) {
            return 1;
        }
        double[] z = solve(u);
        double pivot = 1 + weight * Dense.dot(u, z);
        terms.add(new Term(weight, u, z, pivot));
        return pivot;
    }

    /** This matrix plus a multiple of its inverse. */
    UpdatedDiagonal plusInverse(double multiple) {
        double[] both = new double[diagonal.length];
        for (int i = 0; i < both.length; i++) {
            both[i] = diagonal[i] + multiple / diagonal[i];
        }
        UpdatedDiagonal sum = new UpdatedDiagonal(both);
        for (Term term : terms) {
            sum.add(term.weight, term.u);
        }
        for (Term term : terms) {
            sum.add(-multiple * term.weight / term.pivot, term.z);
        }
        return sum;
    }

    double[] solve(double[] b) {
        double[] x = new double[b.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = b[i] / diagonal[i];
        }
        for (Term term : terms) {
            Dense.addMultiple(-term.weight / term.pivot * Dense.dot(term.z, b), term.z, x);
        }
        return x;
    }

    double[] times(double[] x) {
        double[] product = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            product[i] = diagonal[i] * x[i];
        }
        for (Term term : terms) {
            Dense.addMultiple(term.weight * Dense.dot(term.u, x), term.u, product);
        }
        return product;
    }

    double[] diagonalOfInverse() {
        double[] inverse = new double[diagonal.length];
        for (int i = 0; i < inverse.length; i++) {
            inverse[i] = 1 / diagonal[i];
        }
        for (Term term : terms) {
            for (int i = 0; i < inverse.length; i++) {
                inverse[i] -= term.weight / term.pivot * term.z[i] * term.z[i];
            }
        }
        return inverse;
    }

    double logDeterminant() {
        double sum = 0;
        for (double element : diagonal) {
            sum += Math.log(element);
        }
        for (Term term : terms) {
            sum += Math.log(term.pivot);
        }
        return sum;
    }

    /** Holds all the eigenvalues, if no term has a negative weight. */
    Interval spectrum() {
        double largest = Dense.maxAbs(diagonal);
        for (Term term : terms) {
            largest += term.weight * Dense.dot(term.u, term.u);
        }
        return new Interval(Arrays.stream(diagonal).min().orElseThrow(), largest);
    }

    double[][] toArray() {
        double[][] rows = Dense.identity(diagonal.length);
        Arrays.setAll(rows, i -> times(rows[i]));
        return rows;
    }
}

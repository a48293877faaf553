package org.cmalang.stdlib.uncertainty.internal;

import java.util.Arrays;
import java.util.List;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.optimise.internal.SmoothFunction;

/** A linear combination of parameters. Only the weights that are not zero are held. */
public final class Contrast {
    public static final Contrast ZERO = new Contrast(new int[0], new double[0]);

    private final int[] at;
    private final double[] weights;

    private Contrast(int[] at, double[] weights) {
        this.at = at;
        this.weights = weights;
    }

    /** A multiple of one parameter. */
    public static Contrast of(int parameter, double weight) {
        return new Contrast(new int[] {parameter}, new double[] {weight});
    }

    public static Contrast of(double[] weights) {
        return from(0, weights);
    }

    /** With these weights for the parameters from {@code first} on. */
    public static Contrast from(int first, double[] weights) {
        int[] at = new int[weights.length];
        double[] kept = new double[weights.length];
        int count = 0;
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] != 0) {
                at[count] = first + i;
                kept[count++] = weights[i];
            }
        }
        return new Contrast(Arrays.copyOf(at, count), Arrays.copyOf(kept, count));
    }

    /** The sum of the contrasts, each times its factor. */
    public static Contrast sum(double[] factors, List<Contrast> contrasts) {
        return of(factors).through(contrasts);
    }

    /** The same combination of other parameters, of which this one's are these combinations. */
    public Contrast through(List<Contrast> parameters) {
        if (at.length == 1) {
            return parameters.get(at[0]).times(weights[0]);
        }
        int size = 0;
        for (int i : at) {
            size = Math.max(size, parameters.get(i).end());
        }
        double[] sum = new double[size];
        for (int i = 0; i < at.length; i++) {
            parameters.get(at[i]).addTo(weights[i], sum);
        }
        return of(sum);
    }

    /** One past the last parameter that it involves. */
    private int end() {
        return at.length == 0 ? 0 : at[at.length - 1] + 1;
    }

    /** The parameters that it involves, in rising order. */
    public int[] parameters() {
        return at.clone();
    }

    /** The part in the parameters from {@code first} to before {@code end}, which are numbered from 0 again. */
    public Contrast part(int first, int end) {
        double[] part = new double[end - first];
        for (int i = 0; i < at.length; i++) {
            if (at[i] >= first && at[i] < end) {
                part[at[i] - first] = weights[i];
            }
        }
        return of(part);
    }

    public Contrast times(double factor) {
        return new Contrast(at, Dense.step(new double[at.length], factor, weights));
    }

    public double dot(double[] x) {
        double sum = 0;
        for (int i = 0; i < at.length; i++) {
            sum += weights[i] * x[at[i]];
        }
        return sum;
    }

    /** As a function of the parameters. */
    public SmoothFunction function() {
        return SmoothFunction.of(this::dot, x -> {
            double[] gradient = new double[x.length];
            addTo(1, gradient);
            return gradient;
        });
    }

    /** Adds a multiple of the weights to a vector over all the parameters. */
    public void addTo(double factor, double[] target) {
        for (int i = 0; i < at.length; i++) {
            target[at[i]] += factor * weights[i];
        }
    }

    /** The combination of the rows of a matrix. */
    public double[] ofRows(double[][] matrix) {
        double[] product = new double[matrix.length == 0 ? 0 : matrix[0].length];
        for (int i = 0; i < at.length; i++) {
            Dense.addMultiple(weights[i], matrix[at[i]], product);
        }
        return product;
    }

    /** Adds X'AX to a matrix over all the parameters, where these contrasts are the rows of X. */
    public static void addCongruent(List<Contrast> x, double[][] a, double[][] target) {
        double[] product = new double[target.length];
        for (int r = 0; r < a.length; r++) {
            Contrast row = x.get(r);
            boolean single = row.at.length == 1;
            double[] into = single ? target[row.at[0]] : product;
            for (int c = 0; c < a.length && row.at.length > 0; c++) {
                x.get(c).addTo(single ? row.weights[0] * a[r][c] : a[r][c], into);
            }
            if (row.at.length > 1) {
                for (int i = 0; i < row.at.length; i++) {
                    Dense.addMultiple(row.weights[i], product, target[row.at[i]]);
                }
                Arrays.fill(product, 0);
            }
        }
    }

    /** XAX', where these contrasts are the rows of X. */
    public static double[][] congruent(List<Contrast> x, double[][] a) {
        double[][] product = new double[x.size()][x.size()];
        for (int r = 0; r < product.length; r++) {
            double[] row = x.get(r).ofRows(a);
            for (int c = 0; c < product.length; c++) {
                product[r][c] = x.get(c).dot(row);
            }
        }
        return product;
    }
}

package org.cmalang.stdlib.pooling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.text.internal.Words;

/**
 * The predictors of a meta-regression. They are held centred and scaled, which keeps a moderator such as the year well
 * conditioned and makes the first coefficient the fitted value at the moderators' means.
 */
final class Design {
    /** A column is collinear if those before it leave less than this share of its variance. */
    private static final double COLLINEAR = 1e-10;

    private static final double[] ONE = {1};

    private final List<String> terms = new ArrayList<>(List.of("intercept"));
    private final double[][] rows;
    private double[] means = {0};
    private double[] scales = ONE;

    /** An intercept alone. */
    Design(int studies) {
        rows = new double[studies][];
        Arrays.fill(rows, ONE);
    }

    /** Adds a column that is not constant. */
    void add(String term, double[] values) {
        int column = terms.size();
        double mean = Arrays.stream(values).average().orElseThrow();
        double scale =
                Arrays.stream(values).map(value -> Math.abs(value - mean)).max().orElseThrow();
        terms.add(term);
        means = append(means, mean);
        scales = append(scales, scale);
        double[] ones = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = append(rows[i], (values[i] - mean) / scale);
            ones[i] = 1;
        }
        double[][] products = crossProducts(ones);
        double left = Cholesky.of(products)
                .map(factor -> factor.lower(column, column))
                .orElse(0.0);
        if (left * left < COLLINEAR * products[column][column]) {
            throw new AnalysisException(
                    "the moderator " + term + " is collinear with " + Words.list(terms.subList(1, column)),
                    "Their effects cannot be told apart. Leave one of them out.");
        }
    }

    List<String> terms() {
        return terms;
    }

    int columns() {
        return terms.size();
    }

    double[] row(int study) {
        return rows[study];
    }

    /** X'WX. */
    double[][] crossProducts(double[] weights) {
        double[][] products = new double[columns()][columns()];
        for (int i = 0; i < rows.length; i++) {
            for (int a = 0; a < products.length; a++) {
                Dense.addMultiple(weights[i] * rows[i][a], rows[i], products[a]);
            }
        }
        return products;
    }

    /** The combination of the fitted coefficients that gives a term's coefficient in the moderators' own units. */
    double[] inOwnUnits(int term) {
        double[] combination = new double[columns()];
        for (int a = 1; term == 0 && a < combination.length; a++) {
            combination[a] = -means[a] / scales[a];
        }
        combination[term] = 1 / scales[term];
        return combination;
    }

    private static double[] append(double[] values, double last) {
        double[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = last;
        return longer;
    }
}

package org.cmalang.stdlib.design.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.Words;

/**
 * The predictors of a meta-regression. They are held centred and scaled, which keeps a moderator such as the year well
 * conditioned and makes the first coefficient the fitted value at the moderators' means.
 */
public final class Design {
    /** A column is collinear if those before it leave less than this share of its variance. */
    private static final double COLLINEAR = 1e-10;

    private static final double[] ONE = {1};

    private final List<String> terms = new ArrayList<>(List.of("intercept"));
    private final List<Predictor> predictors = new ArrayList<>();
    private final Map<Predictor.Factor, Double> factorMeans = new LinkedHashMap<>();
    private final double[][] rows;
    private double[] means = {0};
    private double[] scales = ONE;

    /** An intercept alone. */
    public Design(int studies) {
        rows = new double[studies][];
        Arrays.fill(rows, ONE);
    }

    /**
     * From the studies' attributes.
     *
     * @param moderators terms such as "age", "factor(quality)" and "age*design"
     * @param among names the correlation that these studies report, for messages; or empty
     */
    public static Design of(List<String> moderators, List<Study> studies, String among) {
        Design design = new Design(studies.size());
        design.predictors.addAll(Predictor.of(moderators, studies, among));
        if (!moderators.isEmpty() && studies.size() <= design.predictors.size() + 1) {
            throw new AnalysisException(
                    Words.count(studies.size(), "study is", "studies are") + " too few for "
                            + (design.predictors.size() + 1) + " coefficients" + among,
                    "There must be more studies than coefficients. Use fewer moderators, or merge categories.");
        }
        for (Predictor predictor : design.predictors) {
            double[] column = new double[studies.size()];
            Arrays.fill(column, 1);
            for (Predictor.Factor factor : predictor.factors()) {
                double[] values = Attributes.of(studies, factor.attribute()).stream()
                        .mapToDouble(factor::of)
                        .toArray();
                design.factorMeans.put(factor, Arrays.stream(values).average().orElseThrow());
                Arrays.setAll(column, k -> column[k] * values[k]);
            }
            design.add(predictor.name(), column);
        }
        return design;
    }

    /** The design of all the studies, after a check that the studies of each correlation can support it. */
    public static Design forEveryPair(List<String> moderators, StudySet studies) {
        Design design = of(moderators, studies.studies(), "");
        if (moderators.isEmpty()) {
            return design;
        }
        Coverage coverage = studies.coverage();
        List<double[]> correlations = IntStream.range(0, studies.size())
                .mapToObj(studies::correlations)
                .toList();
        for (int pair : coverage.reportedPairs()) {
            if (coverage.studies(pair) < studies.size()) {
                String label = studies.pairLabels().get(pair);
                List<Study> reporting = IntStream.range(0, studies.size())
                        .filter(k -> !Double.isNaN(correlations.get(k)[pair]))
                        .mapToObj(studies::study)
                        .toList();
                if (of(moderators, reporting, " of " + label).columns() < design.columns()) {
                    throw new AnalysisException(
                            "the studies of " + label + " lack a category of the moderators",
                            "Merge categories, or leave out one of these two variables.");
                }
            }
        }
        return design;
    }

    /** The rows of some of the studies, with the same columns. */
    public Design select(int[] studies) {
        Design some = new Design(studies.length);
        some.terms.addAll(terms.subList(1, terms.size()));
        some.predictors.addAll(predictors);
        some.factorMeans.putAll(factorMeans);
        some.means = means;
        some.scales = scales;
        Arrays.setAll(some.rows, k -> rows[studies[k]]);
        return some;
    }

    /** The attributes that these moderators use. */
    public static List<String> attributes(List<String> moderators, List<Study> studies) {
        return Predictor.attributes(moderators, studies);
    }

    public void add(String term, double[] values) {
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
        if (!(left * left >= COLLINEAR * products[column][column])) {
            throw new AnalysisException(
                    "the moderator " + term + " is "
                            + (scale == 0 ? "constant" : "collinear with " + Words.list(terms.subList(1, column))),
                    "Their effects cannot be told apart. Leave one of them out.");
        }
    }

    public List<String> terms() {
        return Collections.unmodifiableList(terms);
    }

    public int columns() {
        return terms.size();
    }

    public double[] row(int study) {
        return rows[study];
    }

    /** The row of a new study with these attributes. Those that are not given are at their means. */
    public double[] rowAt(Map<String, Attribute> values) {
        double[] row = new double[columns()];
        row[0] = 1;
        for (int c = 1; c <= predictors.size(); c++) {
            double product = 1;
            boolean given = false;
            for (Predictor.Factor factor : predictors.get(c - 1).factors()) {
                Attribute value = values.get(factor.attribute());
                given |= value != null;
                product *=
                        value == null ? factorMeans.getOrDefault(factor, 0.0) : factor.of(requireKnown(factor, value));
            }
            row[c] = given ? (product - means[c]) / scales[c] : 0;
        }
        return row;
    }

    private static Attribute requireKnown(Predictor.Factor factor, Attribute value) {
        List<String> labels = factor.levels().stream().map(Attributes::label).toList();
        String label = Attributes.label(value);
        if (factor.indicated().isEmpty() && value instanceof Attribute.Text) {
            throw new AnalysisException(
                    "the moderator " + factor.attribute() + " is a number, not \"" + label + "\"",
                    "Give a number, such as " + labels.get(0) + ".");
        }
        if (factor.indicated().isPresent() && !labels.contains(label)) {
            throw new AnalysisException(
                    "no study of this fit has " + factor.attribute() + " = " + label,
                    Spelling.suggestion(label, labels) + "The categories are " + Words.list(labels) + ".");
        }
        return value;
    }

    /** X'WX. */
    public double[][] crossProducts(double[] weights) {
        double[][] products = new double[columns()][columns()];
        for (int i = 0; i < rows.length; i++) {
            for (int a = 0; a < products.length; a++) {
                Dense.addMultiple(weights[i] * rows[i][a], rows[i], products[a]);
            }
        }
        return products;
    }

    /** The combination of the fitted coefficients that gives a term's coefficient in the moderators' own units. */
    public double[] inOwnUnits(int term) {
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

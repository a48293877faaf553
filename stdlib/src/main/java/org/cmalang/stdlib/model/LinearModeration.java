package org.cmalang.stdlib.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cmalang.stdlib.Internal;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Lazy;
import org.cmalang.stdlib.uncertainty.internal.Quantity;
import org.cmalang.stdlib.uncertainty.internal.TestResult;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;

/** Correlations that are linear in the moderators, on some scale. Each has its own coefficients, one after another. */
@Internal
public final class LinearModeration implements Moderation {
    private final List<String> terms;
    private final StudySet studies;
    private final List<Design> designs;
    private final int[] first;
    private final double[] beta;
    private final Parameters.Scale scale;
    private final Uncertainty uncertainty;
    private final Lazy<List<PairRegression>> byPair;

    /** The designs, and the shares of τ² that they explain, are those of the reported correlations in order. */
    public LinearModeration(
            List<String> terms,
            StudySet studies,
            List<Design> designs,
            double[] beta,
            Parameters.Scale scale,
            Uncertainty uncertainty,
            IntToDoubleFunction explained) {
        this.terms = terms;
        this.studies = studies;
        this.designs = designs;
        this.beta = beta;
        this.scale = scale;
        this.uncertainty = uncertainty;
        first = new int[designs.size()];
        for (int a = 1; a < first.length; a++) {
            first[a] = first[a - 1] + designs.get(a - 1).columns();
        }
        byPair = new Lazy<>(() -> {
            int[] reported = studies.coverage().reportedPairs();
            return IntStream.range(0, reported.length)
                    .mapToObj(a -> new PairRegression(
                            reported[a],
                            new Parameters(quantities(a, ""), Parameters.Scale.LINEAR, uncertainty),
                            test(a),
                            explained.applyAsDouble(a)))
                    .toList();
        });
    }

    /** The share of τ² that moderators explain; NaN if there was none. */
    public static double explained(double residual, double total) {
        return total == 0 ? Double.NaN : Math.max(0, 1 - residual / total);
    }

    @Override
    public List<String> terms() {
        return terms;
    }

    @Override
    public Parameters at(Map<String, Attribute> attributes) {
        List<Contrast> rows = IntStream.range(0, first.length)
                .mapToObj(a -> Contrast.from(first[a], designs.get(a).rowAt(attributes)))
                .toList();
        return Parameters.ofPairs(studies, scale, uncertainty, a -> rows.get(a).dot(beta), rows::get);
    }

    @Override
    public Parameters coefficients() {
        List<String> labels = studies.pairLabels();
        int[] reported = studies.coverage().reportedPairs();
        List<Quantity> all = new ArrayList<>();
        for (int a = 0; a < reported.length; a++) {
            all.addAll(quantities(a, labels.size() == 1 ? "" : labels.get(reported[a]) + ": "));
        }
        return new Parameters(all, Parameters.Scale.LINEAR, uncertainty);
    }

    @Override
    public List<PairRegression> byPair() {
        return byPair.get();
    }

    private List<Quantity> quantities(int a, String prefix) {
        Design design = designs.get(a);
        List<Quantity> quantities = new ArrayList<>();
        for (int term = 0; term < design.columns(); term++) {
            Contrast contrast = Contrast.from(first[a], design.inOwnUnits(term));
            quantities.add(new Quantity(prefix + design.terms().get(term), contrast.dot(beta), contrast));
        }
        return quantities;
    }

    private TestResult test(int a) {
        int[] slopes = IntStream.range(first[a] + 1, first[a] + designs.get(a).columns())
                .toArray();
        return TestResult.wald(
                uncertainty,
                IntStream.of(slopes).mapToObj(i -> Contrast.of(i, 1)).toList(),
                Dense.select(beta, slopes));
    }
}

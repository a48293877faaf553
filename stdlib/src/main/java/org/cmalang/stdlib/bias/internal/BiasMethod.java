package org.cmalang.stdlib.bias.internal;

import java.util.Optional;
import org.cmalang.stdlib.model.Parameters;

/** A way to look for publication bias in one correlation. */
public enum BiasMethod {
    EGGER("Egger's test", true),
    RANK("Rank test", false),
    TRIM_FILL("Trim and fill", false),
    PET("PET", true),
    PEESE("PEESE", true),
    SELECTION("Selection model", false);

    /**
     * What a method finds. What it does not give is NaN or empty.
     *
     * @param statistic Egger's t, Kendall's tau, or the selection model's likelihood ratio
     * @param p of that statistic; for a method that has none, of the adjusted estimate against 0
     */
    public record Outcome(
            Optional<Parameters> adjusted, double statistic, double df, double p, double filled, double weight) {
        public static final Outcome NONE = test(Double.NaN, Double.NaN, Double.NaN);

        static Outcome test(double statistic, double df, double p) {
            return new Outcome(Optional.empty(), statistic, df, p, Double.NaN, Double.NaN);
        }

        static Outcome estimate(Parameters adjusted, double filled) {
            return new Outcome(
                    Optional.of(adjusted),
                    Double.NaN,
                    adjusted.df().get(0),
                    adjusted.p().get(0),
                    filled,
                    Double.NaN);
        }
    }

    private final String title;
    private final boolean takesClusters;

    BiasMethod(String title, boolean takesClusters) {
        this.title = title;
        this.takesClusters = takesClusters;
    }

    public String title() {
        return title;
    }

    /** Whether it can allow for studies that depend on each other. */
    public boolean takesClusters() {
        return takesClusters;
    }

    /**
     * Applies the method.
     *
     * @param sign that of the correlations that publication favours
     * @param clusterOf for every study of the set, if there are clusters
     */
    public Outcome apply(Reported reported, int sign, Optional<int[]> clusterOf) {
        return switch (this) {
            case EGGER -> {
                SmallStudyRegression line = SmallStudyRegression.of(reported, false, clusterOf);
                yield Outcome.test(
                        line.t(), line.slope().df().get(0), line.slope().p().get(0));
            }
            case RANK -> {
                RankTest test = RankTest.of(reported);
                yield Outcome.test(test.tau(), Double.NaN, test.p());
            }
            case TRIM_FILL -> {
                TrimAndFill filled = TrimAndFill.of(reported, sign);
                yield Outcome.estimate(filled.adjusted(), filled.filled());
            }
            case PET, PEESE ->
                Outcome.estimate(
                        SmallStudyRegression.of(reported, this == PEESE, clusterOf)
                                .limit(),
                        Double.NaN);
            case SELECTION -> {
                SelectionModel model = SelectionModel.of(reported, sign);
                yield new Outcome(
                        Optional.of(model.adjusted()),
                        model.test().statistic(),
                        1,
                        model.test().p(),
                        Double.NaN,
                        model.weight());
            }
        };
    }
}

package org.cmalang.stdlib.region;

import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.stdlib.Internal;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.Parameters;

/** Limits for each correlation in pair order, NaN for one that no study reports. */
public record Intervals(Vector lower, Vector upper) {
    /** From one interval for each correlation. */
    @Internal
    public static Intervals of(List<Interval> each) {
        return new Intervals(
                Vector.generate(each.size(), i -> each.get(i).lower()),
                Vector.generate(each.size(), i -> each.get(i).upper()));
    }

    /** One interval for each correlation. */
    @Internal
    public List<Interval> each() {
        return IntStream.range(0, lower.size())
                .mapToObj(i -> new Interval(lower.get(i), upper.get(i)))
                .toList();
    }

    /** Where each profile log-likelihood has dropped by half the chi-square quantile. */
    public static Intervals profile(Fit fit, double level) {
        Distributions.requireLevel(level);
        double z = Distributions.normalCritical(level);
        return Profile.of(fit).limits(z * z / 2);
    }

    /** The estimate plus and minus a multiple of its standard error. It can reach past -1 or 1. */
    public static Intervals wald(Fit fit, double level) {
        return wald(fit.implied(), level);
    }

    /** The same for any estimates. */
    @Internal
    public static Intervals wald(Parameters parameters, double level) {
        Distributions.requireLevel(level);
        Vector se = parameters.se();
        Vector margins = Vector.generate(
                se.size(), i -> Distributions.critical(level, parameters.df().get(i)) * se.get(i));
        return new Intervals(
                Vector.generate(se.size(), i -> parameters.estimate(i) - margins.get(i)),
                Vector.generate(se.size(), i -> parameters.estimate(i) + margins.get(i)));
    }

    /** Wald's interval formed on Fisher's z scale, so that it stays between -1 and 1. */
    public static Intervals fisher(Fit fit, double level) {
        return of(fit.intervals(level));
    }
}

package org.cmalang.stdlib.pooling;

import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.stdlib.Internal;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.Parameters;

/** A term of a regression, with its interval and the two-sided p-value against 0. */
public record Coefficient(String term, double estimate, double se, double lower, double upper, double p) {
    /** With t quantiles on {@code df} degrees of freedom, or normal ones if that is infinite. */
    public static Coefficient of(String term, double estimate, double se, double df, double level) {
        double margin = Distributions.critical(level, df) * se;
        double tail = se > 0 ? Distributions.tTail(Math.abs(estimate) / se, df) : Double.NaN;
        return new Coefficient(term, estimate, se, estimate - margin, estimate + margin, 2 * tail);
    }

    /** Each of some estimates. */
    @Internal
    public static List<Coefficient> each(Parameters estimates, double level) {
        List<String> names = estimates.names();
        Vector se = estimates.se();
        return IntStream.range(0, names.size())
                .mapToObj(i -> of(
                        names.get(i),
                        estimates.estimate(i),
                        se.get(i),
                        estimates.df().get(i),
                        level))
                .toList();
    }
}

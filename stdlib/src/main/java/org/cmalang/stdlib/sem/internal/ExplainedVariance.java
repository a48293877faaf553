package org.cmalang.stdlib.sem.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.region.Intervals;

/** R² of each variable that an arrow points at, in the order of the model. */
public record ExplainedVariance(List<String> names, Vector r2, Intervals limits) {
    static ExplainedVariance of(SemMaximum maximum, double level) {
        ParameterTable table = maximum.paths().table();
        Parameters residuals = maximum.estimates(table.rows().stream()
                .filter(Parameter::isDirected)
                .map(Parameter::to)
                .distinct()
                .map(i -> maximum.quantity(
                        table.variables().names().get(i), maximum.paths().residualVariance(i))));
        Vector r2 = residuals.estimates().map(residual -> 1 - residual);
        List<Interval> plain = residuals.intervals(level);
        return new ExplainedVariance(
                residuals.names(),
                r2,
                Intervals.of(IntStream.range(0, r2.size())
                        .mapToObj(i -> interval(r2.get(i), plain.get(i).upper() - residuals.estimate(i)))
                        .toList()));
    }

    /** On Fisher's z of the multiple correlation, so that it stays between 0 and 1 if the estimate does. */
    private static Interval interval(double r2, double margin) {
        if (!(r2 > 0 && r2 < 1)) {
            return new Interval(r2 - margin, r2 + margin);
        }
        double z = FisherZ.of(Math.sqrt(r2));
        double reach = margin / (2 * Math.sqrt(r2) * (1 - r2));
        return new Interval(Math.pow(Math.tanh(Math.max(0, z - reach)), 2), Math.pow(Math.tanh(z + reach), 2));
    }
}

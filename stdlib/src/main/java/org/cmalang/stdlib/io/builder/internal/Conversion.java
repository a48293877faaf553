package org.cmalang.stdlib.io.builder.internal;

import java.util.function.DoubleUnaryOperator;
import org.cmalang.stdlib.study.internal.Metric;

/** How a cell's value becomes a correlation. A covariance is left as it is, until the study's variances are known. */
public record Conversion(Metric metric, DoubleUnaryOperator function) {
    /** For a metric that needs nothing but the value. A t statistic needs its degrees of freedom. */
    public static Conversion of(Metric metric) {
        return new Conversion(
                metric,
                switch (metric) {
                    case R, COV -> DoubleUnaryOperator.identity();
                    case Z -> Math::tanh;
                    case D -> Metric::fromD;
                    case T -> throw new IllegalArgumentException("t needs degrees of freedom");
                });
    }
}

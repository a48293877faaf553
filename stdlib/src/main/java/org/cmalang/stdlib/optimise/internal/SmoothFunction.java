package org.cmalang.stdlib.optimise.internal;

import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cmalang.stdlib.linear.internal.Dense;

/** A function of a model's parameters, with its gradient. */
public interface SmoothFunction {
    double value(double[] x);

    double[] gradient(double[] x);

    /** The sum of some functions, each times its factor, plus a constant. */
    static SmoothFunction combination(double[] factors, IntFunction<SmoothFunction> functions, double constant) {
        int[] used =
                IntStream.range(0, factors.length).filter(i -> factors[i] != 0).toArray();
        return new SmoothFunction() {
            @Override
            public double value(double[] x) {
                return constant
                        + IntStream.of(used)
                                .mapToDouble(
                                        i -> factors[i] * functions.apply(i).value(x))
                                .sum();
            }

            @Override
            public double[] gradient(double[] x) {
                double[] gradient = new double[x.length];
                for (int i : used) {
                    Dense.addMultiple(factors[i], functions.apply(i).gradient(x), gradient);
                }
                return gradient;
            }
        };
    }

    static SmoothFunction of(ToDoubleFunction<double[]> value, UnaryOperator<double[]> gradient) {
        return new SmoothFunction() {
            @Override
            public double value(double[] x) {
                return value.applyAsDouble(x);
            }

            @Override
            public double[] gradient(double[] x) {
                return gradient.apply(x);
            }
        };
    }
}

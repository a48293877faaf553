package org.cmalang.interpreter.builtin;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.text.internal.Words;

/** The standard normal, t and chi-square distributions, under the names that R gives them. */
final class DistributionFunctions {

    private static final double MOST_DEGREES = 1e7;

    static final List<Builtin> ALL = List.of(
            Builtin.of("dnorm", "z", "the standard normal density", call -> call.map(Distributions::normalDensity)),
            Builtin.of(
                    "pnorm", "z", "its probability at or below z", call -> call.map(z -> Distributions.normalTail(-z))),
            Builtin.of("qnorm", "p", "its quantile", call -> quantiles(call, Distributions::normalQuantile)),
            Builtin.of(
                    "dt", "t, df", "Student's t density", call -> call.map(t -> Distributions.tDensity(t, df(call)))),
            Builtin.of(
                    "pt",
                    "t, df",
                    "its probability at or below t",
                    call -> call.map(t -> Distributions.tTail(-t, df(call)))),
            Builtin.of(
                    "qt", "p, df", "its quantile", call -> quantiles(call, p -> Distributions.tQuantile(p, df(call)))),
            Builtin.of(
                    "dchisq",
                    "x, df",
                    "the chi-square density",
                    call -> call.map(x -> Distributions.chiSquareDensity(x, df(call)))),
            Builtin.of(
                    "pchisq",
                    "x, df",
                    "its probability at or below x",
                    call -> call.map(x -> Distributions.chiSquareCdf(x, df(call)))),
            Builtin.of(
                    "qchisq",
                    "p, df",
                    "its quantile",
                    call -> quantiles(call, p -> Distributions.chiSquareQuantile(p, df(call)))));

    private DistributionFunctions() {}

    private static Object quantiles(Arguments call, DoubleUnaryOperator quantile) {
        return call.map(p -> {
            if (p < 0 || p > 1) {
                throw new AnalysisException(
                        call.function() + " needs a probability, not " + Words.number(p),
                        "Give a number from 0 to 1, such as .975 or 97.5%.");
            }
            return quantile.applyAsDouble(p);
        });
    }

    private static double df(Arguments call) {
        double df = call.number(1);
        if (!(df >= 1 && df <= MOST_DEGREES)) {
            throw call.mismatch(1, "from 1 to 10,000,000 degrees of freedom");
        }
        return df;
    }
}

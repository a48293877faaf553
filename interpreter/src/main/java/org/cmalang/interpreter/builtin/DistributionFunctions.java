package org.cmalang.interpreter.builtin;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Gamma;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.text.internal.Words;

/** The standard normal, t and chi-square distributions, under the names that R gives them. */
final class DistributionFunctions {
    private static final double MOST_DEGREES = 1e7;

    static final List<Builtin> ALL = List.of(
            Builtin.of("dnorm", "z", "the standard normal density", call -> call.map(DistributionFunctions::density)),
            Builtin.of(
                    "pnorm", "z", "its probability at or below z", call -> call.map(z -> Distributions.normalTail(-z))),
            Builtin.of(
                    "qnorm",
                    "p",
                    "its quantile",
                    call -> quantiles(call, Double.NEGATIVE_INFINITY, Distributions::normalQuantile)),
            Builtin.of(
                    "dt", "t, df", "Student's t density", call -> call.map(new TDistribution(null, df(call))::density)),
            Builtin.of(
                    "pt",
                    "t, df",
                    "its probability at or below t",
                    call -> call.map(t -> Distributions.tTail(-t, df(call)))),
            Builtin.of(
                    "qt",
                    "p, df",
                    "its quantile",
                    call -> quantiles(call, Double.NEGATIVE_INFINITY, p -> Distributions.tQuantile(p, df(call)))),
            Builtin.of(
                    "dchisq",
                    "x, df",
                    "the chi-square density",
                    call -> call.map(new ChiSquaredDistribution(null, df(call))::density)),
            Builtin.of(
                    "pchisq", "x, df", "its probability at or below x", call -> call.map(x -> chiSquare(x, df(call)))),
            Builtin.of(
                    "qchisq",
                    "p, df",
                    "its quantile",
                    call -> quantiles(call, 0, p -> Distributions.chiSquareQuantile(p, df(call)))));

    private DistributionFunctions() {}

    private static double density(double z) {
        return StrictMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    private static double chiSquare(double x, double df) {
        return x <= 0 ? 0 : Double.isInfinite(x) ? 1 : Gamma.regularizedGammaP(df / 2, x / 2);
    }

    private static Object quantiles(Arguments call, double lowest, DoubleUnaryOperator quantile) {
        return call.map(p -> {
            if (p < 0 || p > 1) {
                throw new AnalysisException(
                        call.function() + " needs a probability, not " + Words.number(p),
                        "Give a number from 0 to 1, such as .975 or 97.5%.");
            }
            return p == 0 ? lowest : p == 1 ? Double.POSITIVE_INFINITY : quantile.applyAsDouble(p);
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

package org.cmalang.stdlib.region;

import java.util.function.DoubleBinaryOperator;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.matrix.Vector;

/** Limits for each correlation in pair order, NaN for one that no study reports. */
public record Intervals(Vector lower, Vector upper) {
    /** Where each profile log-likelihood has dropped by half the chi-square quantile. */
    public static Intervals profile(Fit fit, double level) {
        Distributions.requireLevel(level);
        double z = Distributions.normalCritical(level);
        return Profile.of(fit).limits(z * z / 2);
    }

    /** The estimate plus and minus a multiple of its standard error. It can reach past -1 or 1. */
    public static Intervals wald(Fit fit, double level) {
        return around(fit, level, (rho, margin) -> rho + margin);
    }

    /** Wald's interval formed on Fisher's z scale, so that it stays between -1 and 1. */
    public static Intervals fisher(Fit fit, double level) {
        return around(fit, level, (rho, margin) -> Math.tanh(FisherZ.of(rho) + margin / (1 - rho * rho)));
    }

    private static Intervals around(Fit fit, double level, DoubleBinaryOperator limit) {
        Distributions.requireLevel(level);
        double z = Distributions.normalCritical(level);
        Vector rho = fit.rho().pairs();
        Vector se = fit.se();
        return new Intervals(
                Vector.generate(rho.size(), i -> limit.applyAsDouble(rho.get(i), -z * se.get(i))),
                Vector.generate(rho.size(), i -> limit.applyAsDouble(rho.get(i), z * se.get(i))));
    }
}

package org.cmalang.stdlib.heterogeneity;

import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.pooling.Pooled;
import org.cmalang.stdlib.pooling.PooledCorrelation;

/** What any estimator gives, in pair order. {@code tau2} is NaN under a common effect. */
public record Estimate(Vector rho, Vector se, Vector tau2) {
    public static Estimate of(Pooled pooled) {
        return new Estimate(pooled.rho().pairs(), pooled.se(), pooled.each(PooledCorrelation::tau2));
    }

    public static Estimate of(Fit fit) {
        Vector rho = fit.rho().pairs();
        return new Estimate(rho, fit.se(), rho.map(r -> Double.NaN));
    }

    public static Estimate of(RandomEffectsFit fit) {
        return new Estimate(Vector.of(fit.rho()), Vector.of(fit.se()), Vector.of(fit.tau2()));
    }
}

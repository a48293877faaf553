package org.cmalang.stdlib.heterogeneity;

import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.pooling.Pooled;

/** What any estimator gives, in pair order. {@code tau2} is NaN under a common effect. */
public record Estimate(Vector rho, Vector se, Vector tau2) {
    public static Estimate of(FittedModel fit) {
        Vector rho = fit.implied().estimates();
        return new Estimate(
                rho,
                fit.implied().se(),
                fit.heterogeneity().map(Heterogeneity::tau2).orElse(rho.map(r -> Double.NaN)));
    }

    public static Estimate of(Pooled pooled) {
        return of((FittedModel) pooled);
    }

    public static Estimate of(Fit fit) {
        return of((FittedModel) fit);
    }

    public static Estimate of(RandomEffectsFit fit) {
        return of((FittedModel) fit);
    }
}

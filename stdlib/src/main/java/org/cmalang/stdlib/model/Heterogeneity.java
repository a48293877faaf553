package org.cmalang.stdlib.model;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cmalang.stdlib.Internal;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/** How the true correlations vary between studies. Figures are in pair order, and NaN where one study alone reports. */
public interface Heterogeneity {
    /** The scale of {@link #tau2}. */
    Parameters.Scale scale();

    /** The variances between studies. One on its boundary is exactly 0. */
    Vector tau2();

    /** The interval of one correlation's τ². */
    Interval tau2Interval(int pair, double level);

    /** The sampling variance of a typical study of one correlation (Higgins and Thompson, 2002). */
    double samplingVariance(int pair);

    /** I²: the share of the variance that lies between studies, if τ² has this value. */
    default double i2(int pair, double tau2) {
        return 1 / (1 + samplingVariance(pair) / tau2);
    }

    /** Where the true correlation of a new study should lie, around one of a fit's correlations. */
    default Interval prediction(Parameters correlations, int pair, double level) {
        double spread = Math.sqrt(tau2().get(pair) + Math.pow(correlations.scaledSe(pair), 2));
        return correlations.around(
                pair, Distributions.critical(level, correlations.df().get(pair)) * spread);
    }

    /** The degrees of freedom of an inverse Wishart distribution of the matrices; infinite without heterogeneity. */
    default OptionalDouble nu() {
        return OptionalDouble.empty();
    }

    /** With three levels, the part of {@link #tau2} that lies between clusters. The rest lies within them. */
    default Optional<Vector> betweenClusters() {
        return Optional.empty();
    }

    /** That of some pairs alone. */
    @Internal
    default Heterogeneity select(int[] pairs) {
        Heterogeneity all = this;
        return new Heterogeneity() {
            @Override
            public Parameters.Scale scale() {
                return all.scale();
            }

            @Override
            public Vector tau2() {
                return Vector.of(Dense.select(all.tau2().toArray(), pairs));
            }

            @Override
            public Interval tau2Interval(int pair, double level) {
                return all.tau2Interval(pairs[pair], level);
            }

            @Override
            public double samplingVariance(int pair) {
                return all.samplingVariance(pairs[pair]);
            }
        };
    }

    /** The likelihood ratio test against a common effect. */
    @Internal
    default Optional<TestResult> test() {
        return Optional.empty();
    }
}

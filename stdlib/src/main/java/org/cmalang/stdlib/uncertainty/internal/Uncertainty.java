package org.cmalang.stdlib.uncertainty.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cmalang.stdlib.linear.internal.Dense;

/** How well the parameters of a fit are known. */
public interface Uncertainty {
    /** All NaN where the fit has no standard errors. */
    double[][] covariance(List<Contrast> contrasts);

    default double variance(Contrast contrast) {
        return covariance(List.of(contrast))[0][0];
    }

    /** The distribution of Wald's statistic for these independent contrasts. */
    default WaldDistribution distribution(List<Contrast> contrasts) {
        return WaldDistribution.CHI_SQUARE;
    }

    /** What the model alone implies, where this is a sandwich. */
    default Uncertainty modelBased() {
        return this;
    }

    default boolean isRobust() {
        return false;
    }

    /** Whether the studies are too few for a sandwich on this contrast, so that the model's variance serves. */
    default boolean fallsBack(Contrast contrast) {
        return false;
    }

    /** From a covariance matrix, with t on {@code df} degrees of freedom. It is computed when it is first needed. */
    static Uncertainty of(Supplier<Optional<double[][]>> covariance, double df) {
        Lazy<Optional<double[][]>> matrix = new Lazy<>(covariance);
        return new Uncertainty() {
            @Override
            public double[][] covariance(List<Contrast> contrasts) {
                return matrix.get()
                        .map(known -> Contrast.congruent(contrasts, known))
                        .orElseGet(() -> Dense.filled(contrasts.size(), Double.NaN));
            }

            @Override
            public WaldDistribution distribution(List<Contrast> contrasts) {
                return new WaldDistribution(1, df);
            }
        };
    }

    /** A sandwich that is computed when it is first needed. */
    static Uncertainty deferredSandwich(Supplier<Uncertainty> source) {
        Lazy<Uncertainty> sandwich = new Lazy<>(source);
        return new Uncertainty() {
            @Override
            public double[][] covariance(List<Contrast> contrasts) {
                return sandwich.get().covariance(contrasts);
            }

            @Override
            public WaldDistribution distribution(List<Contrast> contrasts) {
                return sandwich.get().distribution(contrasts);
            }

            @Override
            public Uncertainty modelBased() {
                return sandwich.get().modelBased();
            }

            @Override
            public boolean isRobust() {
                return true;
            }

            @Override
            public boolean fallsBack(Contrast contrast) {
                return !sandwich.get().isRobust() || sandwich.get().fallsBack(contrast);
            }
        };
    }

    static Uncertainty of(double[][] covariance) {
        return of(() -> Optional.of(covariance), Double.POSITIVE_INFINITY);
    }
}

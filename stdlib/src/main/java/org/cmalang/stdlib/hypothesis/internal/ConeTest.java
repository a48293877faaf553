package org.cmalang.stdlib.hypothesis.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.uncertainty.internal.WaldDistribution;

/**
 * The test of one sign case of a hypothesis.
 *
 * @param restricted the best estimate that satisfies the case
 */
public record ConeTest<R extends ConeTest.Restricted>(R restricted, TangentCone cone, ChiBarWeights law) {
    /** An estimate under the constraints of one sign case. */
    public interface Restricted {
        /** The quantities that the constraints are linear in. */
        double[] point();

        List<LinearConstraint> constraints();

        /** Twice the drop in log-likelihood from the free estimate, or Wald's approximation to that. */
        double statistic();
    }

    /** Statistics this close are tied, so that rounding does not choose between symmetric sign cases. */
    private static final double TIE = 2e-9;

    /**
     * A hypothesis of several sign cases is rejected only if each is, so the case with the largest p decides.
     *
     * @param covariance of the free estimate, if it has one. Equalities do not need it.
     */
    public static <R extends Restricted> ConeTest<R> deciding(
            List<R> cases, Supplier<Optional<double[][]>> covariance, long seed) {
        R best = best(cases);
        ConeTest<R> deciding = of(best, covariance, seed);
        for (R other : cases) {
            // No law of the case has more degrees of freedom than it has constraints.
            double mostP = Distributions.chiSquareTail(
                    other.statistic(), other.constraints().size());
            if (!other.equals(best) && mostP > deciding.p()) {
                ConeTest<R> rival = of(other, covariance, seed);
                deciding = rival.p() > deciding.p() ? rival : deciding;
            }
        }
        return deciding;
    }

    /** The case with the least statistic. */
    public static <R extends Restricted> R best(List<R> cases) {
        R best = cases.get(0);
        for (R other : cases) {
            best = other.statistic() < best.statistic() - TIE ? other : best;
        }
        return best;
    }

    private static <R extends Restricted> ConeTest<R> of(
            R restricted, Supplier<Optional<double[][]>> source, long seed) {
        Optional<double[][]> covariance =
                restricted.constraints().stream().allMatch(Constraints::isEquality) ? Optional.empty() : source.get();
        TangentCone cone = TangentCone.at(restricted.point(), restricted.constraints(), covariance);
        return new ConeTest<>(restricted, cone, ChiBarWeights.of(cone, covariance, seed));
    }

    public double p() {
        return law.tail(restricted.statistic(), WaldDistribution.CHI_SQUARE);
    }
}

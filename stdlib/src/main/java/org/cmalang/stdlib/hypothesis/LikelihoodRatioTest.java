package org.cmalang.stdlib.hypothesis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.fit.ParametricBootstrap;
import org.cmalang.stdlib.hypothesis.internal.ConeTest;

/**
 * The test of a hypothesis against no restriction. Under equalities the statistic is chi-square with their rank. Under
 * inequalities it is chi-bar-square where they all bind, so p is valid anywhere in the hypothesis, and conservative
 * where they hold strictly. Several sign cases are rejected only if each is, so p is the largest of theirs.
 */
public final class LikelihoodRatioTest {
    /** A statistic below this is rounding error. */
    private static final double ZERO = 1e-10;

    /** The fit of one sign case. */
    private record Case(Fit fit, double statistic) implements ConeTest.Restricted {
        @Override
        public double[] point() {
            return fit.rho().pairs().toArray();
        }

        @Override
        public List<LinearConstraint> constraints() {
            return fit.constraints();
        }
    }

    private final Fit free;
    private final Fit restricted;
    private final ConeTest<Case> deciding;

    private LikelihoodRatioTest(Fit free, Fit restricted, ConeTest<Case> deciding) {
        this.free = free;
        this.restricted = restricted;
        this.deciding = deciding;
    }

    /** The seed serves the weights of more than three inequalities. */
    public static LikelihoodRatioTest of(Likelihood likelihood, Hypothesis hypothesis, long seed) {
        List<Fit> fits = RestrictedMle.fitEachCase(likelihood, hypothesis);
        Fit restricted = RestrictedMle.best(fits);
        fits.forEach(fit -> Constraints.requireSome(fit.constraints(), hypothesis, likelihood.studies()));
        Fit free = Mle.fit(likelihood);
        List<Case> cases =
                fits.stream().map(fit -> new Case(fit, statistic(free, fit))).toList();
        return new LikelihoodRatioTest(free, restricted, ConeTest.deciding(cases, () -> covariance(free), seed));
    }

    private static double statistic(Fit free, Fit restricted) {
        double statistic = 2 * (free.loglik() - restricted.loglik());
        return statistic < ZERO ? 0 : statistic;
    }

    /** No constraint involves a correlation that no study reports, so any variance serves for it. */
    private static Optional<double[][]> covariance(Fit free) {
        return free.vcov().map(vcov -> {
            double[][] v = vcov.toArray();
            for (int i = 0; i < v.length; i++) {
                for (int j = 0; j < v.length; j++) {
                    v[i][j] = Double.isNaN(v[i][j]) ? (i == j ? 1 : 0) : v[i][j];
                }
            }
            return v;
        });
    }

    /** Twice the drop in log-likelihood from the free maximum to the restricted one. */
    public double statistic() {
        return statistic(free, restricted);
    }

    /** The estimated numerical error of the statistic. */
    public double error() {
        return 2 * (free.value().error() + restricted.value().error());
    }

    /** The large-sample distribution behind {@link #p}. */
    public ChiBarSquare law() {
        return new ChiBarSquare(deciding.law().weights(), deciding.law().draws());
    }

    public double p() {
        return deciding.p();
    }

    /** The Monte Carlo error of {@link #p}, which is 0 unless the weights of its law were simulated. */
    public double pError() {
        return deciding.law().tailError(deciding.restricted().statistic());
    }

    public Fit free() {
        return free;
    }

    public Fit restricted() {
        return restricted;
    }

    /**
     * A p-value for small samples, from studies simulated at the restricted estimate. Inequalities are moved to bind
     * there, since a bootstrap that leaves them their estimated slack rejects too often (Andrews 2000).
     */
    public ParametricBootstrap bootstrap(int reps, long seed) {
        Likelihood likelihood = free.likelihood();
        List<LinearConstraint> constraints = deciding.cone().constraints();
        return ParametricBootstrap.run(
                likelihood.studies(),
                deciding.restricted().fit().rho(),
                reps,
                seed,
                deciding.restricted().statistic(),
                drawn -> {
                    Likelihood simulated = likelihood.of(drawn);
                    return statistic(Mle.fit(simulated), Mle.fit(simulated, constraints));
                });
    }

    public List<String> warnings() {
        List<String> warnings = Stream.concat(free.warnings().stream(), restricted.warnings().stream())
                .distinct()
                .collect(Collectors.toCollection(ArrayList::new));
        if (free.isAtEdge() || restricted.isAtEdge()) {
            warnings.add("p is rough, since its large-sample theory needs a maximum away from that edge");
        } else if (!deciding.cone().inequalities().isEmpty() && free.vcov().isEmpty()) {
            warnings.add("the estimate has no covariance matrix, so p is an upper bound");
        }
        if (restricted.loglik() - free.loglik() > 1e-6 + error()) {
            warnings.add(
                    "the likelihood has several peaks, and the search without the hypothesis found a lower one than the search under it; check "
                            + Setting.HOMOGENEITY);
        }
        return warnings;
    }
}
